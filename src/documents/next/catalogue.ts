import { join } from "node:path";
import type { Project } from "../../config/project.ts";
import { parseCsv } from "../../formats/csv.ts";
import { HELP_COLUMNS } from "../../formats/help_catalogue.ts";
import { isFile, readText } from "../../fs/read.ts";
import { TroupeError } from "../../system/errors.ts";

/** A row of the help catalogue: one thing that a skill can do. */
export interface Offer {
  module: string;
  skill: string;
  name: string;
  code: string;
  description: string;
  action: string;
  /** Empty when it can be done at any time. */
  phase: string;
  /** Each is `skill` or `skill:action`. */
  precededBy: string[];
  required: boolean;
  /** Configuration keys or paths. */
  locations: string[];
  /** Globs, or loose words. */
  outputs: string;
  /** Where BMad Method 6.0, which had no skills, kept the workflow: a path from the project's root. */
  workflowFile: string;
}

type Row = Record<string, string | undefined>;

const OLD_NAMES: Record<string, string> = { name: "display-name", code: "menu-code", after: "preceded-by" };
const BOOLEAN = /^(?:true|false)$/i;

export function readCatalogue(project: Project): Offer[] {
  const file = join(project.folder, "_config", "bmad-help.csv");
  // The 6.0 previews had neither.
  if (![file, join(project.folder, "config.toml")].some(isFile)) return [];
  const { path, text } = readText(file, "Run `troupe install` to write it.");
  const [header = [], ...rows] = parseCsv(text, path).map(({ cells }) => cells.map((cell) => cell.trim()));
  const names = header.map((name) => OLD_NAMES[name.toLowerCase()] ?? name.toLowerCase());
  if (!names.includes("skill") && !names.includes("command")) {
    throw new TroupeError('Cannot read the catalogue: its header has no "skill" column', {
      file: path,
      line: 1,
      hint: "Run `troupe update` to write it again.",
    });
  }
  return rows.map((cells) => toOffer(toRow(names, cells))).filter(({ skill }) => skill && skill !== "_meta");
}

function toRow(names: string[], cells: string[]): Row {
  // BMad Method 6.5 wrote today's rows under the 16 old names, with three more cells after the ninth.
  const isSpliced = names.includes("command") && cells.slice(12, 14).some((cell) => BOOLEAN.test(cell));
  const values = isSpliced ? cells.toSpliced(9, 3) : cells;
  const keys = isSpliced ? HELP_COLUMNS : names;
  // Some of its rows also lack the `args` cell, which shows in where `required` stands.
  const at = keys.indexOf("required");
  const isShort = keys[6] === "args" && !BOOLEAN.test(values[at] ?? "") && BOOLEAN.test(values[at - 1] ?? "");
  const aligned = isShort ? values.toSpliced(6, 0, "") : values;
  return Object.fromEntries(keys.map((key, column) => [key, aligned[column]]));
}

function toOffer(row: Row): Offer {
  const items = (cell = "", separator: RegExp): string[] => cell.split(separator).filter(Boolean);
  return {
    module: row.module ?? "",
    skill: row.skill ?? row.command?.replace(/^bmad[-_:](?:bmm[-_:])?/, "bmad-") ?? "",
    name: row["display-name"] ?? "",
    code: row["menu-code"] ?? "",
    description: row.description ?? "",
    action: row.action ?? "",
    phase: row.phase?.replace(/^anytime$/i, "") ?? "",
    precededBy: items(row["preceded-by"], /[\s,;|]+/),
    required: row.required?.toLowerCase() === "true",
    locations: items(row["output-location"], /\s*\|\s*/),
    outputs: row.outputs ?? "",
    workflowFile: row["workflow-file"] ?? "",
  };
}
