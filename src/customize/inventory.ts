import { join } from "node:path";
import { mergeLayers, removalsOf, removes } from "../config/merge.ts";
import { customFolder, type Project } from "../config/project.ts";
import { formatKey } from "../formats/toml/format.ts";
import { type Node, nodeAt, toValue, type Value } from "../formats/tree.ts";
import { compareText } from "../formats/words.ts";
import { listFolder } from "../fs/read.ts";
import { asTroupeError } from "../system/errors.ts";
import type { Finding } from "../system/finding.ts";
import { projectPath, removedNode, type Sourced, sourced } from "./explain.ts";
import { fieldsOf } from "./keys.ts";
import { mistakesInFile } from "./mistakes.ts";
import { CENTRAL, type Override, parseOverrideName, readOverride, skillReached } from "./override.ts";

/** One thing that an override does. */
export interface OverriddenField {
  action: "replace" | "add" | "remove";
  key: string;
  /** For a removal, the name that is removed. */
  value: Value;
  line: number;
  /** What is replaced or removed. */
  default: Sourced | null;
}

/** A file below `_bmad/custom/`. Paths are relative to the project. */
export interface Customization {
  path: string;
  category: "agent" | "config" | "file" | "skill" | "workflow";
  scope: "team" | "user";
  /** An `override` replaces or removes something; an `addition` only adds; an `empty` one holds only comments. */
  effect: "override" | "addition" | "unmatched" | "empty" | "broken";
  /** The skill that it reaches. */
  skill: string | null;
  /** The installed file that it lies on, or stands in for. */
  shadows: string | null;
  size: number | null;
  modified: string | null;
  changes: OverriddenField[];
  findings: Finding[];
}

const UNMATCHED_RULES = ["misnamed-override", "unknown-skill"];

/** Every file below `_bmad/custom/` but README.md and dotfiles, by category and path. */
export function listCustomizations(project: Project): Customization[] {
  const all = customPaths(customFolder(project)).map((path) => describe(project, path));
  return all.map((entry) => entry.category === "file" ? withSwappedTemplate(entry, all) : entry)
    .sort((a, b) => compareText(a.category, b.category) || compareText(a.path, b.path));
}

/** A link to a folder, and a folder that cannot be read, are listed and not entered. */
function customPaths(folder: string, prefix = ""): string[] {
  return listFolder(join(folder, prefix)).flatMap(({ name, isDirectory }) => {
    if (name.startsWith(".") || name.toLowerCase() === "readme.md") return [];
    try {
      return isDirectory ? customPaths(folder, `${prefix}${name}/`) : [prefix + name];
    } catch {
      return [prefix + name];
    }
  });
}

function describe(project: Project, path: string): Customization {
  const file = join(customFolder(project), path);
  const name = parseOverrideName(path);
  const findings = mistakesInFile(project, path);
  const entry: Customization = {
    path: projectPath(file, project),
    category: !name ? "file" : name.subject === CENTRAL ? "config" : "skill",
    scope: name?.scope ?? "team",
    effect: findings.some(({ rule, line }) => UNMATCHED_RULES.includes(rule) && !line) ? "unmatched" : "addition",
    skill: (name && skillReached(project, name.subject)?.name) ?? null,
    shadows: null,
    size: null,
    modified: null,
    changes: [],
    findings,
  };
  try {
    const info = Deno.statSync(file);
    Object.assign(entry, { size: info.size, modified: info.mtime?.toISOString() ?? null });
    if (info.isFile || info.isDirectory) Deno.openSync(file).close();
    const override = name && readOverride(project, name);
    return override ? { ...entry, ...effectOf(override, project) } : entry;
  } catch (error) {
    const { reason: message, hint = "Check the file." } = asTroupeError(error);
    const unreadable: Finding = { severity: "error", rule: "unreadable", message, file, hint };
    return { ...entry, effect: "broken", findings: name && entry.size !== null ? findings : [unreadable] };
  }
}

function effectOf(override: Override, project: Project): Partial<Customization> {
  const { skill, defaults } = override;
  const changes = changesOf(override, project);
  const lands = !skill || changes.some(({ key }) => fieldsOf(defaults).some(([path]) => formatKey(path) === key));
  const replaces = changes.some((change) => change.default);
  return {
    category: !skill ? "config" : nodeAt(defaults, ["agent"]) ? "agent" : "workflow",
    effect: !changes.length ? "empty" : replaces ? "override" : lands ? "addition" : "unmatched",
    shadows: projectPath(defaults.file, project),
    changes,
  };
}

function changesOf({ layer, below }: Override, project: Project): OverriddenField[] {
  const change = (action: OverriddenField["action"], path: string[], node: Node, old?: Node): OverriddenField => (
    { action, key: formatKey(path), value: toValue(node), line: node.line, default: old ? sourced(old, project) : null }
  );
  const written = fieldsOf(mergeLayers([below, layer])).flatMap(([path, field]) =>
    (field.kind === "array" && !field.shadows ? field.items : [field])
      .filter(({ file }) => file === layer.file)
      .map((node) => change(node.shadows ? "replace" : "add", path, node, node.shadows))
  );
  const removed = removalsOf(layer).filter((removal) => removes(below, removal))
    .map(({ path, name, node }) => change("remove", path, node, removedNode(below, path, name)));
  return [...written, ...removed].sort((a, b) => a.line - b.line);
}

/** A file that an override names in place of one of the skill's own stands in for that one. */
function withSwappedTemplate(entry: Customization, all: Customization[]): Customization {
  for (const { skill, changes } of all) {
    for (const { value, default: old } of changes) {
      if (typeof value !== "string" || !value.endsWith(entry.path) || !/\.\w+$/.test(String(old?.value))) continue;
      const shadows = old!.file.replace(/[^/]*$/, () => String(old!.value).replace("{skill-root}/", ""));
      return { ...entry, effect: entry.effect === "broken" ? "broken" : "override", skill, shadows };
    }
  }
  return entry;
}
