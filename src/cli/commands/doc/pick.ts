import { resolveDocumentPath } from "../../../config/document_path.ts";
import { categoriesOf, draw, readMethods } from "../../../documents/pick.ts";
import { printable } from "../../../formats/printable.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

export function run(call: Call): Outcome {
  const count = call.integer("count", 1);
  const seed = call.integer("seed") ?? Math.floor(Math.random() * 1e9);
  const methods = readMethods(resolveDocumentPath(call.args[0], call.projectIfAny()), call.value("category"));
  if (call.has("categories")) {
    const categories = categoriesOf(methods);
    const text = columns(categories.map(({ name, count }) => [name, String(count)]));
    return { json: { ok: true, categories }, text };
  }
  const rows = count ? draw(methods, count, seed) : methods;
  const records = rows.map((row) =>
    Object.entries(row).filter(([, cell]) => cell).map(([column, cell]) => printable(`${column}: ${cell}`)).join("\n")
  );
  const summary = count ? `To see more of this draw, also add --seed ${seed}.` : undefined;
  return {
    json: { ok: true, seed: count ? seed : null, rows },
    text: records.join("\n\n"),
    summary,
  };
}
