import { plural } from "../../../formats/words.ts";
import { displayPath } from "../../../fs/paths.ts";
import { rebuildSprint } from "../../../sprint/repair/rebuild.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { sprintOptions, writeOutcome } from "./options.ts";

export function run(call: Call): Outcome {
  const result = rebuildSprint(sprintOptions(call));
  const { path, backup, counts, chosen, left_out: leftOut } = result;
  if (!backup) {
    const verdict = `${displayPath(path)} needs no rebuilding: \`troupe sprint validate --fix\` mends any error in it.`;
    return writeOutcome(call, result, [verdict]);
  }
  const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
  const states = Object.entries(counts).map(([state, count]) => `${count} ${state}`).join(", ");
  const lines = [
    `${displayPath(path)}: rebuilt with ${plural(total, "row")} (${states})`,
    ...chosen.map(({ key, status, others }) => `  ${key}: kept ${status}, and not ${others.join(" or ")}`),
    `The old file, with its comments${leftOut.map((key) => ` and "${key}"`).join("")}, is in ${displayPath(backup)}.`,
    "`troupe sprint plan` adds any rows that are missing.",
  ];
  return writeOutcome(call, result, lines);
}
