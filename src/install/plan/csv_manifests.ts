// The three tables in `_bmad/_config`, in BMad Method's formats.

import { posix } from "node:path";
import { formatCsvRow } from "../../formats/csv.ts";
import { HELP_HEADER, isShortRow, META_SKILL, parseHelpCatalogue } from "../../formats/help_catalogue.ts";
import { compareText } from "../../formats/words.ts";
import { HELP_FILE } from "../../modules/mod.ts";
import type { WantedModule } from "./module_files.ts";

export function skillManifest(modules: readonly WantedModule[]): string {
  const rows = modules.flatMap(({ code, skills }) =>
    sortedBy(skills, ({ path }) => [walkOrder(path)])
      .map(({ name, description, path }) => [name, name, description, code, `_bmad/${code}/${path}/SKILL.md`])
  );
  return table("canonicalId,name,description,module,path", rows, true);
}

/** The table of installed files. `hashes` is keyed by the path below `_bmad/` that each file has in its module. */
export function filesManifest(hashes: ReadonlyMap<string, string>): string {
  const rows = [...hashes].map(([path, hash]) => {
    const { name, ext } = posix.parse(path);
    return [ext.slice(1).toLowerCase() || "file", name, path.split("/")[0], path, hash];
  });
  const sorted = sortedBy(rows, ([type, name, module, path]) => [module, type, name.toLowerCase(), walkOrder(path)]);
  return table("type,name,module,path,hash", sorted, true);
}

/** The help catalogues of all modules as one. With `subset`, only the rows of installed skills. */
export function mergedHelpCatalogue(modules: readonly WantedModule[], subset: boolean): string {
  const installed = new Set([META_SKILL, ...modules.flatMap(({ skills }) => skills.map(({ name }) => name))]);
  const entries = modules.flatMap(({ code, help, files }) =>
    parseHelpCatalogue(help, files.find(({ path }) => path === HELP_FILE)?.origin).rows
      .filter((row) => !isShortRow(row) && (!subset || installed.has(row.entry.skill)))
      .map(({ entry }) => ({ ...entry, module: entry.module || (code === "core" ? "" : code) }))
  );
  const sorted = sortedBy(entries, ({ module, phase }) => [module.toLowerCase(), phase]);
  return table(HELP_HEADER, sorted.map(Object.values), false);
}

/** A key by which paths sort as a walk of their folders meets them. */
function walkOrder(path: string): string {
  return path.replaceAll("/", " ");
}

function sortedBy<T>(rows: readonly T[], keysOf: (row: T) => string[]): T[] {
  const keyed = rows.map((row) => ({ row, key: keysOf(row).join("\0") }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ row }) => row);
}

function table(header: string, rows: string[][], quoteAll: boolean): string {
  return [header, ...rows.map((row) => formatCsvRow(row, quoteAll)), ""].join("\n");
}
