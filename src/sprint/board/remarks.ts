// Comments by which a team puts a story aside without giving its row such a state.

import type { Board } from "./board.ts";
import { readStoryNumber } from "./keys.ts";
import type { Row } from "./rows.ts";
import { isClosed, isParked, readState } from "./states.ts";

/** The word comes first, or after a version: `# V2 deferred`. Later on, it may be about something else. */
const PUT_OFF =
  /#\W*(?:v\d\S* )?(?:deferred|postponed|post-mvp|out[ -]of[ -]scope|descoped|cancell?ed)\b(?! (?:from|items?|work))/i;
const COMMENTED_ROW = /^\s*#\s*((?:epic-)?\d\S*): +([\w-]+)/;

/** The backlog rows with a comment such as `# out of scope`. */
export function putOffRows({ lines }: Board, rows: readonly Row[]): Row[] {
  return rows.filter(({ kind, state, line }) =>
    kind === "story" && state === "backlog" && PUT_OFF.test(lines[line - 1])
  );
}

/** The status of each row that is commented out as parked or closed, by its number: `1.3`, or `1` for an epic. */
export function removedRows({ lines, vocabulary }: Board): Map<string, string> {
  const removed = new Map<string, string>();
  for (const line of lines) {
    const [, key, status] = COMMENTED_ROW.exec(line) ?? [];
    if (!key) continue;
    const number = /^epic-(\d+)$/.exec(key)?.[1] ?? readStoryNumber(key)?.number;
    const state = readState("story", status, vocabulary);
    if (number && (isParked(state) || isClosed(state))) removed.set(number, status);
  }
  return removed;
}
