// The folders that modules declare, in which the skills put their documents.

import { resolveConfigured } from "../config/locations.ts";
import { stringAt, type TableNode } from "../formats/tree.ts";
import type { Definition } from "../modules/module.ts";
import { isInside, relativePosix } from "../system/paths.ts";
import { isFolder, listFolder } from "../system/read.ts";
import { type Setting, settingPath } from "./answers.ts";
import { CONFIG_FOLDER, foldersAbove, isHomePath } from "./paths.ts";
import type { Site } from "./site.ts";

/** The folders to make for new answers, each after its parents. Documents are never moved: `warn` says where they are. */
export function planFolders(
  site: Site,
  definitions: readonly Definition[],
  settings: readonly Setting[],
  earlier: TableNode,
  warn: (text: string) => void,
): string[] {
  const { root } = site;
  const place = (value: string): string =>
    resolveConfigured(value, { root, folder: site.absolute(CONFIG_FOLDER), rule: "flag" });
  const declared = definitions.flatMap(({ code, directories }) =>
    directories.map((key) => ({
      name: `${code}.${key}`,
      was: stringAt(earlier, ...settingPath(code, key)),
      value: settings.findLast((setting) => setting.module === code && setting.key === key)?.value,
    }))
  );

  return declared.flatMap(({ name, was, value }) => {
    if (typeof value !== "string" || !value) return [];
    const [old, folder] = [was && place(was), place(value)];
    if (old && old !== folder) {
      const staying = declared.filter((other) => other.was && !other.value && isInside(old, place(other.was)));
      for (const other of staying) warn(`${other.name} is still ${other.was}. To change it too, add --set for it.`);
      if (!staying.length && isFolder(old) && listFolder(old).length) {
        warn(`${name} has changed, and its documents are still in ${relativePosix(root, old)}. Move them yourself.`);
      }
    }
    const path = relativePosix(root, folder);
    const isFree = path && isInside(root, folder) && !isHomePath(path) && site.find(path).kind === "missing";
    return isFree ? [...foldersAbove(path), path] : [];
  });
}
