import { parseFrontMatter } from "../../markdown/front_matter_yaml.ts";
import { TroupeError } from "../../system/errors.ts";
import { jsonFields, readJson, stringOf } from "../json.ts";
import type { Module, ModuleFile } from "../module.ts";
import { isSkillId } from "../names.ts";
import { moduleContents } from "../sources/folder.ts";
import { below, textOf, type Tree } from "../tree.ts";
import { assembleModule, DEFINITION_FILE, type Provenance, REMOVALS_FILE } from "./assemble.ts";
import { MARKETPLACE, readMarketplace, skillsIn } from "./marketplace.ts";
import { draftPlugins, inventModule, type ModuleDraft } from "./plugin.ts";

interface Discovery {
  provenance: Provenance;
  /** The source's own name, from which skills without a module get a code. */
  name: string;
  /** Where the registry says that `module.yaml` is. */
  folder?: string;
}

/** Finds the modules in a source. */
export function discoverModules(tree: Tree, discovery: Discovery): Module[] {
  const warnings: string[] = [];
  const manifest = tree.file("package.json");
  const { name, version } = jsonFields(manifest && readJson(manifest));
  const ownName = stringOf(name)?.replace(/^@.*\//, "") ?? discovery.name;
  const modules = draftsOf(tree, { ...discovery, name: ownName }, (text) => warnings.push(text))
    .map((draft) => assembleModule(draft.files, discovery.provenance, draft.version ?? stringOf(version)));

  const faults = [...warnings, ...modules.flatMap((module) => module.warnings)];
  if (!modules.length || (faults.length && modules.every(({ skills }) => !skills.length))) {
    throw new TroupeError(`Cannot find a module in it: ${faults.length ? "no skill is fit" : "it has no skill"}`, {
      file: tree.describe(),
      hint: faults[0] ?? `A module has a ${DEFINITION_FILE}, a ${MARKETPLACE}, or folders that each hold a SKILL.md.`,
    });
  }
  return modules.map((module) => ({ ...module, warnings: [...warnings, ...module.warnings] }));
}

/** Steps into an archive's single top folder, which npm and git hosts add. */
export function withoutWrapper(tree: Tree): Tree {
  const folders = tree.folders("");
  const isRoot = [DEFINITION_FILE, MARKETPLACE, "SKILL.md"].some((path) => tree.isFile(path));
  return folders.length === 1 && !isRoot ? tree.subtree(folders[0]) ?? tree : tree;
}

/** Tries each layout that a source can have, the most explicit first. */
function draftsOf(tree: Tree, { name, folder }: Discovery, warn: (text: string) => void): ModuleDraft[] {
  const hasDefinition = (path: string): boolean => tree.isFile(below(path, DEFINITION_FILE));
  if (folder !== undefined && hasDefinition(folder)) return [wholeFolder(tree, folder)];
  const folders = ["skills", "src"]
    .flatMap((top) => hasDefinition(top) ? top : tree.folders(top).filter(hasDefinition));
  if (!folders.length && hasDefinition("")) folders.push("");

  // A full BMad distribution has plugins too, but they do not match its modules.
  const isDistribution = folders.some((path) => /\/core(?:-skills)?$/.test(path));
  const plugins = isDistribution ? [] : readMarketplace(tree, warn);
  if (plugins.length) return draftPlugins(tree, plugins);
  if (folders.length) return folders.map((path) => wholeFolder(tree, path));
  const entry = tree.file("SKILL.md");
  if (entry) return [soleSkill(tree, entry, name)];
  const siblings = tree.folders("").filter(hasDefinition);
  if (siblings.length) return siblings.map((path) => wholeFolder(tree, path));
  const skills = ["", "skills"].map((path) => skillsIn(tree, path)).find(({ length }) => length);
  return skills ? draftPlugins(tree, [{ name, description: "", skills }]) : [];
}

function wholeFolder(tree: Tree, folder: string): ModuleDraft {
  const files = moduleContents(tree, folder);
  const removals = !files.some(({ path }) => path === REMOVALS_FILE) && tree.file(REMOVALS_FILE);
  return { files: removals ? [...files, removals] : files };
}

/** A source that is one skill. Its folder could have any name, so the skill's own name is used. */
function soleSkill(tree: Tree, entry: ModuleFile, sourceName: string): ModuleDraft {
  const declared = stringOf(parseFrontMatter(textOf(entry), entry.origin).fields.name) ?? "";
  const name = isSkillId(declared) ? declared : sourceName;
  const files = tree.files("", name);
  const own = files.filter(({ path }) => /^[^/]+\/assets\/module(?:\.yaml|-help\.csv)$/.test(path))
    .map((file) => ({ ...file, path: file.path.slice(`${name}/assets/`.length) }));
  return own.length === 2
    ? { files: [...own, ...files] }
    : inventModule({ name, description: "" }, files, entry.origin);
}
