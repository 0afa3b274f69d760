import { encodeText } from "../../formats/encoding.ts";
import { lineEnd, splitLines } from "../../formats/lines.ts";
import { slugify } from "../../formats/words.ts";
import { CONFLICT_MARKER } from "../../formats/yaml_entries.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { withFileLock } from "../../fs/flock.ts";
import { toPosix } from "../../fs/paths.ts";
import { readText } from "../../fs/read.ts";
import { stat } from "../../fs/stat.ts";
import { saveText, writeAtomic } from "../../fs/write.ts";
import { TroupeError } from "../../system/errors.ts";
import { errorsAmong } from "../../system/finding.ts";
import { type Board, boardField, parseBoard, ROWS_KEY } from "../board/board.ts";
import { type Counts, countStates } from "../board/counts.ts";
import { BoardDraft } from "../board/draft.ts";
import { epicId, readEpicKey, readStoryNumber } from "../board/keys.ts";
import { newBoard } from "../board/new_board.ts";
import { repaired } from "../board/repairs.ts";
import { isFinished, rank, readState, type Vocabulary } from "../board/states.ts";
import { readEpics } from "../epics/epic_files.ts";
import type { Story } from "../epics/epics.ts";
import { openSprint, readAnyBoard, type Sprint, type SprintOptions, type WriteOptions } from "../sprint.ts";
import { checkBoard } from "../validate.ts";
import { type Salvaged, salvageRows } from "./salvage.ts";

export interface RebuildResult {
  path: string;
  /** The copy of the old file; `null` when the board needed no rebuilding. */
  backup: string | null;
  /** The states of the rows, afterwards. */
  counts: Counts;
  /** The keys that had several statuses, each with the one that was kept. */
  chosen: { key: string; status: string; others: string[] }[];
  /** The top-level keys that are now only in the backup. */
  left_out: string[];
}

const HEADER_KEYS = ["generated", "project", "project_key", "tracking_system", "story_location"];

/** Replaces a board that cannot be mended by a new one with every state that could be read. It keeps a backup. */
export function rebuildSprint(options: SprintOptions & WriteOptions = {}): RebuildResult {
  const sprint = openSprint(options);
  // This names a missing board before the lock would create its folder.
  readAnyBoard(sprint);
  return options.dryRun ? rebuild(sprint, options) : withFileLock(sprint.statusFile, () => rebuild(sprint, options));
}

function rebuild(sprint: Sprint, { dryRun, date }: WriteOptions): RebuildResult {
  const { statusFile, vocabulary } = sprint;
  const file = readText(statusFile);
  const old = parseBoard(file.text, statusFile, vocabulary);
  const path = toPosix(statusFile);
  if (!old.faults.length && isValid(repaired(old))) {
    return { path, backup: null, counts: countStates(old.rows), chosen: [], left_out: [] };
  }
  const salvaged = salvageRows(splitLines(file.text), vocabulary);
  if (!salvaged.length) {
    throw new TroupeError("Cannot rebuild the board: no story with a status can be read in it", {
      file: statusFile,
      hint: "Move the file away, and run `troupe sprint plan`.",
    });
  }

  const headings = Map.groupBy(readEpics(sprint).stories, ({ number }) => number);
  const chosen: RebuildResult["chosen"] = [];
  const rows = [...Map.groupBy(salvaged, (row) => keyOf(row, headings))].map(([key, versions]) => {
    const { status, comment } = furthest(key, versions, vocabulary);
    const others = [...new Set(versions.map((version) => version.status))].filter((other) => other !== status);
    if (others.length) chosen.push({ key, status, others });
    return `  ${formatYamlScalar(key)}: ${formatYamlScalar(status)}${comment && ` ${comment}`}\n`;
  });
  const text = newBoard(sprint, { date }, "") + rows.join("");
  const draft = new BoardDraft(parseBoard(text, statusFile, vocabulary));
  for (const key of HEADER_KEYS) {
    const value = boardField(old, key);
    if (value) draft.setField(key, value);
  }
  const { board, leftOut } = withOtherSections(draft.board, old);

  const backup = freeBackupPath(statusFile);
  if (!dryRun) {
    writeAtomic(backup, encodeText(file.text, file, statusFile));
    saveText(file, board.lines.join("").replace(/\r?\n/g, lineEnd(file.text)));
  }
  return { path, backup: toPosix(backup), counts: countStates(board.rows), chosen, left_out: leftOut };
}

function isValid(board: Board): boolean {
  return !errorsAmong(checkBoard(board)).length;
}

/** A bare number becomes a key with the row's own title, or else that of the only heading with the number. */
function keyOf({ name, title }: Salvaged, headings: ReadonlyMap<string, Story[]>): string {
  if (readEpicKey(name)) return /^epic[_ ]\d/i.test(name) ? `epic-${epicId(name.split(/[:–—]/)[0].trim())}` : name;
  const id = readStoryNumber(name.replace(":", ""));
  if (!id || !/^(?:story[-_ ]?)?\d/i.test(name) || (id.slug && !name.includes(" "))) return name;
  const [heading, another] = headings.get(id.number) ?? [];
  const slug = slugify(title || id.slug);
  if (!slug && heading && !another) return heading.key;
  return [id.epic, id.story.replace(".", "-"), slug].filter(Boolean).join("-");
}

/** The version of a row that is furthest along; of equals, the last. */
function furthest(key: string, versions: readonly Salvaged[], vocabulary: Vocabulary): Salvaged {
  const kind = readEpicKey(key)?.kind ?? "story";
  const progress = ({ status }: Salvaged): number => {
    const state = readState(kind, status, vocabulary);
    if (!state) return -2;
    return isFinished(state) ? rank(kind, "done") : rank(kind, state);
  };
  return versions.reduce((best, version) => progress(version) >= progress(best) ? version : best);
}

/** Carries over the old file's other top-level keys, such as its action items, where they are valid and hold no rows. */
function withOtherSections(fresh: Board, old: Board): { board: Board; leftOut: string[] } {
  let board = fresh;
  const leftOut: string[] = [];
  for (const { key, line, end } of old.sections.values()) {
    if (key === ROWS_KEY || fresh.sections.has(key)) continue;
    const lines = old.lines.slice(line - 1, end).filter((text) => !CONFLICT_MARKER.test(text));
    if (salvageRows(lines, old.vocabulary).length) {
      leftOut.push(key);
      continue;
    }
    const longer = parseBoard(`${board.lines.join("")}${lines.join("").trimEnd()}\n`, old.file, old.vocabulary);
    if (!longer.faults.length && isValid(repaired(longer))) board = repaired(longer);
    else leftOut.push(key);
  }
  return { board, leftOut };
}

function freeBackupPath(file: string): string {
  let path = `${file}.bak`;
  for (let number = 2; stat(path); number++) path = `${file}.bak${number}`;
  return path;
}
