import { parseCsvRecords } from "../formats/csv.ts";
import { compareText, didYouMean } from "../formats/words.ts";
import { readText } from "../fs/read.ts";
import { TroupeError } from "../system/errors.ts";
import { sha256 } from "../system/hash.ts";

export type Method = Record<string, string>;

/** The rows of a method library, or of one of its categories. */
export function readMethods(path: string, category?: string): Method[] {
  const methods = parseCsvRecords(readText(path).text, path);
  if (methods[0]?.category === undefined) {
    const hint = "Start the file with a header such as category,name,steps.";
    throw new TroupeError('Cannot pick from it: it has no rows under a "category" column', { file: path, hint });
  }
  if (category === undefined) return methods;
  const chosen = methods.filter((method) => categoryOf(method) === categoryOf({ category }));
  if (chosen.length) return chosen;
  const names = categoriesOf(methods).map(({ name }) => name);
  const hint = didYouMean(category, names) ?? `Choose from: ${names.join(", ")}.`;
  throw new TroupeError(`Cannot pick from "${category}": there is no such category`, { file: path, hint });
}

export function categoriesOf(methods: readonly Method[]): { name: string; count: number }[] {
  return [...Map.groupBy(methods, categoryOf)].map(([name, rows]) => ({ name, count: rows.length }));
}

/** Up to `count` different rows. A seed draws the same ones on every machine. */
export function draw<Row>(methods: readonly Row[], count: number, seed: number): Row[] {
  return methods.map((method, index) => ({ method, rank: sha256(`${seed}:${index}`) }))
    .sort((a, b) => compareText(a.rank, b.rank)).slice(0, count).map(({ method }) => method);
}

function categoryOf({ category }: Method): string {
  return category.normalize("NFKC").toLowerCase().replace(/[\s.]+$/, "").trim();
}
