import type { Board } from "./board.ts";
import type { Story } from "./epics.ts";
import { readStoryNumber } from "./keys.ts";
import type { Row } from "./rows.ts";
import { isNonLatin, isSlugOf, overlap, squash } from "./titles.ts";

const REMEMBERED = /^\s*# troupe: (\S+) is the same story as (.+)/;

/** The comment by which a board remembers that a heading's key stands for one of its rows. */
export function sameStoryComment(headingKey: string, rowKey: string): string {
  return `# troupe: ${headingKey} is the same story as ${rowKey}`;
}

/** The row of each story that has one. Only rows of one number are compared, so the cost is linear. */
export function matchStories(board: Board, stories: readonly Story[]): Map<Story, Row> {
  const matches = new Map<Story, Row>();
  const rows = board.rows.filter(({ kind }) => kind === "story");
  if (!rows.length) return matches;
  const owned = new Set<Row>();
  let open = stories;
  const pass = (find: (story: Story) => Row | undefined): void => {
    open = open.filter((story) => {
      const row = find(story);
      if (!row) return true;
      owned.add(row);
      matches.set(story, row);
      return false;
    });
  };

  const byKey = new Map<string | undefined, Row>();
  for (const row of rows) byKey.set(row.key, row);
  pass(({ key }) => byKey.get(key));
  if (!open.length) return matches;
  const remembered = rememberedKeys(board);
  pass(({ key }) => byKey.get(remembered.get(key)));

  const byNumber = Map.groupBy(rows, ({ number }) => number);
  const free = (number?: string): Row[] => (number && byNumber.get(number) || []).filter((row) => !owned.has(row));
  pass((story) => free(story.number).find(({ slug }) => isSlugOf(slug, story.title)));
  // A title that starts with a number makes its key look as if it had three parts.
  pass((story) => {
    const id = readStoryNumber(story.key);
    return id?.number === story.number ? undefined : free(id?.number).find(({ slug }) => isSlugOf(slug, id!.slug));
  });

  const renumbered = matchRenumbered(
    open,
    rows.filter((row) => !owned.has(row)),
    new Set([...matches.keys()].map(sectionOf)),
  );
  pass((story) => owned.has(renumbered.get(story)!) ? undefined : renumbered.get(story));
  const ownNumbering = new Set([...renumbered.keys()].map(sectionOf));
  if (ownNumbering.size) open = open.filter((story) => !ownNumbering.has(sectionOf(story)));
  if (!open.length) return matches;

  const headings = Map.groupBy(stories, ({ number }) => number);
  const fit = (row: Row, { qualifier, title }: Story): number => overlap(row.slug, `${qualifier} ${title}`);
  pass((story) => {
    const rivals = headings.get(story.number)!;
    const [best] = free(story.number).sort((a, b) => fit(b, story) - fit(a, story));
    if (!best || rivals.some((rival) => !matches.has(rival) && fit(best, rival) > fit(best, story))) return undefined;
    const unique = rivals.length === 1 && byNumber.get(story.number)!.length === 1;
    return fit(best, story) >= 0.5 || (unique && (!story.title || isNonLatin(story.title))) ? best : undefined;
  });
  return matches;
}

/** Whether a story's row has another number than its heading, other than by a title that starts with a digit. */
export function isRenumbered(story: Story, { number }: Row): boolean {
  return number !== story.number && !number?.startsWith(`${story.number}.`);
}

/** Names one epic of one file. */
export function sectionOf({ file, epic }: Story): string {
  return `${epic} ${file}`;
}

/**
 * A file may number its stories from 1.1, while the board knows them as 13.1 or 44.1.1. That takes an epic of which no
 * story is on the board by number, and at least half by title.
 */
function matchRenumbered(stories: readonly Story[], rows: readonly Row[], anchored: Set<string>): Map<Story, Row> {
  const matches = new Map<Story, Row>();
  if (!rows.length) return matches;
  const byTitle = Map.groupBy(rows, ({ number, slug }) => titleKey(number, slug));
  for (const [section, members] of Map.groupBy(stories, sectionOf)) {
    if (anchored.has(section)) continue;
    const pairs = members.flatMap((story) => {
      const [row, rival] = byTitle.get(titleKey(story.number, story.title)) ?? [];
      return story.title && row && !rival && row.epic !== story.epic && isRenumbered(story, row) ? { story, row } : [];
    });
    if (pairs.length * 2 >= members.length) { for (const { story, row } of pairs) matches.set(story, row); }
  }
  return matches;
}

function titleKey(number: string | undefined, title: string): string {
  return `${number?.split(".").at(-1)} ${squash(title).slice(0, 40)}`;
}

function rememberedKeys({ lines }: Board): Map<string, string> {
  const keys = new Map<string, string>();
  for (const line of lines) {
    const comment = REMEMBERED.exec(line);
    if (comment) keys.set(comment[1], comment[2].trim());
  }
  return keys;
}
