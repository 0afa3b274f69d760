import { dirname, join, resolve } from "node:path";
import { CENTRAL_LAYERS, readCentralConfig } from "../config/central.ts";
import { readLegacyConfig } from "../config/legacy.ts";
import { projectLocations, resolveConfigured } from "../config/locations.ts";
import { findProject, type Project, requireProject } from "../config/project.ts";
import { entriesAt, nodeAt, stringAt, type TableNode } from "../formats/tree.ts";
import { withFileLock } from "../fs/flock.ts";
import { isFile, isFolder, readText, readTextIfPresent, type TextFile } from "../fs/read.ts";
import { newTextFile, saveText } from "../fs/write.ts";
import { TroupeError } from "../system/errors.ts";
import { type Board, parseBoard, throwBoardFaults } from "./board/board.ts";
import { applyEdits, type LineEdit, touchEdits } from "./board/edit.ts";
import { readState, statesOf, statusWord, type Vocabulary } from "./board/states.ts";

/** Which sprint to work on. With `statusFile`, no project is needed. */
export interface SprintOptions {
  /** The project's root. Default: the nearest project at or above the working directory. */
  projectRoot?: string;
  /** Default: `sprint-status.yaml` in the implementation artifacts. */
  statusFile?: string;
  /** Default: those found in the planning artifacts. */
  epicFiles?: readonly string[];
  /** Where story files are. Default: `[sprint] stories_dir`, the sprint file's folder and its `story_location`. */
  storiesDir?: string;
}

/** How a change is written. */
export interface WriteOptions {
  /** Work out the change, and write nothing. */
  dryRun?: boolean;
  /** The text for `last_updated`. Default: now, in the style that the file has. */
  date?: string;
}

/** Where a sprint's files are, as absolute paths that may not exist yet. */
export interface Sprint {
  project?: Project;
  projectName?: string;
  statusFile: string;
  planningFolder: string;
  /** Those that the user named. */
  epicFiles: string[];
  /** The one that the user named. */
  storiesDir?: string;
  /** Those of `[sprint] stories_dir`. */
  configuredStories: string[];
  vocabulary: Vocabulary;
}

/** Works out the paths and the team's own status words. It reads no sprint file. */
export function openSprint(options: SprintOptions = {}): Sprint {
  const standalone = options.statusFile !== undefined && options.projectRoot === undefined;
  const project = standalone ? findProject() : requireProject(options.projectRoot);
  const central = project && (!standalone || isConfigured(project)) ? readCentralConfig(project) : undefined;
  const locations = central && projectLocations(project!, central);
  const statusFile = resolve(options.statusFile ?? locations!.sprintStatus);
  const sibling = join(statusFile, "..", "..", "planning-artifacts");
  const configured = nodeAt(central, ["sprint", "stories_dir"]);
  return {
    project,
    projectName: stringAt(central, "core", "project_name") ?? stringAt(central, "modules", "bmm", "project_name"),
    statusFile,
    planningFolder: locations?.planningArtifacts ?? (isFolder(sibling) ? sibling : dirname(statusFile)),
    epicFiles: [...new Set(options.epicFiles?.map((file) => resolve(file)))],
    storiesDir: options.storiesDir && resolve(options.storiesDir),
    configuredStories: (configured?.kind === "array" ? configured.items : [configured])
      .flatMap((node) => stringAt(node) ?? []).map((path) => resolveConfigured(path, project!)),
    vocabulary: readVocabulary(central),
  };
}

/** The sprint file, which must exist. */
export function readStatusFile({ statusFile }: Sprint): TextFile {
  return readText(statusFile, "Run `troupe sprint plan` to write it, or name it with --status-file.");
}

/** The board as it is on disk, faults and all. Throws when there is none, or when it has another schema. */
export function readBoard(sprint: Sprint): Board {
  const board = parseBoard(readStatusFile(sprint).text, sprint.statusFile, sprint.vocabulary);
  throwBoardFaults("read", board.faults.filter(({ rule }) => rule === "other-schema"));
  return board;
}

/** What {@linkcode updateBoard} is to write and return. */
export interface BoardChange<Result> {
  edits: LineEdit[];
  result: Result;
}

/**
 * Reads the board under its lock, and writes the edits that `change` returns along with `last_updated`. No edits, no
 * write. `seed` gives the text to start from when the file is missing or holds only comments.
 */
export function updateBoard<Result>(
  sprint: Sprint,
  { dryRun, date }: WriteOptions,
  change: (board: Board) => BoardChange<Result>,
  seed?: (comments: string) => string,
): Result {
  const { statusFile, vocabulary } = sprint;
  const read = (): TextFile => seed ? readTextIfPresent(statusFile) ?? newTextFile(statusFile) : readStatusFile(sprint);
  const update = (): Result => {
    const file = read();
    const seeded = seed && !/^[ \t]*[^\s#]/m.test(file.text);
    const board = parseBoard(seeded ? seed(file.text) : file.text, statusFile, vocabulary);
    throwBoardFaults("write", board.faults);
    const { edits, result } = change(board);
    if (!edits.length) return result;
    const text = applyEdits(board, seeded ? edits : [...touchEdits(board, date), ...edits]);
    if (!dryRun) saveText(file, text);
    return result;
  };
  // Taking the lock would create the folder.
  return dryRun || (!seed && !isFolder(dirname(statusFile))) ? update() : withFileLock(statusFile, update);
}

/** A fresh clone often has only `_bmad/custom`, which must not stop a command that was given its paths. */
function isConfigured({ folder }: Project): boolean {
  return isFile(join(folder, CENTRAL_LAYERS[0])) || readLegacyConfig(folder) !== undefined;
}

/** The words of `[sprint.statuses]`. */
export function readVocabulary(central: TableNode | undefined): Vocabulary {
  return new Map(
    entriesAt(central, "sprint", "statuses").map(([word, node]) => {
      const meaning = stringAt(node) ?? "";
      const state = readState("story", meaning) ?? readState("retrospective", meaning);
      if (state) return [statusWord(word), state];
      throw new TroupeError(`Cannot read [sprint.statuses]: "${word}" is not mapped to a state`, {
        file: node.file,
        line: node.line,
        hint: `Choose from: ${statesOf("story").join(", ")}, optional.`,
      });
    }),
  );
}
