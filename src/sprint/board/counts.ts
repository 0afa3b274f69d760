// Counts and lists that `plan`, `status` and `validate` all report.

import type { Row } from "./rows.ts";
import type { State } from "./states.ts";

/** How many rows are in each state. An unknown status is counted under its own word. */
export type Counts = Record<string, number>;

/** A row, and its status as written. */
export interface KeyedStatus {
  key: string;
  /** As written. */
  status: string;
}

/** A status that is read as another word. */
export interface MappedStatus {
  key: string;
  /** As written. */
  from: string;
  /** As read. */
  to: State;
}

export function countStates(rows: readonly Row[]): Counts {
  const counts = new Map<string, number>();
  for (const { state, status } of rows) {
    const word = state ?? (status || "none");
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return Object.fromEntries(counts);
}

export function keyedStatuses(rows: readonly Row[]): KeyedStatus[] {
  return rows.map(({ key, status }) => ({ key, status }));
}

/** The statuses that are not spelled as a state. */
export interface OddStatuses {
  /** Those that are read as another word. */
  legacy_mapped: MappedStatus[];
  /** Those that are unknown. */
  illegal: KeyedStatus[];
}

export function oddStatuses(rows: readonly Row[]): OddStatuses {
  return { legacy_mapped: mappedStatuses(rows), illegal: keyedStatuses(rows.filter(({ state }) => !state)) };
}

export function mappedStatuses(rows: readonly Row[]): MappedStatus[] {
  return rows.flatMap(({ key, status, state }) => state && state !== status ? { key, from: status, to: state } : []);
}
