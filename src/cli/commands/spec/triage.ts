import { plural } from "../../../formats/words.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { triageSpec } from "../../../stories/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { writeOutcome } from "../sprint/options.ts";

export function run(call: Call): Outcome {
  const [path, ...texts] = call.args;
  const { spec, rows, deferredTo } = triageSpec(call.project(), path, texts, call.has("dry-run"));
  const actions = [...Map.groupBy(rows, ({ action }) => action)].map(([action, { length }]) => `${length} ${action}`);
  const counts = actions.length ? ` (${actions.join(", ")})` : "";
  const defers = rows.some(({ action }) => action === "defer");
  const lines = [`${displayPath(spec.path)}: ${plural(rows.length, "finding")} logged${counts}`];
  if (defers) lines.push(`The deferred ones are in ${displayPath(deferredTo)}.`);
  const json = { path: toPosix(spec.path), rows, deferred_to: defers ? toPosix(deferredTo) : null };
  return writeOutcome(call, json, lines);
}
