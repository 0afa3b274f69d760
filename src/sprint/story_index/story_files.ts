import { basename, dirname, join, resolve } from "node:path";
import { isInside } from "../../fs/paths.ts";
import { isFolder, readText } from "../../fs/read.ts";
import { frontMatterFields } from "../../markdown/front_matter.ts";
import { proseLines } from "../../markdown/headings.ts";
import { type Board, boardField } from "../board/board.ts";
import { readStoryNumber } from "../board/keys.ts";
import type { Row } from "../board/rows.ts";
import { markdownFiles } from "../epics/epic_files.ts";
import { wordOverlap, wordsOf } from "../epics/titles.ts";
import type { Sprint } from "../sprint.ts";

/** The documents of one story, as absolute paths. */
export interface StoryFiles {
  /** Its story file. */
  story?: string;
  /** Its quick-dev spec. */
  spec?: string;
}

type NamedRow = Pick<Row, "key" | "kind" | "epic" | "slug"> & { number?: string };

interface RowLookup {
  /** In lower case. */
  byKey: ReadonlyMap<string, NamedRow>;
  byNumber: ReadonlyMap<string | undefined, NamedRow[]>;
  epics: ReadonlySet<string>;
}

/** A file's claim to a story. Of two in one role, the better fit wins. */
interface Claim {
  key: string;
  role: keyof StoryFiles;
  fit: number;
}

const COMPANION_WORDS = new Set(
  ("summary review report validation context notes checklist retro retrospective findings atdd traceability " +
    "handoff evidence results plan log feedback qa").split(" "),
);
const COMPANION_FOLDER = /(?:^|\/)(?:(?:code-)?reviews?|reports?|validations?|qa|gates|retros?|retrospectives)\//i;

/** The story file and spec of each row that has one, by key. */
export function findStoryFiles(sprint: Sprint, board: Board): Map<string, StoryFiles> {
  return matchStoryFiles(listStoryFiles(sprint, board), board.rows);
}

/** Every Markdown file in the folders where stories are kept. */
export function listStoryFiles(sprint: Sprint, board: Board): string[] {
  const paths = storyFolders(sprint, board).flatMap((folder) =>
    markdownFiles(folder).filter((name) => !COMPANION_FOLDER.test(name)).map((name) => join(folder, name))
  );
  return [...new Set(paths)];
}

/** Gives each file to the story that it is named after: by key, or else by number. Only specs are opened. */
export function matchStoryFiles(
  paths: readonly string[],
  rows: readonly NamedRow[],
): Map<string, StoryFiles> {
  const found = new Map<string, StoryFiles>();
  if (!paths.length) return found;
  const stories = rows.filter(({ kind }) => kind === "story");
  const index: RowLookup = {
    byKey: new Map(stories.map((row) => [row.key.normalize("NFC").toLowerCase(), row])),
    byNumber: Map.groupBy(stories, ({ number }) => number),
    epics: new Set(rows.flatMap(({ epic }) => epic ?? [])),
  };
  const bestFit = new Map<string, number>();
  for (const path of paths) {
    const claim = claimOf(path, index);
    if (!claim) continue;
    const { key, role, fit } = claim;
    if (fit <= (bestFit.get(`${role} ${key}`) ?? -1)) continue;
    bestFit.set(`${role} ${key}`, fit);
    found.set(key, { ...found.get(key), [role]: path });
  }
  return found;
}

/** The status that a story file or spec gives itself: in front matter, on a `Status:` line or below that heading. */
export function readFileStatus(path: string): string | undefined {
  const { text } = readText(path);
  const declared = frontMatterFields(text).get("status");
  if (declared) return declared;
  const top = proseLines(text).map((line) => line.text.slice(0, 200).replace(/[*`]/g, "").trim()).filter(Boolean)
    .slice(0, 30);
  const at = top.findIndex((line) => /^(?:#+ |- |> )?status ?(?:[:：]|$)/i.test(line));
  if (at < 0) return undefined;
  const value = top[at].replace(/^.*?status ?[:：]? */i, "") || top[at + 1];
  return /\p{L}+(?:[-_ ]\p{L}+)*/u.exec(value ?? "")?.[0];
}

function claimOf(path: string, { byKey, byNumber, epics }: RowLookup): Claim | undefined {
  const file = basename(path).slice(0, -3).normalize("NFC").toLowerCase();
  const whole = file === "story" ? basename(dirname(path)).toLowerCase() : file;
  const role = /^spec[-_]/.test(whole) && !byKey.has(whole) ? "spec" : "story";
  const declared = role === "spec" ? frontMatterFields(readText(path).text).get("story")?.toLowerCase() : undefined;
  const name = declared || whole.replace(/^(?:(?:tech[-_])?spec|story)[-_]/, "");
  const exact = byKey.get(whole) ?? byKey.get(name);
  if (exact) return { key: exact.key, role, fit: Infinity };

  const id = readStoryNumber(name, epics);
  if (!id) return undefined;
  const namesakes = byNumber.get(id.number) ?? [];
  return namesakes
    .filter((row) => declared || !isCompanion(id.slug, row.slug))
    .map((row): Claim => ({ key: row.key, role, fit: wordOverlap(id.slug, row.slug) }))
    .filter(({ fit }) => namesakes.length === 1 || (id.slug && fit >= 0.5))
    .sort((a, b) => b.fit - a.fit)[0];
}

function storyFolders({ storiesDir, configuredStories, statusFile, project }: Sprint, board: Board): string[] {
  if (storiesDir) return [storiesDir];
  const root = project?.root ?? Deno.cwd();
  const home = dirname(statusFile);
  // `story_location` is a hint: it is often a path on someone else's machine.
  const hint = boardField(board, "story_location")?.replaceAll("\\", "/").replace(/^\{project[-_]root\}/, ".");
  const hinted = hint && /^[^\0]{1,250}$/.test(hint) ? [resolve(root, hint), resolve(home, hint)] : [];
  const usable = hinted.find((folder) => folder !== root && isInside(root, folder) && isFolder(folder));
  return [...configuredStories, ...(usable && !isInside(home, usable) ? [usable] : []), home];
}

/** `1-1-lamp-summary` and `1-1-review-of-lamp` are about the story `1-1-lamp`. */
function isCompanion(fileSlug: string, keySlug: string): boolean {
  const own = new Set(wordsOf(keySlug));
  return wordsOf(fileSlug).some((word) => COMPANION_WORDS.has(word) && !own.has(word));
}
