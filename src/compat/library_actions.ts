// The flags and subcommands that pick_methods and brain have in common.

import { join } from "node:path";
import { requireProject } from "../config/project.ts";
import { requireSkill, type Skill, skillAt } from "../config/skills.ts";
import { didYouMean } from "../formats/words.ts";
import { readText } from "../fs/read.ts";
import { drawMethods, findMethod, inCategories, withoutNames } from "../ideas/mod.ts";
import { UsageError } from "../system/errors.ts";
import { notice } from "../system/notices.ts";
import type { Arguments, Option } from "./arguments.ts";
import { countEach } from "./counts.ts";
import { type JsonObject, parseJsonInput, requireObjects } from "./json.ts";
import { type LibraryRow, readLibrary } from "./library_rows.ts";
import type { Action, Reply } from "./script.ts";

/** How one helper's library differs from the other's. */
export interface LibraryKind {
  skill: string;
  /** The library's path in the skill. */
  file: string;
  nameColumn: string;
  /** A row as it is listed, in the order of its columns. */
  listed(row: LibraryRow): Record<string, string>;
  /** What `show` prints, where that is more than the listed rows. */
  show?(rows: LibraryRow[], path: string): Reply;
  /** More flags for `random`. */
  drawOptions?: readonly Option[];
}

export const LIBRARY_OPTIONS: readonly Option[] = [{ name: "file" }, { name: "extra" }, {
  name: "json",
  kind: "switch",
}];

export function libraryActions(kind: LibraryKind): Record<string, Action> {
  const listing = (rows: readonly LibraryRow[]): Reply => asTable(rows.map(kind.listed));
  const action = (flags: Omit<Action, "run">, reply: (args: Arguments, library: Library) => Reply): Action => ({
    ...flags,
    run(args, folder) {
      const result = reply(args, openLibrary(kind, args, folder));
      return args.has("json") && !result.exitCode ? { ...result, text: undefined } : result;
    },
  });

  return {
    categories: action({ options: [] }, (_, { rows }) => {
      return asTable(countEach(rows.map(({ category }) => category)).map(([category, count]) => ({ category, count })));
    }),
    list: action({ options: [{ name: "category" }, { name: "all", kind: "switch" }] }, (args, { rows }) => {
      if (args.has("category") || args.has("all")) return listing(chosenRows(args, rows));
      throw new UsageError("argument error: it needs --category or --all", { hint: "`categories` has their names." });
    }),
    show: action({ options: [], operand: { name: "NAME", takes: "many" } }, (args, { rows, path }) => {
      const found: LibraryRow[] = [];
      const warnings: string[] = [];
      for (const name of args.values("NAME")) {
        const row = findMethod(rows, name);
        if (row) found.push(row);
        else warnings.push(lacks(`"${name}"`, didYouMean(name, rows.map((other) => other.name))));
      }
      return { ...found.length ? kind.show?.(found, path) ?? listing(found) : NOTHING_FOUND, warnings };
    }),
    random: action({
      options: [{ name: "number", short: "n", kind: "integer" }, { name: "category" }, ...kind.drawOptions ?? []],
    }, (args, { rows }) => {
      const pool = withoutNames(chosenRows(args, rows), args.values("exclude"));
      if (!pool.length) return { ...NOTHING_FOUND, warnings: ["Nothing is left to draw from."] };
      return listing(drawMethods(pool, args.integer("number") ?? 1, Math.random(), args.has("spread")));
    }),
  };
}

const NOTHING_FOUND: Reply = { json: [], text: "", exitCode: 1 };

interface Library {
  path: string;
  rows: LibraryRow[];
}

/** The library that `--file` names, or else the skill's own, with the rows of `--extra`. */
export function openLibrary(kind: LibraryKind, args: Arguments, scriptFolder?: string): Library {
  const ownSkill = (): Skill =>
    scriptFolder ? skillAt(join(scriptFolder, "..")) : requireSkill(requireProject(), kind.skill);
  const path = args.value("file") ?? join(ownSkill().folder, kind.file);
  return { path, rows: readLibrary(path, kind.nameColumn, readExtras(args.value("extra"), kind.nameColumn)) };
}

/** `--extra` is a JSON list, or the path of a file that holds one. */
function readExtras(extra: string | undefined, nameColumn: string): JsonObject[] {
  if (!extra) return [];
  const text = extra.trimStart().startsWith("[") ? extra : readText(extra).text;
  const example = `{"category": "…", "${nameColumn}": "…", "description": "…"}`;
  return requireObjects(parseJsonInput(text, "--extra"), "--extra", example);
}

/** The rows of each `--category`. */
function chosenRows(args: Arguments, rows: readonly LibraryRow[]): LibraryRow[] {
  for (const name of args.values("category")) {
    if (inCategories(rows, [name]).length) continue;
    notice(lacks(`category "${name}"`, didYouMean(name, rows.map(({ category }) => category))));
  }
  return inCategories(rows, args.values("category"));
}

function lacks(what: string, suggestion = ""): string {
  return `The library has no ${what}. ${suggestion}`.trimEnd();
}

/** One line for each record, with tabs between its values. */
function asTable(records: readonly object[]): Reply {
  const cell = (value: unknown): string => String(value).replace(/[\t\r\n]+/g, " ");
  return { json: records, text: `${records.map((record) => Object.values(record).map(cell).join("\t")).join("\n")}\n` };
}
