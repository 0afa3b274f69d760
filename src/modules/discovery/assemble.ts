import { splitLines } from "../../formats/lines.ts";
import { printableLines } from "../../formats/printable.ts";
import { compareText, oneLine } from "../../formats/words.ts";
import { isYamlMap } from "../../formats/yaml.ts";
import { parseFrontMatter } from "../../markdown/front_matter_yaml.ts";
import { TroupeError } from "../../system/errors.ts";
import { sha256 } from "../../system/hash.ts";
import { parseDefinition } from "../definition.ts";
import type { Module, ModuleFile, ModuleSkill, ModuleSource } from "../module.ts";
import { checkPortable, isSkillId } from "../names.ts";
import { parentOf, textOf } from "../tree.ts";

export const DEFINITION_FILE = "module.yaml";
export const HELP_FILE = "module-help.csv";
export const REMOVALS_FILE = "removals.txt";

/** Where a module came from, before its contents are known. */
export type Provenance = Omit<ModuleSource, "hash">;

/** Makes a module of its files, which include `module.yaml`. `version` serves when that file declares none. */
export function assembleModule(files: readonly ModuleFile[], provenance: Provenance, version = "unversioned"): Module {
  const contents = files.toSorted((a, b) => compareText(a.path, b.path));
  checkPortable(contents);
  const [yaml, help, removals] = [DEFINITION_FILE, HELP_FILE, REMOVALS_FILE]
    .map((name) => contents.find(({ path }) => path === name));
  if (!yaml) throw new Error(`The files of a module lack ${DEFINITION_FILE}`);
  const definition = parseDefinition(textOf(yaml), yaml.origin);
  const { skills, others, warnings } = readSkills(contents);
  return {
    code: definition.code,
    name: definition.name,
    version: definition.version || version,
    definition,
    help: help ? textOf(help) : "",
    removals: splitLines(removals ? textOf(removals) : "").map((line) => line.replace(/#.*/, "").trim())
      .filter(isSkillId),
    skills,
    files: others.filter((file) => file !== yaml && file !== removals && !file.path.includes("-sidecar/")),
    contents,
    source: { ...provenance, hash: sha256(contents.map(({ path, bytes }) => `${sha256(bytes)}  ${path}\n`).join("")) },
    warnings,
  };
}

/** Sorts files into skills and the rest. A skill whose `SKILL.md` is invalid is left out, with a warning. */
export function readSkills(all: readonly ModuleFile[]): Pick<Module, "skills" | "warnings"> & { others: ModuleFile[] } {
  // No skill is looked for below a `_` folder.
  const entries = all.filter(({ path }) => path.endsWith("/SKILL.md") && !/(?:^|\/)_/.test(path));
  const entryByFolder = new Map(entries.map((entry) => [parentOf(entry.path), entry]));
  // A file belongs to the outermost skill that it is in.
  const entryOf = (path: string): ModuleFile | undefined =>
    path ? entryOf(parentOf(path)) ?? entryByFolder.get(path) : undefined;
  const groups = Map.groupBy(all, (file) => entryOf(parentOf(file.path)));

  const skills = new Map<string, ModuleSkill>();
  const warnings: string[] = [];
  for (const [entry, members] of groups) {
    if (!entry) continue;
    const path = parentOf(entry.path);
    const files = members.map((file) => ({ ...file, path: file.path.slice(path.length + 1) }));
    let skill: ModuleSkill;
    try {
      skill = { ...describeSkill(entry, path.slice(path.lastIndexOf("/") + 1)), path, files };
    } catch (error) {
      if (!(error instanceof TroupeError)) throw error;
      warnings.push(`${error.message}. The skill is left out.`);
      continue;
    }
    const twin = skills.get(skill.name.toLowerCase());
    if (twin) {
      throw new TroupeError(`Cannot read the module: ${twin.path} and ${path} would be installed as one skill`, {
        file: entry.origin,
        hint: "Rename one of them.",
      });
    }
    skills.set(skill.name.toLowerCase(), skill);
  }
  const sorted = [...skills.values()].sort((a, b) => compareText(a.name, b.name));
  return { skills: sorted, others: groups.get(undefined) ?? [], warnings };
}

function describeSkill(entry: ModuleFile, folder: string): Pick<ModuleSkill, "name" | "description" | "shim"> {
  const { name, description, metadata } = parseFrontMatter(textOf(entry), entry.origin).fields;
  const invalid = (state: string): TroupeError =>
    new TroupeError(`Cannot read the skill: ${state}`, { file: entry.origin });
  if (typeof name !== "string" || !name) throw invalid("its front matter has no name");
  if (typeof description !== "string" || !description.trim()) throw invalid("its front matter has no description");
  if (name !== folder) throw invalid(`its name is "${name}" but its folder is "${folder}"`);
  if (!isSkillId(name)) throw invalid(`"${name}" holds more than letters, digits, ".", "-" and "_"`);
  return {
    name,
    description: printableLines(oneLine(description)),
    shim: isYamlMap(metadata) && metadata.lifecycle === "shim",
  };
}
