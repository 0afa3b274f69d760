import { paragraphs } from "../formats/words.ts";
import { fenced } from "../markdown/fence.ts";
import type { Activation, BroughtOutput, MenuItem, Persona } from "./activate.ts";
import type { FactFile } from "./facts/facts.ts";
import { stepCommand } from "./invocation.ts";
import { bulletList, directiveLegend } from "./markdown.ts";

/** What a briefing holds itself. It names a file to read for the rest. */
export interface BriefingLayout {
  workflow: boolean;
  /** The facts that are sentences. */
  statements: boolean;
  files: FactFile[];
  /** How many of the other files are listed. */
  maxListed: number;
  brought: BroughtOutput[];
}

/** An activation as the Markdown that a model follows. Empty sections are left out. */
export function composeBriefing(activation: Activation, layout: BriefingLayout): string {
  const { skill, prepend, persona, append, menu, on_complete } = activation;
  const sections: [string, string | false | null][] = [
    ["Read these files before anything else", describeReading(activation, layout)],
    ["Do this first", steps(prepend)],
    ["Who you are", persona && describePersona(persona)],
    ["Facts that hold throughout", describeFacts(activation, layout)],
    ["Configuration", describeConfiguration(activation)],
    ["Manner", describeManner(activation)],
    ["Working with Troupe", describeCommands(activation)],
    ["Do this before the work begins", steps(append)],
    ["What was asked for", describeAlias(activation)],
    ["Where things stand", describeBrought(activation, layout)],
    ["The work", describeWork(activation, layout)],
    ["Menu", menu.length > 0 && describeMenu(activation)],
    ["When the workflow is complete", on_complete.length > 1 ? steps(on_complete) : on_complete[0]],
  ];
  const filled = sections.flatMap(([title, body]) => body ? `## ${title}\n\n${body}` : []);
  return `${[`# ${skill}: follow these sections in order`, ...filled].join("\n\n")}\n`;
}

function steps(items: string[]): string {
  return items.map((item, index) => `${index + 1}. ${item.replaceAll("\n", "\n   ")}`).join("\n");
}

function describePersona({ name, title, icon, role, identity, communication_style, principles }: Persona): string {
  const who = [name, title].filter(Boolean).join(", ") || "this agent";
  const traits = [["Role", role], ["Identity", identity], ["Voice", communication_style]]
    .flatMap(([label, text]) => text ? `${label}: ${text}` : []);
  return paragraphs(
    `You are ${who}, until the user dismisses you, and in any skill that you run.` +
      (icon && ` Start each message with ${icon}.`),
    traits.length > 0 && bulletList(traits),
    principles.length > 0 && `Principles:\n\n${bulletList(principles)}`,
  );
}

function describeReading({ fact_files, fact_layers, invocation }: Activation, layout: BriefingLayout): string | false {
  const inlined = new Set(layout.files);
  const unread = fact_files.filter((file) => !inlined.has(file)).map(({ path }) => path);
  if (!layout.statements) unread.unshift(...fact_layers.map((path) => `${path} (its persistent_facts)`));
  const listed = unread.slice(0, layout.maxListed);
  const more = unread.length - listed.length;
  if (more) listed.push(`${more} more, which \`${invocation.program} activate ${invocation.skill} --facts\` lists`);
  return listed.length > 0 && paragraphs(
    "They hold facts for the whole of this skill, and do not fit here. Read each one whole, with the shell if your " +
      "file tool refuses it.",
    bulletList(listed),
  );
}

function describeFacts({ facts }: Activation, { statements, files }: BriefingLayout): string {
  const quoted = files.map(({ path, text }) => text !== undefined && `From ${path}:\n\n${fenced(text.trimEnd())}`);
  if (!statements || !facts.length) return paragraphs(...quoted);
  return paragraphs(bulletList(facts), directiveLegend(facts), ...quoted);
}

function describeBrought({ brings, invocation }: Activation, { brought }: BriefingLayout): string {
  return paragraphs(...brings.map((command) => {
    const line = `\`${invocation.program} ${command}\``;
    const output = brought.find((output) => output.command === command);
    return output
      ? `${line} has been run for you:\n\n${fenced(output.text)}`
      : `Run ${line} yourself: its output is not here.`;
  }));
}

function describeAlias({ skill, alias }: Activation): string | null {
  return alias &&
    `\`${skill}\` is an older name, and the work below is that of \`${alias.skill}\`. ${alias.request}`.trim();
}

function describeWork({ workflow, menu }: Activation, layout: BriefingLayout): string | false {
  if (!workflow) return !menu.length && "Carry on with the skill's SKILL.md.";
  return layout.workflow ? workflow.text.trim() : `Read ${workflow.path} whole, and follow it.`;
}

function describeConfiguration({ project_root, skill_root, config, date }: Activation): string {
  const values = { "project-root": project_root, "skill-root": skill_root, ...config, date };
  return paragraphs(
    "A name in braces stands for its value here. A relative path starts at the project root.",
    bulletList(Object.entries(values).map(([key, value]) => `${key}: ${value}`)),
  );
}

function describeManner({ headless, config }: Activation): string {
  const { user_name, communication_language, document_output_language, user_skill_level } = config;
  const opening = headless
    ? ["This run is headless: nobody will answer, so never ask or wait. Take each step's headless course."]
    : [
      `Greet ${user_name || "the user"} in one line.`,
      communication_language && `Speak ${communication_language} throughout.`,
      user_skill_level && `Explain as much as suits the skill level "${user_skill_level}".`,
    ];
  const documents = document_output_language && `Write documents in ${document_output_language}.`;
  return [...opening, documents].filter(Boolean).join(" ");
}

function describeCommands({ invocation, render_folder }: Activation): string {
  const step = `\`${stepCommand(invocation, "FILE")}\``;
  return bulletList([
    render_folder
      ? `If your file tool refuses a file of this skill, ${step} prints it.`
      : `This skill's files could not be written. To read one, run ${step}, and follow what it prints.`,
    `If your context is compacted and you lose your place, \`${invocation.program} resume ${invocation.skill}\` says ` +
    "which skill, step and document you were in. Keep that command in any summary.",
    "On a command line, free text goes in single quotes, never in double ones. If it holds a quote or an apostrophe, " +
    "write `-` (or `KEY=-`) in its place and pipe it in: from a `<<'EOF'` here-document, or in PowerShell from a " +
    "`@'` … `'@` here-string.",
  ]);
}

function describeMenu({ menu, headless }: Activation): string {
  const action = ({ skill, prompt }: MenuItem): string => skill ? `Run the skill \`${skill}\`.` : prompt ?? "";
  const cell = (text: string): string =>
    text.replaceAll("|", "\\|").replace(/\s+/g, (gap) => gap.includes("\n") ? "<br>" : gap);
  const rows = menu.map((item) => `| ${[item.code, item.description, action(item)].map(cell).join(" | ")} |`);
  const otherwise = headless
    ? "Otherwise do what was asked in your own role; if nothing was, say so and stop."
    : "If nothing was asked yet, show the codes and descriptions, and wait. If two items fit, ask which is meant.";
  return paragraphs(
    `If the user's request clearly fits one item, act on it at once, without showing the menu. ${otherwise}`,
    ["| Code | Description | Action |", "| --- | --- | --- |", ...rows].join("\n"),
  );
}
