// A library of elicitation methods or brainstorming techniques: the rows of a CSV file, and a user's additions.

import { parseCsvRecords } from "../../formats/csv.ts";
import { compareText } from "../../formats/words.ts";
import { readText } from "../../fs/read.ts";
import { TroupeError } from "../../system/errors.ts";
import { sha256 } from "../../system/hash.ts";

/** A row by the titles of its columns. Libraries differ in their columns, but each has a `category`. */
export type Method = Record<string, string>;

/** The rows of a CSV file, which must have a `category` column. */
export function readMethods(path: string): Method[] {
  const methods = parseCsvRecords(readText(path).text, path);
  if (methods[0]?.category !== undefined) return methods;
  const hint = "Start the file with a header such as category,name,steps.";
  throw new TroupeError('Cannot pick from it: it has no rows under a "category" column', { file: path, hint });
}

/** The name, under Troupe's title for that column or one of BMad Method's. */
export function methodName({ name, method_name, technique_name }: Method): string {
  return name || method_name || technique_name || "";
}

/** One line to choose a method by. */
export function methodSummary({ use_when, description, steps }: Method): string {
  return use_when || description || steps || "";
}

/** An addition takes the place and the number of its namesake, or else goes last. */
export function withAdditions<M extends Method>(methods: readonly M[], additions: readonly M[]): M[] {
  const all = [...methods];
  const places = new Map(all.map((method, index) => [matchKey(methodName(method)), index]));
  for (const addition of additions) {
    const place = places.getOrInsert(matchKey(methodName(addition)), all.length);
    const num = all[place]?.num;
    all[place] = num ? { ...addition, num } : addition;
  }
  return all;
}

export function categoriesOf(methods: readonly Method[]): { name: string; count: number }[] {
  return [...byCategory(methods)].map(([name, rows]) => ({ name, count: rows.length }));
}

/** The methods in any of these categories. With none named, all methods. */
export function inCategories<M extends Method>(methods: readonly M[], categories: readonly string[]): M[] {
  const wanted = new Set(categories.map(matchKey));
  return methods.filter(({ category }) => !wanted.size || wanted.has(matchKey(category)));
}

export function withoutNames<M extends Method>(methods: readonly M[], names: readonly string[]): M[] {
  const unwanted = new Set(names.map(matchKey));
  return methods.filter((method) => !unwanted.has(matchKey(methodName(method))));
}

/** The method of this name, or else of this number. */
export function findMethod<M extends Method>(methods: readonly M[], nameOrNumber: string): M | undefined {
  const key = matchKey(nameOrNumber);
  return methods.findLast((method) => matchKey(methodName(method)) === key) ??
    methods.findLast(({ num }) => num !== "" && num === key);
}

/**
 * Up to `count` different methods. A seed draws the same ones on every machine. With `spread`, no category comes again
 * until each has had its turn.
 */
export function drawMethods<M extends Method>(methods: readonly M[], count: number, seed: number, spread = false): M[] {
  const most = Math.max(0, count);
  const shuffled = methods.map((method, index) => ({ method, rank: sha256(`${seed}:${index}`) }))
    .sort((a, b) => compareText(a.rank, b.rank)).map(({ method }) => method);
  if (!spread) return shuffled.slice(0, most);
  return [...byCategory(shuffled).values()].flatMap((group) => group.map((method, turn) => ({ method, turn })))
    .sort((a, b) => a.turn - b.turn).slice(0, most).map(({ method }) => method);
}

export function byCategory<M extends Method>(methods: readonly M[]): Map<string, M[]> {
  return Map.groupBy(methods, ({ category }) => matchKey(category));
}

function matchKey(text: string): string {
  return text.normalize("NFKC").toLowerCase().replace(/[\s.]+$/, "").trim();
}
