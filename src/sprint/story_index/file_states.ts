// What a story's work files say about its state, and where that is not what its row says.

import { basename } from "node:path";
import { readText, type TextFile } from "../../fs/read.ts";
import { type Finding, warningAt } from "../../system/finding.ts";
import type { Row } from "../board/rows.ts";
import { isClosed, isParked, readState, type State, statusWord, type Vocabulary } from "../board/states.ts";
import { wordOverlap } from "../epics/titles.ts";
import { readStatus } from "./status_line.ts";
import type { NamedRow, StoryFiles } from "./story_files.ts";
import type { StoryIndex } from "./story_index.ts";
import { isAccepted, rowStateOf, type WorkFile } from "./work_file.ts";

/** A work file that gives its story another state than the row does. */
export interface Disagreement {
  row: Row;
  file: TextFile;
  isSpec: boolean;
  /** The file's status, as written. */
  written: string;
  /** The row's state that goes with it. */
  state: State;
}

/** Words by which a story file says that it is ready, and which no board uses. */
const READY_WORDS = ["ready", "approved", "ready-for-development"];

/** The row states that agree with a spec's status. A spec is done as soon as its story goes to review. */
const ROWS_OF_SPEC = new Map<string, State[]>([
  ["draft", ["backlog", "ready-for-dev", "in-progress"]],
  ["in-review", ["in-progress", "review"]],
  ["done", ["review", "done"]],
]);

/** The backlog stories whose work file is further along, each with that file's state. No other file is opened. */
export function fileStates(index: StoryIndex, rows: readonly (NamedRow & { state?: State })[]): Map<string, State> {
  const states = new Map<string, State>();
  const files = index.filesOf(rows);
  if (!files.size) return states;
  for (const row of rows) {
    if (row.state !== "backlog") continue;
    const { storyPath, spec } = files.get(row.key) ?? {};
    const stated = storyPath ? storyFileState(storyPath, row, index.board.vocabulary) : undefined;
    const state = stated && stated !== "backlog" ? stated : spec && specState(spec);
    if (state && state !== "backlog") states.set(row.key, state);
  }
  return states;
}

/** The files that disagree with their rows. A row that is parked or closed has the last word. */
export function disagreements(
  rows: readonly Row[],
  files: ReadonlyMap<string, StoryFiles>,
  vocabulary?: Vocabulary,
): Disagreement[] {
  return rows.flatMap((row) => {
    if (!row.state || isParked(row.state) || isClosed(row.state)) return [];
    const { storyPath, spec } = files.get(row.key) ?? {};
    return [storyPath ? readText(storyPath) : undefined, spec].flatMap((file) => {
      const written = file && readStatus(file.text, vocabulary);
      if (!written) return [];
      const isSpec = file === spec;
      const plain = readState("story", written, vocabulary);
      const agreeing = (isSpec && ROWS_OF_SPEC.get(statusWord(written))) || (plain && [plain]);
      if (!agreeing || agreeing.some((one) => one === row.state)) return [];
      return { row, file, isSpec, written, state: (isSpec && specState(spec)) || agreeing[0] };
    });
  });
}

/** A warning that a file says `status`, and the row `key` says `row`. */
export function disagreementFinding(
  { key, row, file, status }: Record<"key" | "row" | "file" | "status", string>,
): Finding {
  const message = `${key} is ${row} on the board, but ${status} in this file`;
  return warningAt(
    { file },
    "file-disagrees",
    message,
    "Settle it with `troupe sprint sync`, or choose a side with its --prefer.",
  );
}

/** A file without a status is a written story if it is named like its row. Any unknown status means "not yet". */
function storyFileState(path: string, { slug }: NamedRow, vocabulary?: Vocabulary): State | undefined {
  const { text } = readText(path);
  const written = readStatus(text, vocabulary);
  if (written) {
    return readState("story", written, vocabulary) ??
      (READY_WORDS.includes(statusWord(written)) ? "ready-for-dev" : undefined);
  }
  const words = basename(path, ".md").replace(/^\D*(?:\d+[a-z]?[-_.]?s?(?=\d))*\d+[a-z]?|^story$/i, "");
  const isStory = wordOverlap(words, slug) > 0 || /^#+ \W*(?:story \S*\d|acceptance criteria)/im.test(text);
  return isStory ? "ready-for-dev" : undefined;
}

function specState(spec: WorkFile): State | undefined {
  return isAccepted(spec) ? "done" : rowStateOf(spec.status) ?? readState("story", spec.status);
}
