import { basename } from "node:path";
import { parseBoard } from "../../src/sprint/board/board.ts";
import { IMPLEMENTATION, PLANNING, PROJECT } from "../helpers/project.ts";

export const BOARD = `${IMPLEMENTATION}/sprint-status.yaml`;
export const EPICS = `${PLANNING}/epics.md`;
export const HEAD = "generated: 2026-01-02\nlast_updated: 2026-01-02\nproject: garden\n";
export const LAMPS = "## Epic 1: Lamps\n### Story 1.1: Lamp\n### Story 1.2: Switch\n";

/** Makes "now" 2026-03-04 12:00:05 UTC. */
export const MARCH = { env: { SOURCE_DATE_EPOCH: String(Date.UTC(2026, 2, 4, 12, 0, 5) / 1000) } };

/** A board whose rows are given as `key: status, key: status`. */
export function board(rows, head = HEAD) {
  return `${head}development_status:\n${rows.split(", ").filter(Boolean).map((row) => `  ${row}\n`).join("")}`;
}

/** A project with these epics, this board if any, and other files. */
export function project(epics, rows?, files = {}) {
  const text = rows?.includes("\n") ? rows : rows === undefined ? undefined : board(rows);
  return { ...PROJECT, ...(epics && { [EPICS]: epics }), ...(text && { [BOARD]: text }), ...files };
}

/** The board's rows, as {@linkcode board} takes them. */
export function rowsOf(box, file = BOARD) {
  return parseBoard(box.read(file).replace(/^\uFEFF/, "")).rows.map(({ key, status }) => `${key}: ${status}`).join(
    ", ",
  );
}

/** The text without its `last_updated` line. */
export function undated(text) {
  return text.replace(/^last_updated:.*\r?\n/m, "");
}

/** Runs a command, and returns each read and write of a file that it made, with whether it held a lock then. */
export async function fileAccesses(box, line) {
  const { readFileSync, renameSync } = Deno;
  const { tryLockSync } = Deno.FsFile.prototype;
  const accesses = [];
  let locks = 0;
  const record = (action, path) => accesses.push({ action, name: basename(String(path)), locked: locks > 0 });
  Deno.readFileSync = (path) => (record("read", path), readFileSync(path));
  Deno.renameSync = (from, to) => (record("write", to), renameSync(from, to));
  Deno.FsFile.prototype.tryLockSync = function (exclusive) {
    if (!tryLockSync.call(this, exclusive)) return false;
    locks++;
    this[Symbol.dispose] = () => (locks--, this.close());
    return true;
  };
  try {
    await box.ok(line);
  } finally {
    Object.assign(Deno, { readFileSync, renameSync });
    Deno.FsFile.prototype.tryLockSync = tryLockSync;
  }
  return accesses;
}
