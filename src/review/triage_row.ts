// One finding of a review, with its verdict and what is done about it, as an agent writes it on a command line.

import { oneLine } from "../formats/words.ts";
import { UsageError } from "../system/errors.ts";

export interface JudgedFinding {
  verdict: string;
  action: string;
  place: string;
  finding: string;
  /** For a rejection, its reason. */
  evidence: string;
}

/** The actions that each verdict allows. */
export type ActionsByVerdict = ReadonlyMap<string, readonly string[]>;

/** Only a bar with a space on each side divides a row, so `a || b` stays whole. */
export function rowCells(line: string): string[] {
  return oneLine(line).replace(/^\| | \|$/g, "").split(" | ");
}

export function parseJudgedFinding(line: string, allowed: ActionsByVerdict): JudgedFinding {
  const [verdict, action = "", place, finding, ...rest] = rowCells(line);
  const row = {
    verdict: verdict.toLowerCase(),
    action: action.toLowerCase(),
    place,
    finding,
    evidence: rest.join(" | "),
  };
  if (!row.evidence) {
    throw badRow(line, "it does not have five parts", "Write it as 'VERDICT | ACTION | PLACE | FINDING | EVIDENCE'.");
  }
  const actions = allowed.get(row.verdict);
  if (!actions) {
    throw badRow(line, `"${verdict}" is no verdict`, `The verdicts are: ${[...allowed.keys()].join(", ")}.`);
  }
  if (!actions.includes(row.action)) {
    throw badRow(
      line,
      `"${action}" is no action for that verdict`,
      `For ${row.verdict}, use one of: ${actions.join(", ")}.`,
    );
  }
  return row;
}

export function badRow(line: string, state: string, hint: string): UsageError {
  return new UsageError(`Cannot log "${[...oneLine(line)].slice(0, 60).join("")}": ${state}`, { hint });
}
