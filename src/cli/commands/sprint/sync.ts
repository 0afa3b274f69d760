import { plural } from "../../../formats/words.ts";
import { displayPath } from "../../../fs/paths.ts";
import { disagreementFinding } from "../../../sprint/mod.ts";
import { type StatusChange, syncSprint } from "../../../sprint/repair/sync.ts";
import { UsageError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { sprintOptions, writeOutcome } from "./options.ts";

export function run(call: Call): Outcome {
  const prefer = call.value("prefer");
  if (prefer !== undefined && prefer !== "board" && prefer !== "files") {
    throw new UsageError(`Cannot use "${prefer}" for --prefer`, { hint: "Choose from: board, files." });
  }
  const result = syncSprint({ ...sprintOptions(call), prefer });
  const { changes, unsettled } = result;
  const findings = unsettled.map(disagreementFinding);
  const lines = changes.map(changeLine);
  if (changes.length) {
    const rows = changes.filter(({ file }) => !file).length;
    lines.push(`${plural(rows, "row")} and ${plural(changes.length - rows, "file")} changed.`);
  }
  for (const { key, row, file, status } of unsettled) {
    lines.push(`Left alone: ${key} is ${row} on the board, but ${status} in ${displayPath(file)}`);
  }
  if (unsettled.length) lines.push("Choose a side with --prefer board or --prefer files.");
  return writeOutcome(call, { ...result, findings }, lines.length ? lines : ["The files and their rows agree."]);
}

function changeLine({ key, file, from, to }: StatusChange): string {
  return `${file ? displayPath(file) : `${key} on the board`}: ${from} -> ${to}`;
}
