// What becomes of a heading that has no row: a new row, or a question for the user.

import { toPosix } from "../../fs/paths.ts";
import { formatLocation, UsageError } from "../../system/errors.ts";
import { type Finding, warningAt } from "../../system/finding.ts";
import type { Board } from "../board/board.ts";
import { readStoryNumber } from "../board/keys.ts";
import { removedRows } from "../board/remarks.ts";
import type { Row } from "../board/rows.ts";
import type { Story } from "../epics/epics.ts";
import { isRenumbered, sectionOf } from "./match.ts";
import { Relatives } from "./relatives.ts";

/** A story number that stands for more than one title. */
export interface Conflict {
  /** Such as `1.2`. */
  number: string;
  /** `title`: a row has the number and other words, or the words and another number. `duplicate`: several headings. */
  kind: "title" | "duplicate";
  headings: { title: string; key: string; file: string; line: number }[];
  rows: { key: string; status: string; line: number }[];
  message: string;
  /** The flags that settle it. */
  hint: string;
}

/** The user's answers to conflicts. */
export interface ConflictAnswers {
  /** Numbers whose heading and row are one story. The board remembers it in a comment. */
  same?: readonly string[];
  /** Numbers whose headings are stories of their own. Each gets a row. */
  distinct?: readonly string[];
}

export interface Unmatched {
  /** The stories that get a row. */
  added: Story[];
  /** The numbers for which the user has given an answer. */
  answered: ReadonlySet<string>;
  /** Headings that the user has tied to a row's key. */
  tied: [Story, string][];
  /** The rows into which a story was split, such as `1-2a` and `1-2b` for story 1.2. */
  parts: Row[];
  conflicts: Conflict[];
  warnings: Finding[];
}

export function settleUnmatched(
  stories: readonly Story[],
  board: Board,
  matches: ReadonlyMap<Story, Row>,
  answers: ConflictAnswers,
): Unmatched {
  const { rows } = board;
  const answerTo = readAnswers(answers, stories);
  const answered = new Set(answerTo.keys());
  const result: Unmatched = { added: [], answered, tied: [], parts: [], conflicts: [], warnings: [] };
  if (matches.size === stories.length) return result;

  // On a first plan, nothing can be in dispute but two headings with one number.
  const isFirstPlan = !rows.length && !answerTo.size && !stories.some(({ struck }) => struck);
  if (isFirstPlan && new Set(stories.map(({ number }) => number)).size === stories.length) {
    return { ...result, added: [...stories] };
  }

  const rowsOf = Map.groupBy(rows, ({ number }) => number);
  const owned = new Set(matches.values());
  const foreign = foreignSections(stories, matches, answerTo);
  const removed = removedRows(board);
  const relatives = new Relatives(rows, matches);
  const warn = (story: Story, reason: string): void => void result.warnings.push(noRowWarning(story, reason));

  for (const [number, sameNumber] of Map.groupBy(stories, ({ number }) => number)) {
    const answer = answerTo.get(number);
    const open = sameNumber.filter((story) => {
      if (matches.has(story)) return false;
      if (story.struck && !answer) warn(story, "its heading is crossed out or marked as removed");
      return !story.struck || answer;
    });
    if (!open.length) continue;
    const removedAs = removed.get(number) ?? removed.get(open[0].epic);
    if (removedAs && !answer && !rowsOf.has(number)) {
      warn(open[0], `the board has it commented out as ${removedAs}`);
      continue;
    }
    const doubt = foreign.get(sectionOf(open[0]));
    const existing = rowsOf.get(number) ?? (doubt ? [] : relatives.rowsLike(open[0]));
    const parts = rowsOf.has(number) ? [] : relatives.partsOf(open[0]);
    if (answer === "distinct") result.added.push(...open);
    else if (open.length === 1 && parts.length > 1) result.parts.push(...parts);
    else if (open.length === 1 && !existing.length) {
      if (doubt) warn(open[0], doubt);
      else result.added.push(open[0]);
    } else if (answer === "same") {
      const key = (existing.find((row) => !owned.has(row)) ?? existing[0] ?? open[0]).key;
      if (!existing.length) result.added.push(...open.splice(0, 1));
      for (const story of open) result.tied.push([story, key]);
    } else result.conflicts.push(conflictOf(number, sameNumber, existing));
  }
  return result;
}

export function noRowWarning(story: Story, reason: string): Finding {
  const hint = `If it needs one, plan again with --distinct ${story.number}.`;
  return warningAt(story, "untracked-story", `Story ${story.number} gets no row: ${reason}`, hint);
}

function readAnswers(answers: ConflictAnswers, stories: readonly Story[]): Map<string, keyof ConflictAnswers> {
  const answerTo = new Map<string, keyof ConflictAnswers>();
  for (const flag of ["same", "distinct"] as const) {
    for (const typed of answers[flag] ?? []) {
      const number = readStoryNumber(typed)?.number;
      if (!number || !stories.some((story) => story.number === number)) {
        throw new UsageError(`Cannot use "${typed}" for --${flag}: no story heading has that number`, {
          hint: "Give a number that `troupe sprint plan` lists as a conflict, such as 1.2.",
        });
      }
      if (flag === "distinct" && answerTo.get(number) === "same") {
        throw new UsageError(`Cannot take ${number} as both --same and --distinct`, { hint: "Choose one." });
      }
      answerTo.set(number, flag);
    }
  }
  return answerTo;
}

/** The epics in the files that only share a number with one on the board, each with the reason to think so. */
function foreignSections(
  stories: readonly Story[],
  matches: ReadonlyMap<Story, Row>,
  answerTo: ReadonlyMap<string, unknown>,
): Map<string, string> {
  const sections = new Map<string, string>();
  const owners = new Map<string, Story>();
  for (const [story, row] of matches) {
    if (!isRenumbered(story, row)) owners.set(story.number, story);
    else sections.set(sectionOf(story), `the board has its neighbours in epic ${row.epic}`);
  }
  for (const story of stories) {
    const owner = !matches.has(story) && owners.get(story.number);
    if (owner) {
      sections.set(sectionOf(story), `the board's epic ${story.epic} is that of ${formatLocation(owner.file)}`);
    }
  }
  for (const story of stories) {
    if (owners.get(story.number) === story || answerTo.has(story.number)) sections.delete(sectionOf(story));
  }
  return sections;
}

function conflictOf(number: string, stories: readonly Story[], rows: readonly Row[]): Conflict {
  const claims = [
    ...stories.map(({ title, file, line }) => `"${title}" in ${formatLocation(file, line)}`),
    ...rows.map(({ key }) => `${key} on the board`),
  ];
  return {
    number,
    kind: stories.length > 1 ? "duplicate" : "title",
    headings: stories.map(({ title, key, file, line }) => ({ title, key, file: toPosix(file), line })),
    rows: rows.map(({ key, status, line }) => ({ key, status, line })),
    message: `Story ${number} is ${claims.join(", and ")}`,
    hint: `Plan again with --same ${number} if they are one story, or --distinct ${number} to give each a row.`,
  };
}
