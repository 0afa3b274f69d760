import { splitLines } from "../../formats/lines.ts";
import { printableLines } from "../../formats/printable.ts";
import { compareText } from "../../formats/words.ts";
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
  const named = (name: string): ModuleFile | undefined => contents.find(({ path }) => path === name);
  const [yaml, help, removals] = [DEFINITION_FILE, HELP_FILE, REMOVALS_FILE].map(named);
  const definition = parseDefinition(textOf(yaml!), yaml!.origin);
  const { folders, others } = groupBySkill(contents);
  const { skills, warnings } = readSkills(folders);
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

/** The skills among some files. One whose `SKILL.md` is unfit is left out, with a warning. */
export function findSkills(files: readonly ModuleFile[]): ModuleSkill[] {
  return readSkills(groupBySkill(files).folders).skills;
}

/** A file belongs to the outermost folder with a `SKILL.md`. No skill is looked for below a `_` folder. */
function groupBySkill(files: readonly ModuleFile[]): { folders: Map<string, ModuleFile[]>; others: ModuleFile[] } {
  const candidates = new Set(
    files.filter(({ path }) => path.endsWith("/SKILL.md") && !/(?:^|\/)_/.test(path)).map(({ path }) => parentOf(path)),
  );
  const folders = new Map<string, ModuleFile[]>();
  const others: ModuleFile[] = [];
  for (const file of files) {
    let owner: string | undefined;
    for (let folder = parentOf(file.path); folder; folder = parentOf(folder)) {
      if (candidates.has(folder)) owner = folder;
    }
    if (!owner) others.push(file);
    else {
      if (!folders.has(owner)) folders.set(owner, []);
      folders.get(owner)!.push({ ...file, path: file.path.slice(owner.length + 1) });
    }
  }
  return { folders, others };
}

function readSkills(folders: Map<string, ModuleFile[]>): { skills: ModuleSkill[]; warnings: string[] } {
  const skills = new Map<string, ModuleSkill>();
  const warnings: string[] = [];
  for (const [path, files] of folders) {
    const entry = files.find((file) => file.path === "SKILL.md")!;
    let skill: ModuleSkill;
    try {
      skill = { ...describeSkill(entry, path.slice(path.lastIndexOf("/") + 1)), path, files };
    } catch (error) {
      if (!(error instanceof TroupeError)) throw error;
      warnings.push(printableLines(`${error.message}. The skill is left out.`));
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
  return { skills: [...skills.values()].sort((a, b) => compareText(a.name, b.name)), warnings };
}

function describeSkill(entry: ModuleFile, folder: string): Pick<ModuleSkill, "name" | "description" | "shim"> {
  const { name, description, metadata } = parseFrontMatter(textOf(entry), entry.origin).fields;
  const unfit = (state: string): TroupeError =>
    new TroupeError(`Cannot read the skill: ${state}`, { file: entry.origin });
  if (typeof name !== "string" || !name) throw unfit("its front matter has no name");
  if (typeof description !== "string" || !description.trim()) throw unfit("its front matter has no description");
  if (name !== folder) throw unfit(`its name is "${name}" but its folder is "${folder}"`);
  if (!isSkillId(name)) throw unfit(`"${name}" holds more than letters, digits, ".", "-" and "_"`);
  return {
    name,
    description: printableLines(description.replace(/\s+/g, " ").trim()),
    shim: isYamlMap(metadata) && metadata.lifecycle === "shim",
  };
}
