// Finds the work files in the story folders, and tells by its name which story each belongs to.

import { basename, dirname, join, resolve } from "node:path";
import { settleCommand } from "../../config/locations.ts";
import { type Project, projectPath } from "../../config/project.ts";
import { isInside } from "../../fs/paths.ts";
import { isFolder, stat } from "../../fs/stat.ts";
import { compareNumbered } from "../../markdown/files.ts";
import { notice } from "../../system/notices.ts";
import { type Board, boardField } from "../board/board.ts";
import { readStoryNumber } from "../board/keys.ts";
import { epicsAmong, type Row } from "../board/rows.ts";
import { isStarted } from "../board/states.ts";
import { markdownFiles } from "../epics/epic_files.ts";
import { wordOverlap, wordsOf } from "../epics/titles.ts";
import type { Sprint } from "../sprint.ts";
import { isHandedOver, isInSpecFolder, isSpecName, type WorkFile } from "./work_file.ts";

export interface StoryFiles {
  storyPath?: string;
  /** Of several, the unfinished one, or else the latest. */
  spec?: WorkFile;
}

export type NamedRow = Pick<Row, "key" | "kind" | "epic" | "slug"> & { number?: string };

/** Finds the row that a file is named after, or that it declares in `story:`. A higher `fit` is a closer name. */
export type FileMatcher = (path: string, declared?: string) => { key: string; fit: number } | undefined;

/** A companion, such as `1-1-lamp-summary.md`, is about a story and is not its story file. */
const COMPANION_WORDS = new Set(
  ("summary review report validation context notes checklist retro retrospective findings atdd traceability " +
    "handoff evidence results plan log feedback qa design prompt ideas sketch sketches research analysis brainstorm " +
    "questions todo guide").split(" "),
);
/** A path below the project, without a drive, a placeholder or prose. */
const PLAIN_PATH = /^(?:\.\/)?(?:\.?[\w-]+(?:\/|$))+$/;
const COMPANION_FOLDER = /(?:^|\/)(?:(?:code-)?reviews?|reports?|validations?|qa|gates|retros?|retrospectives)\//i;

/** Every Markdown file in the folders where stories are kept. */
export function listStoryFiles(sprint: Sprint, board: Board): string[] {
  const folders = storyFolders(sprint, board);
  const paths = [...new Set(folders.flatMap(filesIn))];
  if (!sprint.project || sprint.storiesDir || sprint.configuredStories.length) return paths;
  const others = sprint.otherStoryFolders().filter((other) => !folders.some((folder) => isInside(folder, other)));
  if (!others.length) return paths;
  return [...new Set([...paths, ...storyFilesElsewhere([...new Set(others)], paths, board, sprint.project)])];
}

/** The folder that the board's `story_location` names, if it is in the project. It may not exist yet. */
export function hintedFolder({ project, statusFile }: Sprint, board: Board): string | undefined {
  const root = project?.root ?? Deno.cwd();
  const hint = boardField(board, "story_location")?.replaceAll("\\", "/").replace(/^\{project[-_]root\}/, ".");
  if (!hint || !/^[^\0]{1,250}$/.test(hint)) return undefined;
  // It is only a hint, since it is often a path on someone else's machine.
  const isUsable = (folder: string): boolean => folder !== root && isInside(root, folder);
  const existing = [resolve(root, hint), resolve(dirname(statusFile), hint)].filter(isUsable).find(isFolder);
  return existing ?? (PLAIN_PATH.test(hint) && !stat(resolve(root, hint)) ? resolve(root, hint) : undefined);
}

function filesIn(folder: string): string[] {
  return markdownFiles(folder).filter((name) => !COMPANION_FOLDER.test(name)).map((name) => join(folder, name));
}

/** The files that started stories lack, if exactly one other folder has any. A notice names it, or names several. */
function storyFilesElsewhere(others: string[], known: string[], { rows }: Board, project: Project): string[] {
  const matcher = fileMatcher(rows);
  const lacking = new Set<string | undefined>(rows.filter(({ state }) => isStarted(state)).map(({ key }) => key));
  for (const path of known) lacking.delete(matcher(path)?.key);
  const isLacking = (path: string): boolean => {
    const match = matcher(path);
    return !!match && match.fit >= 0.5 && lacking.has(match.key);
  };
  const places = others.filter((folder) => !others.some((outer) => outer !== folder && isInside(outer, folder)))
    .map((folder) => ({ folder, files: filesIn(folder).filter(isLacking) })).filter(({ files }) => files.length);
  if (!places.length) return [];

  const names = places.map(({ folder }) => projectPath(folder, project)).join(", ");
  const command = settleCommand("sprint.stories_dir", places[0].folder, project);
  if (places.length > 1) {
    notice(`Story files that are not beside the board are in several places: ${names}. Choose one, as in: ${command}`);
    return [];
  }
  notice(`Using the story files in ${names}, since they are not beside the board. To settle it: ${command}`);
  return places[0].files;
}

/** Gives each file to its story, by key. Only files that are named like a spec are read. */
export function matchFiles(
  paths: readonly string[],
  matcher: FileMatcher,
  read: (path: string) => WorkFile,
): Map<string, StoryFiles> {
  const matches = paths.flatMap((path) => {
    const named = /^spec[-_]/i.test(basename(path)) ? read(path) : undefined;
    const match = matcher(path, named?.fields.get("story"));
    if (!match) return [];
    // A `tech-spec-*.md`, or the file of a row keyed `spec-*`, is a story file unless its front matter says otherwise.
    const isSpec = (named && !isSpecName(match.key)) || (isSpecName(path) && read(path).kind === "spec");
    return { ...match, path, isSpec };
  });
  const files = new Map<string, StoryFiles>();
  for (const [key, own] of Map.groupBy(matches, ({ key }) => key)) {
    const [closest] = own.filter(({ isSpec }) => !isSpec).sort((a, b) => b.fit - a.fit);
    const all = own.filter(({ isSpec }) => isSpec).map(({ path }) => path).sort(compareNumbered).map(read);
    const specs = all.filter(({ kind }) => kind === "spec");
    const spec = specs.findLast((spec) => !isHandedOver(spec)) ?? specs.at(-1) ?? all[0];
    files.set(key, { storyPath: closest?.path, spec });
  }
  return files;
}

/** Matches by key, or else by number. */
export function fileMatcher(rows: readonly NamedRow[]): FileMatcher {
  const folded = (name: string): string => name.normalize("NFC").toLowerCase();
  const stories = rows.filter(({ kind }) => kind === "story");
  const byKey = new Map(stories.map((row) => [folded(row.key), row]));
  const byNumber = Map.groupBy(stories, ({ number }) => number);
  const epics = epicsAmong(rows);
  return (path, declared) => {
    if (!declared && isInSpecFolder(path)) return undefined;
    const stem = folded(basename(path).slice(0, -".md".length));
    const whole = stem === "story" ? folded(basename(dirname(path))) : stem;
    const name = declared ? folded(declared) : whole.replace(/^(?:(?:tech[-_])?spec|story)[-_]/, "");
    const exact = byKey.get(whole) ?? byKey.get(name);
    if (exact) return { key: exact.key, fit: 2 };

    const id = readStoryNumber(name, epics);
    if (!id) return undefined;
    const sameNumber = byNumber.get(id.number) ?? [];
    return sameNumber
      .filter((row) => declared || !isCompanion(id.slug, row.slug))
      .map((row) => ({ key: row.key, fit: wordOverlap(id.slug, row.slug) }))
      .filter(({ fit }) => sameNumber.length === 1 || (id.slug && fit >= 0.5))
      .sort((a, b) => b.fit - a.fit)[0];
  };
}

function storyFolders(sprint: Sprint, board: Board): string[] {
  const { storiesDir, configuredStories, statusFile, workFolder } = sprint;
  if (storiesDir) return [storiesDir];
  const home = dirname(statusFile);
  const outsideHome = [hintedFolder(sprint, board), workFolder].filter((folder) => folder !== undefined)
    .filter((folder) => !isInside(home, folder));
  return [...new Set([...configuredStories, ...outsideHome, home])];
}

function isCompanion(fileSlug: string, keySlug: string): boolean {
  const own = new Set(wordsOf(keySlug));
  return wordsOf(fileSlug).some((word) => COMPANION_WORDS.has(word) && !own.has(word));
}
