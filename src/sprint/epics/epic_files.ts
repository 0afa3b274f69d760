// Finds the documents that list a sprint's epics.

import { basename, dirname, join } from "node:path";
import { settleCommand } from "../../config/locations.ts";
import { type Project, projectPath } from "../../config/project.ts";
import { isHiddenOrArchive, isOldCopy } from "../../fs/archived.ts";
import { listFolder, readText, type TextFile } from "../../fs/read.ts";
import { isFolder } from "../../fs/stat.ts";
import { listFiles, type WalkEntry } from "../../fs/walk.ts";
import { notice } from "../../system/notices.ts";
import type { Sprint } from "../sprint.ts";
import { type Epics, parseEpics } from "./epics.ts";
import { isAboutEpics, isNamedForStory, mentionsEpic, withoutLookAlikes } from "./look_alikes.ts";
import { wordsOf } from "./titles.ts";

/** `--status-file` may name any folder, even the top of a disk, so the search is bounded. */
const MAX_DEPTH = 4;

export interface FoundEpics extends Epics {
  /** The documents beside them that were not read, and might have stories too. */
  skipped: string[];
}

/** The sprint's epics: from the files that the user named, or the planning folder, or the one other place with any. */
export function readEpics(sprint: Sprint): FoundEpics {
  if (sprint.epicFiles.length) {
    const below = (path: string): string[] => markdownFiles(path).map((name) => join(path, name));
    const paths = sprint.epicFiles.flatMap((path) => isFolder(path) ? below(path) : path);
    return { ...parseEpics(paths.map(readEpicFile)), skipped: [] };
  }
  const configured = epicsIn(sprint.planningFolder, markdownFiles(sprint.planningFolder), sprint.statusFile);
  if (configured.epics.size || !sprint.project) return configured;
  return epicsElsewhere(sprint, sprint.project) ?? configured;
}

export function readEpicFile(path: string): TextFile {
  return readText(path, "Name a Markdown file of epics with --epic-file.");
}

/** The Markdown files below a folder, without archives, backups and hidden files. */
export function markdownFiles(folder: string): string[] {
  return listFiles(folder, isLeftOut);
}

function isLeftOut(entry: WalkEntry): boolean {
  if (isHiddenOrArchive(entry)) return true;
  if (entry.isDirectory) return entry.path.split("/").length > MAX_DEPTH;
  return !/\.md$/i.test(entry.name) || isOldCopy(entry.name);
}

/** Whole files come first, then a folder of shards, then any other document that has story headings. */
function epicsIn(folder: string, allNames: string[], statusFile: string): FoundEpics {
  const names = forThisBoard(allNames, statusFile);
  const load = (chosen: string[]): TextFile[] => chosen.map((name) => readEpicFile(join(folder, name)));
  const whole = names.filter((name) => !name.includes("/") && mentionsEpic(name));
  const shards = names.filter((name) => mentionsEpic(dirname(name)));
  const others = names.filter((name) => !whole.includes(name) && !shards.includes(name) && !isAboutEpics(name));

  const documents = load(whole);
  let epics = parseEpics(withoutLookAlikes(documents));
  if (!epics.stories.length && shards.length) {
    documents.push(...load(shards));
    epics = parseEpics(withoutLookAlikes(documents));
  }
  if (!epics.stories.length && others.length) {
    documents.push(...load(others).filter((file) => parseEpics([file]).stories.length));
    epics = parseEpics(withoutLookAlikes(documents));
  }
  const read = new Set(epics.files);
  const nearby = [...whole, ...shards, ...others.filter((name) => !name.includes("/") || mentionsEpic(name))];
  return { ...epics, skipped: nearby.map((name) => join(folder, name)).filter((path) => !read.has(path)) };
}

/** The epics of the only other folder that has any. A notice says which it is, or names several. */
function epicsElsewhere(sprint: Sprint, project: Project): FoundEpics | undefined {
  const places = sprint.otherEpicFolders().flatMap((folder) => {
    const names = listFiles(folder, (entry) => !mentionsEpic(entry.path) || isLeftOut(entry))
      .filter((name) => !isNamedForStory(name));
    const found = epicsIn(folder, names, sprint.statusFile);
    // A folder such as `stories/epic-1/` holds story files, which have story headings and no epic's.
    const hasEpicHeading = [...found.epics.values()].some(({ title }) => title);
    return hasEpicHeading || names.includes("epics.md") ? [{ folder, found }] : [];
  });
  const withStories = places.filter(({ found }) => found.stories.length);
  const candidates = withStories.length ? withStories : places;
  if (!candidates.length) return undefined;

  const placeOf = ({ files }: Epics): string => files.length > 1 ? dirname(files[0]) : files[0];
  const files = candidates.map(({ found }) => projectPath(placeOf(found), project)).join(", ");
  const command = settleCommand("sprint.epics_dir", candidates[0].folder, project);
  if (candidates.length > 1) {
    notice(`The planning folder has no epics, and several other places do: ${files}. Choose one, as in: ${command}`);
    return undefined;
  }
  notice(`Using the epics in ${files}, since the planning folder has none. To settle it: ${command}`);
  return candidates[0].found;
}

/** `sprint-status-tool.yaml` takes the epic files that have `tool` in their path, and the main board the rest. */
function forThisBoard(names: string[], statusFile: string): string[] {
  const labelOf = (file: string): string | undefined => /^sprint-status[-_.](.+)\.ya?ml$/i.exec(file)?.[1];
  const labelled = (name: string, label: string): boolean =>
    `-${wordsOf(name).join("-")}-`.includes(`-${wordsOf(label).join("-")}-`);
  const own = labelOf(basename(statusFile));
  const others = listFolder(dirname(statusFile)).flatMap(({ name }) => labelOf(name) ?? [])
    .filter((label) => !/^(?:epics?\W?)?\d*$/i.test(label));
  const chosen = names.filter((name) => own ? labelled(name, own) : !others.some((label) => labelled(name, label)));
  return chosen.some(mentionsEpic) ? chosen : names;
}
