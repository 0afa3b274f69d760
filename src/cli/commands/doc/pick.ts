import { printable } from "../../../formats/printable.ts";
import { plural } from "../../../formats/words.ts";
import { displayPath, resolveTyped, toPosix } from "../../../fs/paths.ts";
import {
  byCategory,
  categoriesOf,
  drawMethods,
  type Method,
  methodName,
  methodSummary,
} from "../../../ideas/methods/library.ts";
import { savePicker } from "../../../ideas/methods/picker_page.ts";
import { selectMethods } from "../../../ideas/methods/selection.ts";
import { openMethodLibrary } from "../../../ideas/methods/skill_library.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

export function run(call: Call): Outcome {
  const count = call.integer("count", 1);
  const seed = call.integer("seed") ?? Math.floor(Math.random() * 1e9);
  const library = openMethodLibrary(call.args[0], call.projectIfAny());
  const filter = { categories: call.values("category"), names: call.values("name"), excluded: call.values("exclude") };
  const methods = selectMethods(library, filter);
  const path = toPosix(library.path);
  if (call.has("categories")) {
    const categories = categoriesOf(methods);
    const text = columns(categories.map(({ name, count }) => [name, String(count)]));
    return { json: { ok: true, path, categories }, text };
  }

  const rows = count ? drawMethods(methods, count, seed, call.has("spread")) : methods;
  const output = call.value("output");
  if (output !== undefined) return writePicker(rows, resolveTyped(output), call.has("dry-run"));
  const text = call.has("list") ? nameList(rows) : rows.map(wholeRow).join("\n\n");
  return {
    json: { ok: true, path, seed: count ? seed : null, rows },
    text: text || "No method is left to pick.",
    summary: count ? `To see more of this draw, also add --seed ${seed}.` : undefined,
  };
}

function writePicker(methods: Method[], path: string, dryRun: boolean): Outcome {
  savePicker(methods, path, dryRun);
  return {
    json: { ok: true, dry_run: dryRun, path: toPosix(path), count: methods.length },
    text: `${dryRun ? "Would write" : "Wrote"} ${displayPath(path)}, with ${plural(methods.length, "technique")}.`,
  };
}

function nameList(methods: readonly Method[]): string {
  const line = (method: Method): string =>
    `  ${[methodName(method), methodSummary(method)].filter(Boolean).join(": ")}`;
  return [...byCategory(methods)].flatMap(([category, rows]) => [category, ...rows.map(line)]).map(printable).join(
    "\n",
  );
}

function wholeRow(method: Method): string {
  const filled = Object.entries(method).filter(([, cell]) => cell);
  return filled.map(([column, cell]) => printable(`${column}: ${cell}`)).join("\n");
}
