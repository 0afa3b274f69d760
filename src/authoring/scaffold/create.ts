import { dirname, join, resolve } from "node:path";
import { HELP_HEADER } from "../../formats/help_catalogue.ts";
import { parseToml } from "../../formats/toml/parse.ts";
import { oneLine } from "../../formats/words.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { withFolderLock } from "../../fs/flock.ts";
import { linkStat } from "../../fs/stat.ts";
import { remove, rename, writeAtomic } from "../../fs/write.ts";
import { parseFrontMatter } from "../../markdown/front_matter_yaml.ts";
import { embeddedCodes, isModuleCode, isSkillId } from "../../modules/mod.ts";
import { TroupeError, UsageError } from "../../system/errors.ts";
import { addRow, newEntry } from "../catalogue.ts";
import { MAX_DESCRIPTION_LENGTH } from "../checks/specification.ts";
import { enclosingModule } from "../discover.ts";
import { hasTrigger, nameProblem, suggestName, titleFrom } from "../names.ts";
import type { SkillSource } from "../skill_source.ts";
import { planSync, type SyncChange, withModule } from "../sync.ts";
import { agentFiles, type AgentPlan } from "./agent.ts";
import { type Files, workflowFiles } from "./skill.ts";

export interface ScaffoldRequest {
  name: string;
  /** The folder to create it in. */
  parent: string;
  description?: string;
  customizable: boolean;
  dryRun: boolean;
}

export interface Created {
  folder: string;
  /** Relative to the folder. */
  files: string[];
  /** The folder of the module that it joined. */
  module?: string;
  /** What that module's roster and catalogue gained. */
  changes: SyncChange[];
}

export function createWorkflow(request: ScaffoldRequest & { steps: string[]; templates: string[] }): Created {
  const { name, steps, templates } = request;
  checkName(name);
  for (const [flag, words] of [["step", steps], ["template", templates]] as const) {
    const invalid = words.find((word, index) => !/^[a-z\d]+(?:-[a-z\d]+)*$/.test(word) || words.indexOf(word) < index);
    const hint = "Give each its own lower-case, hyphenated word.";
    if (invalid !== undefined) throw new UsageError(`Cannot use "${invalid}" for --${flag}`, { hint });
  }
  if (steps.length === 1 || steps.length > 10 || steps.some((step) => step.includes("template"))) {
    throw new UsageError("Cannot use these steps", {
      hint: 'Give two to ten, or none for a skill in one file. A file with "template" in its name is not a step.',
    });
  }
  return createSkill(request, (module) => {
    const title = titleFrom(name, module);
    const description = describe(request.description ?? `Runs the ${title} workflow.`, `the user asks for ${name}`);
    return workflowFiles({ ...request, module, description });
  });
}

export function createAgent(request: ScaffoldRequest & Partial<AgentPlan>): Created {
  const { name, persona = "", icon = "🤖", type = "stateless" } = request;
  checkName(name);
  return createSkill(request, (module) => {
    const title = request.title?.trim() || titleFrom(name, module);
    const trigger = `the user asks for ${persona && `${persona} or `}the ${title}`;
    const description = describe(request.description ?? `Advises as the project's ${title}.`, trigger);
    return agentFiles({ ...request, persona, title, icon, type, description });
  });
}

/** Creates a module. Unless it is `empty` it has one skill, so that there is something to install and start. */
export function createModule(request: ScaffoldRequest & { title?: string; empty: boolean }): Created {
  const { name, customizable } = request;
  const skill = `${name}-start`;
  for (const one of [name, skill]) checkName(one);
  checkModuleCode(name);
  const title = request.title?.trim() || titleFrom(name);
  const files: Files = {
    "module.yaml": `# \`troupe module setting\` adds a question, and \`troupe module sync\` fills in the agents.
code: ${formatYamlScalar(name)}
name: ${formatYamlScalar(title)}
description: ${formatYamlScalar(request.description?.trim() || `The ${title} skills`)}
module_version: "0.1.0"
default_selected: false
`,
    "module-help.csv": `${HELP_HEADER}\n`,
  };
  if (!request.empty) {
    const description = `Starts a piece of work with this module. Use when the user asks for ${skill}.`;
    const starter = workflowFiles({ name: skill, module: name, description, customizable, steps: [], templates: [] });
    for (const [path, text] of Object.entries(starter)) files[`${skill}/${path}`] = text;
    files["module-help.csv"] = addRow(files["module-help.csv"], newEntry(name, skill, description, []));
  }
  return createFolder(resolve(request.parent, name), files, request.dryRun);
}

/** Creates a skill, and adds it to its module's catalogue and roster. If it cannot be added, nothing is written. */
function createSkill({ name, parent, dryRun }: ScaffoldRequest, write: (module?: string) => Files): Created {
  const folder = resolve(parent, name);
  const outer = enclosingModule(dirname(folder));
  if (!outer) {
    // A skill that is installed alone becomes a module of its own name.
    checkModuleCode(name);
    return createFolder(folder, write(), dryRun);
  }
  return withModule(outer.folder, (module) => {
    refuseExisting(module.skills.find((other) => other === join(dirname(other), name)) ?? folder);
    const files = write(module.definition.code);
    const { changes, save } = planSync(module, [sourceOf(name, folder, files)], "ignore");
    const created = createFolder(folder, files, dryRun);
    if (!dryRun) save();
    return { ...created, module: module.folder, changes };
  });
}

function sourceOf(name: string, folder: string, files: Files): SkillSource {
  const frontMatter = parseFrontMatter(files["SKILL.md"]);
  const customization = parseToml(files["customize.toml"] ?? "", "customize.toml");
  return { name, folder, files: Object.keys(files), texts: new Map(), frontMatter, customization, findings: [] };
}

/** Makes the folder whole or not at all. */
function createFolder(folder: string, files: Files, dryRun: boolean): Created {
  refuseExisting(folder);
  if (!dryRun) {
    withFolderLock(dirname(folder), () => {
      refuseExisting(folder);
      const draft = join(dirname(folder), ".troupe-new");
      try {
        remove(draft);
        for (const [path, text] of Object.entries(files)) writeAtomic(join(draft, path), text);
        rename(draft, folder);
      } finally {
        remove(draft);
      }
    });
  }
  return { folder, files: Object.keys(files), changes: [] };
}

function refuseExisting(folder: string): void {
  if (!linkStat(folder)) return;
  throw new TroupeError("Cannot create it: it exists already", { file: folder, hint: "Choose another name." });
}

function checkName(name: string): void {
  const problem = nameProblem(name) ?? (!isSkillId(name) && "cannot be installed on every system");
  if (!problem) return;
  const near = suggestName(name);
  let hint = near === name ? "Add a word." : `Try "${near}".`;
  if (/[\\/]/.test(name)) hint = "Give the folder with --dir.";
  throw new UsageError(`Cannot use the name "${name}": it ${problem}`, { hint });
}

function checkModuleCode(name: string): void {
  if (isModuleCode(name) && !embeddedCodes().includes(name)) return;
  const hint = "Add a word.";
  throw new UsageError(`Cannot use the name "${name}": a built-in module or a folder of _bmad has it`, { hint });
}

/** A description on one line, with a trigger if the author gave none. */
function describe(text: string, trigger: string): string {
  const sentence = text.replace(/[^.!?\s](?=\s*$)/, "$&.");
  const description = oneLine(hasTrigger(text) ? text : `${sentence} Use when ${trigger}.`);
  if ([...description].length <= MAX_DESCRIPTION_LENGTH) return description;
  const hint = "Say what the skill does and when to use it; the method belongs in workflow.md.";
  throw new UsageError(`Cannot use the description: it is over ${MAX_DESCRIPTION_LENGTH} characters`, { hint });
}
