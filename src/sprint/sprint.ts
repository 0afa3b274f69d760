// Where a sprint's files are, and the one way to read and write its board.

import { dirname, join, resolve } from "node:path";
import { CENTRAL_LAYERS } from "../config/central.ts";
import { readLegacyConfig } from "../config/legacy.ts";
import { projectLocations, readAvailableConfig, resolveConfigured, settleCommand } from "../config/locations.ts";
import { findProject, type Project, projectPath, requireProject } from "../config/project.ts";
import { entriesAt, nodeAt, stringAt, type TableNode } from "../formats/tree.ts";
import { allowNamed, isAllowedOrNoted } from "../fs/boundary/boundary.ts";
import { withFileLock } from "../fs/flock.ts";
import { readText } from "../fs/read.ts";
import { isFile, isFolder, stat } from "../fs/stat.ts";
import { newTextFile, saveText } from "../fs/write.ts";
import { type Claim, readClaims } from "../git/claims.ts";
import { TroupeError } from "../system/errors.ts";
import { type Board, parseBoard, throwBoardFaults } from "./board/board.ts";
import { BoardDraft } from "./board/draft.ts";
import { newBoard } from "./board/new_board.ts";
import { readState, statesOf, statusWord, type Vocabulary } from "./board/states.ts";

const STORY_FOLDERS = ["stories", "sprint-artifacts", "implementation-artifacts"];
const NO_BOARD_HINT = "Run `troupe sprint plan` to write it, or name it with --status-file.";

/** Which sprint to work on. With `statusFile`, no project is needed. */
export interface SprintOptions {
  /** The project's root. Default: the nearest project at or above the working directory. */
  projectRoot?: string;
  /** Default: `sprint-status.yaml` in the implementation artifacts, or else the only one found elsewhere. */
  statusFile?: string;
  /** Default: those found in the planning artifacts. */
  epicFiles?: readonly string[];
  /** Where story files are. Default: `[sprint] stories_dir`, the sprint file's folder and its `story_location`. */
  storiesDir?: string;
}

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
  /** The boards among which the user has yet to choose. While there are any, none is read or written. */
  rivalBoards: string[];
  /** Where the epics are expected. */
  planningFolder: string;
  /** Where to look for epics if that folder has none. */
  otherEpicFolders: () => string[];
  /** Where to look for story files that are not beside the board. */
  otherStoryFolders: () => string[];
  /** Where new work files go, if the board was not named. */
  workFolder?: string;
  /** From `--epic-file`. */
  epicFiles: string[];
  /** From `--stories-dir`. */
  storiesDir?: string;
  /** From `[sprint] stories_dir`. */
  configuredStories: string[];
  vocabulary: Vocabulary;
}

/** Works out the paths and the team's own status words. It reads no sprint file. */
export function openSprint(options: SprintOptions = {}): Sprint {
  const standalone = options.statusFile !== undefined && options.projectRoot === undefined;
  const project = standalone ? findProject() : requireProject(options.projectRoot);
  const central = project && (!standalone || isConfigured(project)) ? readAvailableConfig(project) : undefined;
  const locations = project && central && projectLocations(project, central);
  const ownBoard = options.statusFile === undefined ? locations : undefined;
  const statusFile = resolve(options.statusFile ?? ownBoard?.sprintStatus ?? "");
  const sibling = join(statusFile, "..", "..", "planning-artifacts");
  // A board that the caller names brings the story files beside it, and the plans next door.
  if (!project) allowNamed(Deno.cwd());
  if (options.statusFile) [dirname(statusFile), sibling].forEach(allowNamed);
  for (const path of [...options.epicFiles ?? [], options.storiesDir]) if (path) allowNamed(resolve(path));
  const configured = (key: string): string[] => {
    const node = nodeAt(central, ["sprint", key]);
    const paths = (node?.kind === "array" ? node.items : [node]).flatMap((item) => stringAt(item) ?? []);
    return project ? paths.map((path) => resolveConfigured(path, project)) : [];
  };
  const epicsDir = configured("epics_dir").at(0);
  const planningFolder = epicsDir ?? locations?.planningArtifacts ??
    (isFolder(sibling) ? sibling : dirname(statusFile));
  return {
    project,
    projectName: stringAt(central, "core", "project_name") ?? stringAt(central, "modules", "bmm", "project_name"),
    statusFile,
    rivalBoards: ownBoard?.rivalBoards ?? [],
    planningFolder,
    otherEpicFolders: () =>
      epicsDir || !locations ? [] : locations.searchFolders.filter((folder) => folder !== planningFolder),
    otherStoryFolders: () =>
      (ownBoard?.searchFolders ?? []).flatMap((folder) => STORY_FOLDERS.map((name) => join(folder, name)))
        .filter((folder) => isAllowedOrNoted(folder) && isFolder(folder)),
    workFolder: ownBoard?.implementationArtifacts,
    epicFiles: [...new Set(options.epicFiles?.map((file) => resolve(file)))],
    storiesDir: options.storiesDir && resolve(options.storiesDir),
    configuredStories: configured("stories_dir"),
    vocabulary: readVocabulary(central),
  };
}

/** The board as it is on disk, with its faults. Throws when there is none. */
export function readAnyBoard(sprint: Sprint): Board {
  requireOneBoard(sprint);
  const { statusFile, vocabulary } = sprint;
  return parseBoard(readText(statusFile, NO_BOARD_HINT).text, statusFile, vocabulary);
}

/** Like {@linkcode readAnyBoard}, but also throws when the file has another schema. */
export function readBoard(sprint: Sprint): Board {
  const board = readAnyBoard(sprint);
  throwBoardFaults("read", board.faults.filter(({ rule }) => rule === "other-schema"));
  return board;
}

/**
 * Runs `work` on the board under its lock, and saves the outcome in one write. With `create`, a file that is missing or
 * holds only comments becomes a new board.
 */
export function editBoard<Result>(
  sprint: Sprint,
  { dryRun, create }: { dryRun?: boolean; create?: { project?: string; date?: string } },
  work: (draft: BoardDraft) => Result,
): Result {
  requireOneBoard(sprint);
  const { statusFile, vocabulary } = sprint;
  const edit = (): Result => {
    const file = create && !stat(statusFile) ? newTextFile(statusFile) : readText(statusFile, NO_BOARD_HINT);
    const isNew = create && !/^[ \t]*[^\s#]/m.test(file.text);
    const text = isNew ? newBoard(sprint, create, file.text) : file.text;
    const draft = new BoardDraft(parseBoard(text, statusFile, vocabulary), isNew);
    const result = work(draft);
    if (!dryRun) saveText(file, draft.board.lines.join(""));
    return result;
  };
  // Taking the lock would create the folder.
  return dryRun || (!create && !isFolder(dirname(statusFile))) ? edit() : withFileLock(statusFile, edit);
}

/** The stories that have a branch and a worktree of their own, by key. This checkout's board does not show them begun. */
export function claimsOf({ project }: Sprint): Map<string, Claim> {
  return project ? readClaims(project.root) : new Map();
}

export function claimedReason({ branch }: Claim): string {
  return `is claimed, on the branch ${branch}`;
}

/** What to tell the user when several boards were found, and none is configured. */
export function boardChoice({ rivalBoards, project }: Sprint): { reason: string; hint: string } | undefined {
  if (!project || !rivalBoards.length) return undefined;
  const boards = rivalBoards.map((board) => projectPath(board, project)).join(", ");
  return {
    reason: `Cannot tell which board is the project's: ${boards}`,
    hint: `Choose one, as in: ${settleCommand("sprint.status_file", rivalBoards[0], project)}`,
  };
}

function requireOneBoard(sprint: Sprint): void {
  const choice = boardChoice(sprint);
  if (choice) throw new TroupeError(choice.reason, { hint: choice.hint });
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
