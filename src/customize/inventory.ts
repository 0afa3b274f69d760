import { join } from "node:path";
import { mergeLayers, removalsOf, removedNode } from "../config/merge.ts";
import { configFile, configFolders, type Project, projectPath } from "../config/project.ts";
import { formatKey } from "../formats/toml/format.ts";
import { type Node, nodeAt, toValue, type Value } from "../formats/tree.ts";
import { compareText } from "../formats/words.ts";
import { listFolder, openForReading } from "../fs/read.ts";
import { requireStat } from "../fs/stat.ts";
import { type FolderEntry, walk } from "../fs/walk.ts";
import { asTroupeError } from "../system/errors.ts";
import { errorAt, type Finding } from "../system/finding.ts";
import { type LocatedValue, locatedValue } from "./explain.ts";
import { fieldsOf } from "./keys.ts";
import { mistakesInFile } from "./mistakes.ts";
import { CENTRAL, overriddenSkill, type Override, parseOverrideName, readOverride } from "./override.ts";

/** One thing that an override does. */
export interface OverriddenField {
  action: "replace" | "add" | "remove";
  key: string;
  /** For a removal, the name that is removed. */
  value: Value;
  line: number;
  /** What is replaced or removed. */
  default: LocatedValue | null;
}

/** A file below `_bmad/custom/`. Paths are relative to the project. */
export interface Customization {
  path: string;
  category: "agent" | "config" | "file" | "skill" | "workflow";
  scope: "team" | "user";
  /** An `override` replaces or removes something; an `addition` only adds; an `empty` one holds only comments. */
  effect: "override" | "addition" | "unmatched" | "empty" | "broken";
  /** The skill that it applies to. */
  skill: string | null;
  /** The installed file that it overrides or replaces. */
  shadows: string | null;
  size: number | null;
  modified: string | null;
  changes: OverriddenField[];
  findings: Finding[];
}

const UNMATCHED_RULES = ["misnamed-override", "unknown-skill"];

/** Every file below `_bmad/custom/` but README.md and dotfiles, by category and path. */
export function listCustomizations(project: Project): Customization[] {
  const paths = new Set(configFolders(project).flatMap((folder) => customPaths(join(folder, "custom"))));
  const all = [...paths].map((path) => describe(project, path));
  return all.map((entry) => entry.category === "file" ? withSwappedTemplate(entry, all) : entry)
    .sort((a, b) => compareText(a.category, b.category) || compareText(a.path, b.path));
}

/** The files and links below `folder`. A folder that cannot be read is listed too, so that it is reported. */
function customPaths(folder: string): string[] {
  const paths: string[] = [];
  const list = (prefix: string): FolderEntry[] => {
    try {
      return listFolder(join(folder, prefix));
    } catch (error) {
      if (!prefix) throw error;
      paths.push(prefix.slice(0, -1));
      return [];
    }
  };
  for (const entry of walk(folder, { list, skip: ({ name }) => /^\.|^readme\.md$/i.test(name) })) {
    if (!entry.isDirectory) paths.push(entry.path);
  }
  return paths;
}

function describe(project: Project, path: string): Customization {
  const file = configFile(project, `custom/${path}`);
  const name = parseOverrideName(path);
  const findings = mistakesInFile(project, path);
  const entry: Customization = {
    path: projectPath(file, project),
    category: !name ? "file" : name.subject === CENTRAL ? "config" : "skill",
    scope: name?.scope ?? "team",
    effect: findings.some(({ rule, line }) => UNMATCHED_RULES.includes(rule) && !line) ? "unmatched" : "addition",
    skill: (name && overriddenSkill(project, name.subject)?.name) ?? null,
    shadows: null,
    size: null,
    modified: null,
    changes: [],
    findings,
  };
  try {
    const info = requireStat(file);
    Object.assign(entry, { size: info.size, modified: info.mtime?.toISOString() ?? null });
    // Opened only to learn whether it can be read.
    if (info.isFile || info.isDirectory) openForReading(file).close();
    const override = name && readOverride(project, name);
    return override ? { ...entry, ...effectOf(override, project) } : entry;
  } catch (error) {
    const { reason, hint = "Check the file." } = asTroupeError(error);
    const unreadable = errorAt({ file }, "unreadable", reason, hint);
    return { ...entry, effect: "broken", findings: name && entry.size !== null ? findings : [unreadable] };
  }
}

function effectOf(override: Override, project: Project): Partial<Customization> {
  const { skill, defaults } = override;
  const changes = changesOf(override, project);
  const setsKnownField = !skill ||
    changes.some(({ key }) => fieldsOf(defaults).some(([path]) => formatKey(path) === key));
  let effect: Customization["effect"] = setsKnownField ? "addition" : "unmatched";
  if (changes.some((change) => change.default)) effect = "override";
  if (!changes.length) effect = "empty";
  const kind = nodeAt(defaults, ["agent"]) ? "agent" : "workflow";
  return { category: skill ? kind : "config", effect, shadows: projectPath(defaults.file, project), changes };
}

function changesOf({ layer, below }: Override, project: Project): OverriddenField[] {
  const changes: OverriddenField[] = [];
  const add = (action: OverriddenField["action"], path: string[], node: Node, old?: Node): void => {
    const replaced = old ? locatedValue(old, project) : null;
    changes.push({ action, key: formatKey(path), value: toValue(node), line: node.line, default: replaced });
  };
  for (const [path, field] of fieldsOf(mergeLayers([below, layer]))) {
    const nodes = field.kind === "array" && !field.shadows ? field.items : [field];
    for (const node of nodes) {
      if (node.file === layer.file) add(node.shadows ? "replace" : "add", path, node, node.shadows);
    }
  }
  for (const removal of removalsOf(layer)) {
    const old = removedNode(below, removal);
    if (old) add("remove", removal.path, removal.node, old);
  }
  return changes.sort((a, b) => a.line - b.line);
}

/** Marks a file as an override when some override names it in place of one of the skill's own files. */
function withSwappedTemplate(entry: Customization, all: Customization[]): Customization {
  for (const { skill, changes } of all) {
    for (const { value, default: old } of changes) {
      const namesThisFile = typeof value === "string" && value.endsWith(entry.path);
      if (!namesThisFile || !old || !/\.\w+$/.test(String(old.value))) continue;
      const shadows = old.file.replace(/[^/]*$/, () => String(old.value).replace("{skill-root}/", ""));
      return { ...entry, effect: entry.effect === "broken" ? "broken" : "override", skill, shadows };
    }
  }
  return entry;
}
