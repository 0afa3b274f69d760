import { join } from "node:path";
import { parseCatalogue } from "../../src/authoring/catalogue.ts";
import { displayWidth, pad } from "../../src/cli/layout.ts";
import { readAlias } from "../../src/config/aliases.ts";
import type { HelpEntry } from "../../src/formats/help_catalogue.ts";
import { HELP_FILE } from "../../src/modules/discovery/assemble.ts";
import type { Module } from "../../src/modules/module.ts";
import { embeddedCodes, embeddedModule } from "../../src/modules/sources/embedded.ts";
import { EMBEDDED_MODULES } from "../../src/system/build.ts";

const INTRODUCTION = `# Skills

<!-- Generated from skills/*/module.yaml and module-help.csv. Edit those, not this page. -->

Ask your coding tool for a skill by name, or describe the job. \`troupe next\` and \`bmad-help\` say which one is due. A
skill in bold is required on the way from an idea to a sprint. To write your own, see [authoring.md](authoring.md).`;

/** The text of docs/skills.md. */
export function skillsPage(): string {
  const rank = ({ code, definition }: Module): number => code === "core" ? 0 : definition.defaultSelected ? 1 : 2;
  const modules = embeddedCodes().map(embeddedModule).sort((a, b) => rank(a) - rank(b));
  const availability = ["Always installed.", "Installed by default.", "Installed when `--modules` names it."];
  const sections = modules.flatMap((module) => [
    `## ${module.name} (\`${module.code}\`)`,
    `${module.definition.description}.`,
    availability[rank(module)],
    ...groups(module),
  ]);
  return `${[INTRODUCTION, ...sections, ...olderNames(modules)].join("\n\n")}\n`;
}

function olderNames(modules: Module[]): string[] {
  const rows = modules.flatMap(({ code, skills }) =>
    skills.flatMap(({ name, path }) => {
      const alias = readAlias({ folder: join(EMBEDDED_MODULES, code, path) });
      return alias ? [[`\`${name}\``, `\`${alias.skill}\``, alias.request]] : [];
    })
  );
  const purpose = "These ids are installed as aliases. They run another skill, and their overrides still hold.";
  return ["## Older names", purpose, table([["Alias", "Runs", "And tells it"], ...rows])];
}

/** A table for each phase, and one for the agents. */
function groups({ help, definition }: Module): string[] {
  const agents = new Set(definition.agents.map(({ code }) => code));
  const heading = ({ skill, phase }: HelpEntry): string => {
    if (agents.has(skill)) return "Agents";
    return phase === "anytime" ? "At any time" : phase.replace(/^(\d+)-(.)/, (_, n, c) => `${n}. ${c.toUpperCase()}`);
  };
  const byHeading = Map.groupBy(parseCatalogue(help, HELP_FILE).map(({ entry }) => entry), heading);
  return [...byHeading].flatMap(([title, entries]) => [...byHeading.size > 1 ? [`### ${title}`] : [], list(entries)]);
}

function list(entries: HelpEntry[]): string {
  const writes = entries.some(({ outputs }) => outputs);
  const rows = entries.map(({ skill, required, description, outputs, "display-name": name }) => [
    required === "true" ? `**\`${skill}\`**` : `\`${skill}\``,
    name,
    description,
    ...writes ? [outputs && `\`${outputs}\``] : [],
  ]);
  return table([["Skill", "Name", "Use it to", ...writes ? ["Writes"] : []], ...rows]);
}

/** Padded as `deno fmt` pads it, so that formatting the page changes nothing. */
function table(rows: string[][]): string {
  const [header, ...body] = rows.map((row) => row.map((cell) => cell.replaceAll("|", "\\|")));
  const widths = header.map((title, column) =>
    Math.max(...[title, ...body.map((row) => row[column])].map(displayWidth))
  );
  return [header, widths.map((width) => "-".repeat(width)), ...body]
    .map((row) => `| ${row.map((cell, column) => pad(cell, widths[column])).join(" | ")} |`)
    .join("\n");
}
