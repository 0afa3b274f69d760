import { posix } from "node:path";
import { jsonFields, listOf, readJson, stringOf } from "../json.ts";
import { below, type Tree } from "../tree.ts";
import type { Plugin } from "./plugin.ts";

export const MARKETPLACE = ".claude-plugin/marketplace.json";

/** The plugins that a source lists, with those of their skills that are really inside it. */
export function readMarketplace(tree: Tree, warn: (text: string) => void): Plugin[] {
  const file = tree.file(MARKETPLACE);
  if (!file) return [];
  return listOf(readJson(file).plugins).map(jsonFields).flatMap((fields) => {
    const name = stringOf(fields.name) ?? "";
    const base = fields.source === undefined ? "" : within("", stringOf(fields.source));
    if (base === undefined) {
      warn(`${file.origin}: the plugin "${name}" is left out: its source is outside this one.`);
      return [];
    }
    const listed = listOf(fields.skills).map(stringOf);
    const skills = !listed.length ? skillsIn(tree, below(base, "skills")) : listed.flatMap((path) => {
      const found = [base, ""].map((start) => skillsAt(tree, within(start, path))).find(({ length }) => length);
      if (!found) warn(`${file.origin}: "${path}" is left out: the source has no skill there.`);
      return found ?? [];
    });
    const description = stringOf(fields.description) ?? "";
    return skills.length ? { name, description, version: stringOf(fields.version), skills } : [];
  });
}

/** The skills right below a folder. */
export function skillsIn(tree: Tree, folder: string): string[] {
  return tree.folders(folder).filter((path) => tree.isFile(below(path, "SKILL.md")));
}

/** A listed path is one skill, or a folder of them. */
function skillsAt(tree: Tree, folder: string | undefined): string[] {
  if (folder === undefined) return [];
  return folder && tree.isFile(below(folder, "SKILL.md")) ? [folder] : skillsIn(tree, folder);
}

/** Joins a listed path to `base`, unless it leaves the source. */
function within(base: string, written: string | undefined): string | undefined {
  if (written === undefined || /^(?:[\\/]|[a-z]+:)/i.test(written)) return undefined;
  const path = posix.join(base, written.replaceAll("\\", "/")).replace(/^\.(?:\/|$)|\/$/, "");
  return /^\.\.(?:\/|$)/.test(path) ? undefined : path;
}
