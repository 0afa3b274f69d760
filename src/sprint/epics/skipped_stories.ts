import { type Finding, warningAt } from "../../system/finding.ts";
import type { Row } from "../board/rows.ts";
import { type FoundEpics, readEpicFile } from "./epic_files.ts";
import { parseEpics } from "./epics.ts";

/** A warning for each skipped document with a story that neither the epics nor the board know. */
export function skippedStories({ skipped, stories }: FoundEpics, rows: readonly Row[]): Finding[] {
  if (!skipped.length) return [];
  const known = new Set([...stories, ...rows].map(({ number }) => number));
  return skipped.flatMap((path) => {
    const [first, ...more] = parseEpics([readEpicFile(path)]).stories.filter(({ number }) => !known.has(number));
    if (!first) return [];
    const subject = more.length ? `Story ${first.number} and ${more.length} more are` : `Story ${first.number} is`;
    const message = `${subject} not tracked: this file is not taken for a list of epics`;
    return warningAt(first, "skipped-file", message, "If it is one, name it and the others with --epic-file.");
  });
}
