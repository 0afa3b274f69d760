import { printable } from "../../../formats/printable.ts";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import type { State } from "../../../sprint/board/states.ts";
import { setStory } from "../../../stories/mod.ts";
import { findingHeadline, findingsJson } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { rowLines } from "../../views/row_move.ts";
import { writeOutcome } from "../sprint/options.ts";

export function run(call: Call): Outcome {
  const state = call.args[1] as State;
  const request = { story: call.args[0], state, force: call.has("force"), dryRun: call.has("dry-run") };
  const { name, from, changed, files, row, findings } = setStory(call.project(), request);
  call.warn(findings.map((finding) => printable(findingHeadline(finding))));
  const lines = [...files.map((path) => `${displayPath(path)}: ${state}`), ...rowLines(row)];
  if (!lines.length) {
    lines.push(`Nothing to move: ${name} ${from === state ? `is ${state}` : "has no row on a board"}.`);
  }
  const json = { story: name, from: from ?? null, to: state, changed, files: files.map((path) => toPosix(path)) };
  return writeOutcome(call, { ...json, row: row ?? null, findings: findingsJson(findings) }, lines);
}
