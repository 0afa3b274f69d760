import type { MoveResult } from "../../sprint/set.ts";

/** What came of moving a row of the board, and what followed for its epic. */
export function rowLines(move: MoveResult | undefined): string[] {
  if (!move) return [];
  const { key, from, to, skipped, epic_started, epic_finished } = move;
  if (skipped === "same-state") return [`${key} stays ${from}`];
  if (skipped) return [`${key} stays ${from}: moving it to ${to} needs --force`];
  return [
    `${key}: ${from || "no status"} -> ${to}`,
    ...epic_started ? [`${epic_started}: backlog -> in-progress`] : [],
    ...epic_finished ? [`Epic ${epic_finished} is finished: that was its last open story.`] : [],
  ];
}
