// The three tables in `_bmad/_config`, in BMad Method's formats.

import { posix } from "node:path";
import { formatCsvRow, parseCsv } from "../../formats/csv.ts";
import { HELP_COLUMNS, HELP_HEADER } from "../../formats/help_catalogue.ts";
import { compareText } from "../../formats/words.ts";
import { HELP_FILE } from "../../modules/mod.ts";
import type { WantedModule } from "./module_files.ts";

const PHASE = HELP_COLUMNS.indexOf("phase");

export function skillManifest(modules: readonly WantedModule[]): string {
  const rows = modules.flatMap(({ code, skills }) =>
    skills.toSorted((a, b) => compareText(walkOrder(a.path), walkOrder(b.path))).map((
      { name, description, path },
    ) => [name, name, description, code, `_bmad/${code}/${path}/SKILL.md`])
  );
  return table("canonicalId,name,description,module,path", rows, true);
}

/** `hashes` is keyed by the path below `_bmad/` that each file has in its module. */
export function filesManifest(hashes: ReadonlyMap<string, string>): string {
  const rows = [...hashes].map(([path, hash]) => {
    const { name, ext } = posix.parse(path);
    return [ext.slice(1).toLowerCase() || "file", name, path.split("/")[0], path, hash];
  });
  return table(
    "type,name,module,path,hash",
    sortedBy(rows, (row) => [row[2], row[0], row[1].toLowerCase(), walkOrder(row[3])]),
    true,
  );
}

/** Every module's help, merged by position. With `subset`, only the rows of installed skills. */
export function helpCatalog(modules: readonly WantedModule[], subset: boolean): string {
  const installed = new Set(["_meta", ...modules.flatMap(({ skills }) => skills.map(({ name }) => name))]);
  const rows = modules.flatMap(({ code, help, files }) =>
    parseCsv(help, files.find(({ path }) => path === HELP_FILE)?.origin).map(({ cells }) => cells)
      .filter((cells) => cells.length >= HELP_COLUMNS.length - 1 && cells[0].toLowerCase() !== "module")
      .filter(([, skill]) => !subset || installed.has(skill))
      .map((cells) => HELP_COLUMNS.map((_, column) => cells[column] ?? ""))
      .map(([module, ...rest]) => [module || (code === "core" ? "" : code), ...rest])
  );
  return table(HELP_HEADER, sortedBy(rows, (row) => [row[0].toLowerCase(), row[PHASE]]), false);
}

/** A key by which paths sort as a walk of their folders meets them. */
function walkOrder(path: string): string {
  return path.replaceAll("/", " ");
}

function sortedBy(rows: string[][], keysOf: (row: string[]) => string[]): string[][] {
  return rows.map((row) => ({ row, key: keysOf(row).join("\0") })).sort((a, b) => compareText(a.key, b.key))
    .map(({ row }) => row);
}

function table(header: string, rows: string[][], quoteAll: boolean): string {
  return [header, ...rows.map((row) => formatCsvRow(row, quoteAll)), ""].join("\n");
}
