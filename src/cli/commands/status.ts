import { findProject } from "../../config/project.ts";
import { plural } from "../../formats/words.ts";
import { requireInstallRoot } from "../../install/request/selection.ts";
import { type InstallStatus, installStatus } from "../../install/status.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { columns } from "../layout.ts";
import { changeOptions } from "../views/install/flags.ts";

const RULES = {
  flag: "as named",
  nearest: "the nearest folder with an install",
  submodule: "the project around this submodule",
  worktree: "a worktree that borrows the main one's configuration",
};

export function run(call: Call): Outcome {
  const { directory } = changeOptions(call);
  const result = installStatus(findProject(directory && requireInstallRoot(directory)));
  const ok = !result.interrupted;
  return { json: { ok, ...result }, text: () => describe(result), exitCode: ok ? 0 : 1 };
}

function describe(result: InstallStatus): string {
  const { installer, interrupted, root_rule, version, updated_at, command, modules, tools, files } = result;
  if (interrupted) {
    return `The last change (${interrupted}) was cut short. Run \`troupe doctor --fix\` to roll it back.`;
  }
  if (!installer || !root_rule) return "Nothing is installed here. Run `troupe install`.";

  const changed = Object.entries(files).flatMap(([state, { length }]) => length ? `${length} ${state}` : []);
  const unchanged = installer === "troupe" ? "as the lockfile records them" : "not Troupe's: see `troupe adopt`";
  const by = [installer === "troupe" ? "Troupe" : "BMad Method", version].filter(Boolean).join(" ");
  const moduleRows = modules.map(({ code, version, skills, source, channel }) => {
    return [code, version, plural(skills.length, "skill"), channel ? `${source} (${channel})` : source];
  });
  return [
    columns([
      ["Project", `${result.project_root} (${RULES[root_rule]})`],
      ["Installed by", by + (updated_at ? `, last changed ${updated_at.slice(0, 10)}` : "")],
      ...command ? [["Command", command]] : [],
      ["Files", changed.length ? `${changed.join(", ")}: see \`troupe doctor\`` : unchanged],
    ]),
    `Modules:\n${columns(moduleRows, "  ")}`,
    ...tools.length ? [`Tools:\n${columns(tools.map(({ id, folder }) => [id, folder]), "  ")}`] : [],
  ].join("\n\n");
}
