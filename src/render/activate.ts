import { type Alias, readAlias } from "../config/aliases.ts";
import { defaultsFile, overrideFile } from "../config/customization.ts";
import { refreshMirrors } from "../config/mirrors.ts";
import { type Project, projectPath } from "../config/project.ts";
import { writtenFor } from "../config/renames.ts";
import { findSkill, type Skill } from "../config/skills.ts";
import { type Node, nodeAt, stringAt, toValue } from "../formats/tree.ts";
import { toPosix } from "../fs/paths.ts";
import { isFile } from "../fs/stat.ts";
import { localDate } from "../system/clock.ts";
import { asTroupeError, TroupeError } from "../system/errors.ts";
import { expandRoots, readablePath, readSkillContext, type SkillContext } from "./context.ts";
import { type FactFile, readFactFiles } from "./facts/facts.ts";
import { FactScope } from "./facts/permission.ts";
import { factPattern } from "./facts/search.ts";
import type { Invocation } from "./invocation.ts";
import { valueAsMarkdown } from "./markdown.ts";
import { ENTRY_FILE, renderForAgent } from "./render.ts";
import { isRendered } from "./tokens.ts";
import { recordRun } from "./trail.ts";

export interface Persona {
  /** Empty until the owner gives one. */
  name: string;
  title: string;
  icon: string;
  role: string;
  identity: string;
  communication_style: string;
  principles: string[];
}

export interface MenuItem {
  code: string;
  description: string;
  skill?: string;
  prompt?: string;
}

/** What one of the commands under `[activation] brings` printed. */
export interface BroughtOutput {
  command: string;
  text: string;
}

/** Everything that an agent needs to start a skill, in the order of the briefing. */
export interface Activation {
  skill: string;
  /** Set when `skill` is an alias. */
  alias: Alias | null;
  headless: boolean;
  prepend: string[];
  persona: Persona | null;
  facts: string[];
  /** The layers that `facts` are written in. */
  fact_layers: string[];
  fact_files: FactFile[];
  project_root: string;
  skill_root: string;
  config: Record<string, string>;
  date: string;
  append: string[];
  /** The commands whose output the first step needs. */
  brings: string[];
  /** The first rendered step. */
  workflow: { path: string; text: string } | null;
  /** Where the rendered files are; null when they could not be written. */
  render_folder: string | null;
  invocation: Invocation;
  menu: MenuItem[];
  on_complete: string[];
  warnings: string[];
}

export function activateSkill(project: Project, skill: Skill, headless: boolean, lenient: boolean): Activation {
  const source = readSkillContext(project, skill);
  if (!source.files.includes("SKILL.md")) {
    throw new TroupeError("Cannot activate it: it has no SKILL.md", {
      file: skill.folder,
      hint: "Give an installed skill's name, or the folder that holds its SKILL.md.",
    });
  }
  const { context, rendered, warnings } = renderForAgent(source, { lenient });
  // The skill's own file decides, so that a stray table in an override cannot turn a workflow into an agent.
  const isAgent = nodeAt(context.customization, ["agent"])?.file === defaultsFile(context.source);
  const items = (key: string): Node[] => itemsOf(nodeAt(context.customization, [isAgent ? "agent" : "workflow", key]));
  const texts = (nodes: Node[]): string[] => nodes.map((node) => instructionText(node, context)).filter(Boolean);

  recordRun(context, { headless });
  const statements = items("persistent_facts").filter((fact) => !factPattern(fact));
  const entry = rendered.get(ENTRY_FILE);
  return {
    skill: skill.name,
    alias: readAlias(skill) ?? null,
    headless,
    prepend: texts(items("activation_steps_prepend")),
    persona: isAgent ? personaOf(context, (key) => texts(items(key))) : null,
    facts: texts(statements),
    fact_layers: [...new Set(statements.map(({ file }) => projectPath(file, project)))],
    fact_files: readFactFiles(
      items("persistent_facts"),
      new FactScope(project, skill, context.central),
      warnings,
    ),
    project_root: toPosix(project.root),
    skill_root: toPosix(context.source.folder),
    config: Object.fromEntries(context.settings.values),
    date: localDate(),
    append: texts(items("activation_steps_append")),
    brings: itemsOf(nodeAt(context.customization, ["activation", "brings"])).flatMap((item) => stringAt(item) ?? []),
    workflow: entry === undefined ? null : { path: readablePath(context, ENTRY_FILE), text: entry },
    render_folder: context.hasOutput ? toPosix(context.output) : null,
    invocation: context.invocation,
    menu: items("menu").map((item) => menuItem(item, context)),
    on_complete: texts(items("on_complete")),
    warnings: [...warnings, ...unreadFiles(context), ...syncMirrors(context)],
  };
}

/** The items of a list, or a single value as a list of one. */
function itemsOf(node: Node | undefined): Node[] {
  if (!node) return [];
  return node.kind === "array" ? node.items : [node];
}

/** A hook or a fact. One that was written for an alias with a request holds only for runs of that kind. */
function instructionText(node: Node, context: SkillContext): string {
  const text = expandRoots(valueAsMarkdown(node), context).trim();
  const { project, skill, source } = context;
  const name = writtenFor(source.name, node.file);
  const other = name && name !== skill.name ? findSkill(project, name) : undefined;
  const request = other && readAlias(other)?.request;
  return text && request ? `${text} (Written for \`${name}\`. It holds only where this does: ${request})` : text;
}

/** Warns of Markdown in an alias's folder that no field names, such as a step that the user had edited. */
function unreadFiles({ skill, source, customization, aliasFiles }: SkillContext): string[] {
  if (!aliasFiles.length) return [];
  const values = JSON.stringify(toValue(customization));
  const unread = aliasFiles.filter((file) => isRendered(file) && !values.includes(file));
  if (!unread.length) return [];
  return [
    `${skill.name} now runs the files of ${source.name}, so these of its own are not read: ${unread.join(", ")}. ` +
    `Move what you need into an override; \`troupe customize ${skill.name}\` lists the fields.`,
  ];
}

function personaOf({ customization, central, source: skill }: SkillContext, field: (key: string) => string[]): Persona {
  // No override changes these. Where the skill ships an empty one, the central `[agents]` table gives it.
  const fixed = (key: string): string => {
    let node = nodeAt(customization, ["agent", key]);
    while (node?.shadows) node = node.shadows;
    const shipped = node?.file === defaultsFile(skill) ? stringAt(node) : undefined;
    const codes = [stringAt(customization, "agent", "code") ?? skill.name, skill.name];
    return shipped || (codes.map((code) => stringAt(central, "agents", code, key)).find(Boolean) ?? "");
  };
  const [icon, role, identity, communication_style] = ["icon", "role", "identity", "communication_style"]
    .map((key) => field(key).join(" "));
  const principles = field("principles");
  return { name: fixed("name"), title: fixed("title"), icon, role, identity, communication_style, principles };
}

function menuItem(item: Node, context: SkillContext): MenuItem {
  const prompt = stringAt(item, "prompt");
  return {
    code: stringAt(item, "code") ?? stringAt(item, "id") ?? "",
    description: stringAt(item, "description") ?? stringAt(item) ?? "",
    skill: overriddenAlias(item, context.project) ?? stringAt(item, "skill"),
    prompt: prompt && expandRoots(prompt, context).trim(),
  };
}

/** An item's alias, if it has an override. Not all of that would reach the real skill: its `on_complete`, for one. */
function overriddenAlias(item: Node, project: Project): string | undefined {
  const alias = stringAt(item, "alias");
  if (!alias || !findSkill(project, alias)) return undefined;
  return isFile(overrideFile(project, alias, "team")) || isFile(overrideFile(project, alias, "user"))
    ? alias
    : undefined;
}

/** Updates the config.yaml mirrors, which a hand edit of an override leaves stale. Returns warnings. */
function syncMirrors({ project, central }: SkillContext): string[] {
  try {
    refreshMirrors(project, central);
    return [];
  } catch (error) {
    return [asTroupeError(error).message];
  }
}
