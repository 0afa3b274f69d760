// Pairs each story heading with its row, trying the surest rule first.

import type { Board } from "../board/board.ts";
import { readStoryNumber } from "../board/keys.ts";
import type { Row } from "../board/rows.ts";
import type { Story } from "../epics/epics.ts";
import { compactTitle, isNonLatin, isSlugOf, wordOverlap } from "../epics/titles.ts";

const SAME_STORY = /^\s*# troupe: (\S+) is the same story as (.+)/;

/** The comment by which a board remembers that a heading's key stands for one of its rows. */
export function sameStoryComment(headingKey: string, rowKey: string): string {
  return `# troupe: ${headingKey} is the same story as ${rowKey}`;
}

/** A matching under way. Each rule sees only the stories that the rules before it left open. */
class Matching {
  readonly matches = new Map<Story, Row>();
  readonly #owned = new Set<Row>();
  #byNumber?: Map<string | undefined, Row[]>;

  constructor(public open: readonly Story[], readonly rows: readonly Row[]) {}

  apply(rule: (story: Story) => Row | undefined): void {
    this.open = this.open.filter((story) => {
      const row = rule(story);
      if (!row) return true;
      this.#owned.add(row);
      this.matches.set(story, row);
      return false;
    });
  }

  isFree(row: Row): boolean {
    return !this.#owned.has(row);
  }

  numbered(number: string): Row[] {
    this.#byNumber ??= Map.groupBy(this.rows, ({ number }) => number);
    return this.#byNumber.get(number) ?? [];
  }

  freeNumbered(number: string): Row[] {
    return this.numbered(number).filter((row) => this.isFree(row));
  }
}

/** The row of each story that has one. Only rows of one number are compared, so the cost is linear. */
export function matchStories(board: Board, stories: readonly Story[]): Map<Story, Row> {
  const matching = new Matching(stories, board.rows.filter(({ kind }) => kind === "story"));
  if (!matching.rows.length) return matching.matches;
  matchByKey(matching, board);
  if (matching.open.length) matchBySlug(matching);
  if (matching.open.length) matchOwnNumbering(matching);
  if (matching.open.length) matchByWords(matching, stories);
  return matching.matches;
}

/** By the key that the heading would get, or the one that the user has tied to it. */
function matchByKey(matching: Matching, board: Board): void {
  const byKey = new Map<string | undefined, Row>(matching.rows.map((row) => [row.key, row]));
  matching.apply(({ key }) => byKey.get(key));
  if (!matching.open.length) return;
  const remembered = rememberedKeys(board);
  matching.apply(({ key }) => byKey.get(remembered.get(key)));
}

/** By a key that another tool made from the same number and title. */
function matchBySlug(matching: Matching): void {
  const find = (number: string, title: string): Row | undefined =>
    matching.freeNumbered(number).find(({ slug }) => isSlugOf(slug, title));
  matching.apply(({ number, title }) => find(number, title));
  // A title that starts with a number makes its key look as if it had three parts.
  matching.apply(({ key, number }) => {
    const id = readStoryNumber(key);
    return id && id.number !== number ? find(id.number, id.slug) : undefined;
  });
}

/** By title, where a file numbers an epic differently from the board. The rest of that epic then stays unmatched. */
function matchOwnNumbering(matching: Matching): void {
  const free = matching.rows.filter((row) => matching.isFree(row));
  const renumbered = findRenumbered(matching.open, free, new Set([...matching.matches.keys()].map(sectionOf)));
  if (!renumbered.size) return;
  matching.apply((story) => {
    const row = renumbered.get(story);
    return row && matching.isFree(row) ? row : undefined;
  });
  const sections = new Set([...renumbered.keys()].map(sectionOf));
  matching.open = matching.open.filter((story) => !sections.has(sectionOf(story)));
}

/** By number, where the title has only been reworded or cannot be compared with the key. */
function matchByWords(matching: Matching, stories: readonly Story[]): void {
  const headings = Map.groupBy(stories, ({ number }) => number);
  const fit = (row: Row, { qualifier, title }: Story): number => wordOverlap(row.slug, `${qualifier} ${title}`);
  // After a story is inserted, a row may have the number of one heading and the very title of the next.
  const titles = new Set(stories.map(({ epic, title }) => `${epic} ${compactTitle(title)}`));
  const hasOtherTitle = (row: Row, { epic }: Story): boolean =>
    row.slug !== "" && titles.has(`${epic} ${compactTitle(row.slug)}`);
  matching.apply((story) => {
    const [best] = matching.freeNumbered(story.number).sort((a, b) => fit(b, story) - fit(a, story));
    if (!best || hasOtherTitle(best, story)) return undefined;
    const sameNumber = headings.get(story.number) ?? [];
    if (sameNumber.some((other) => !matching.matches.has(other) && fit(best, other) > fit(best, story))) {
      return undefined;
    }
    const isUnique = sameNumber.length === 1 && matching.numbered(story.number).length === 1;
    const cannotCompare = !story.title || isNonLatin(story.title);
    return fit(best, story) >= 0.5 || (isUnique && cannotCompare) ? best : undefined;
  });
}

/** Whether a story's row has another number than its heading, other than by a title that starts with a digit. */
export function isRenumbered(story: Story, { number }: Row): boolean {
  return number !== story.number && !number?.startsWith(`${story.number}.`);
}

/** An id for the story's epic within its file, since two files may each have an epic 1. */
export function sectionOf({ file, epic }: Story): string {
  return `${epic} ${file}`;
}

/**
 * A file may number its stories from 1.1, while the board knows them as 13.1 or 44.1.1. That takes an epic of which no
 * story is on the board by number, and at least half by title.
 */
function findRenumbered(stories: readonly Story[], rows: readonly Row[], anchored: Set<string>): Map<Story, Row> {
  const matches = new Map<Story, Row>();
  if (!rows.length) return matches;
  const byTitle = Map.groupBy(rows, ({ number, slug }) => titleKey(number, slug));
  for (const [section, members] of Map.groupBy(stories, sectionOf)) {
    if (anchored.has(section)) continue;
    const pairs = members.flatMap((story) => {
      const [row, ...others] = byTitle.get(titleKey(story.number, story.title)) ?? [];
      if (!story.title || !row || others.length) return [];
      return row.epic !== story.epic && isRenumbered(story, row) ? { story, row } : [];
    });
    if (pairs.length * 2 < members.length) continue;
    for (const { story, row } of pairs) matches.set(story, row);
  }
  return matches;
}

function titleKey(number: string | undefined, title: string): string {
  return `${number?.split(".").at(-1)} ${compactTitle(title).slice(0, 40)}`;
}

function rememberedKeys({ lines }: Board): Map<string, string> {
  const keys = new Map<string, string>();
  for (const line of lines) {
    const comment = SAME_STORY.exec(line);
    if (comment) keys.set(comment[1], comment[2].trim());
  }
  return keys;
}
