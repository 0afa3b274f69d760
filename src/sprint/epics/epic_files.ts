import { basename, dirname, join } from "node:path";
import { slugify } from "../../formats/words.ts";
import { isHiddenOrArchive, isOldCopy } from "../../fs/archived.ts";
import { displayPath } from "../../fs/paths.ts";
import { isFolder, listFolder, readText, type TextFile } from "../../fs/read.ts";
import { listFiles, type WalkEntry } from "../../fs/walk.ts";
import { warningAt } from "../../system/finding.ts";
import type { Sprint } from "../sprint.ts";
import { type Epics, parseEpics } from "./epics.ts";
import { withoutAccents, wordsOf } from "./titles.ts";

/** `--status-file` may name any folder, even the top of a disk, so the search is bounded. */
const MAX_DEPTH = 4;
/** Words in the names of files that mention epics and do not list them: before "epic", after it, or without it. */
const OTHER_DOCUMENT = "prd|progress|retro|retrospective|report|review|validation|tech-spec|test-design|summary|" +
  "context|readiness|proposal|status|notes|architecture|ux|traceability|checklist|template|changelog";
const OTHER_BEFORE = new RegExp(`(?:^|-)(?:${OTHER_DOCUMENT})-(?:.*-)?epic`);
const OTHER_AFTER = new RegExp(`epics?(?:-?\\d+[a-z]?)*((?:-(?:${OTHER_DOCUMENT}))+)[-\\d]*$`);
const OTHER_ALONE = /(?:^|-)(?:proposal|report|retro|retrospective|review)(?:-|$)/;

/** The sprint's epics: from the files that the user named, or else from those found in the planning folder. */
export function readEpics(sprint: Sprint): Epics {
  const read = (path: string): TextFile => readText(path, "Name a Markdown file of epics with --epic-file.");
  if (sprint.epicFiles.length) {
    const below = (path: string): string[] => markdownFiles(path).map((name) => join(path, name));
    return parseEpics(sprint.epicFiles.flatMap((path) => isFolder(path) ? below(path) : path).map(read));
  }

  const names = forThisBoard(markdownFiles(sprint.planningFolder), sprint.statusFile);
  const load = (chosen: string[]): TextFile[] =>
    chosen.map((name) => read(join(sprint.planningFolder, name))).filter((file) => !isLookAlike(file));
  const whole = names.filter((name) => !name.includes("/") && mentionsEpic(name));
  const shards = names.filter((name) => mentionsEpic(dirname(name)));

  // Whole files come first, then a folder of shards, then any other document that has story headings.
  const documents = load(whole);
  let epics = parseEpics(documents);
  if (epics.stories.length) return warnOfShards(epics, parseEpics(load(shards)));
  documents.push(...load(shards));
  epics = parseEpics(documents);
  if (epics.stories.length) return epics;
  const others = names.filter((name) =>
    !whole.includes(name) && !shards.includes(name) && !OTHER_ALONE.test(stem(name))
  );
  return parseEpics([...documents, ...load(others).filter((file) => parseEpics([file]).stories.length)]);
}

/** The Markdown files below a folder, without archives, backups and hidden files. */
export function markdownFiles(folder: string): string[] {
  const skip = (entry: WalkEntry): boolean =>
    isHiddenOrArchive(entry) ||
    (entry.isDirectory
      ? entry.path.split("/").length > MAX_DEPTH
      : !/\.md$/i.test(entry.name) || isOldCopy(entry.name));
  return listFiles(folder, skip);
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

/** `prd-epic-4.md` and `epic-7-progress.md` are about an epic, unless that epic is called "Progress". */
function isLookAlike(file: TextFile): boolean {
  const name = stem(file.path);
  const after = OTHER_AFTER.exec(name)?.[1].slice(1);
  if (!after) return OTHER_BEFORE.test(name) && !/-and-epics/.test(name);
  return ![...parseEpics([file]).epics.values()].some(({ title }) => slugify(title) === after);
}

function warnOfShards(epics: Epics, shards: Epics): Epics {
  const numbers = new Set(epics.stories.map(({ number }) => number));
  const unread = shards.stories.filter(({ number }) => !numbers.has(number));
  for (const [file, [{ number, line }]] of Map.groupBy(unread, ({ file }) => file)) {
    const message = `Story ${number} is not tracked: shards are not read beside ${displayPath(epics.files[0])}`;
    const hint = "Name every file, or the folder of shards, with --epic-file.";
    epics.warnings.push(warningAt({ file, line }, "unread-shard", message, hint));
  }
  return epics;
}

function mentionsEpic(name: string): boolean {
  return withoutAccents(name).includes("epic");
}

function stem(path: string): string {
  return wordsOf(basename(path).replace(/\.md$/i, "")).join("-");
}
