import { resolveDocumentPath } from "../../config/document_path.ts";
import { type Project, requireProject } from "../../config/project.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { readTextIfPresent } from "../../fs/read.ts";
import { isFile, isFolder } from "../../fs/stat.ts";
import { compareNumbered } from "../../markdown/files.ts";
import { TroupeError } from "../../system/errors.ts";
import { notice } from "../../system/notices.ts";
import { type Board, parseBoard, ROWS_KEY } from "../board/board.ts";
import { epicId, readStoryNumber } from "../board/keys.ts";
import { compareRows, findRows, listEpics, requireRow, type Row } from "../board/rows.ts";
import { isFinished, readState, type State } from "../board/states.ts";
import { readEpics } from "../epics/epic_files.ts";
import type { Epics, Story } from "../epics/epics.ts";
import { isRenumbered, matchStories } from "../reconcile/match.ts";
import { settleUnmatched } from "../reconcile/unmatched.ts";
import { salvagedStates } from "../repair/salvage.ts";
import { boardChoice, openSprint, type Sprint } from "../sprint.ts";
import {
  type FileMatcher,
  fileMatcher,
  listStoryFiles,
  matchFiles,
  type NamedRow,
  type StoryFiles,
} from "./story_files.ts";
import { isSpecName, readWorkFile, rowStateOf, type WorkFile } from "./work_file.ts";

/** A story, from the board or else from the epics, with its work files. */
export interface StoryEntry extends StoryFiles {
  row: Row;
  /** False for a story that only the epics know, whose row is the one that `sprint plan` would add. */
  onBoard: boolean;
  /** Use this, not the row's: only the heading `Story 1.2: 3 columns` shows that `1-2-3-columns` is not 1.2.3. */
  number?: string;
  title: string;
  heading?: Story;
  /** The state that a board of another schema gives it. */
  salvaged?: State;
}

/** The one way to find a story, its heading and its files. It reads the epics and each spec on first use, once. */
export class StoryIndex {
  #epics?: Epics;
  #paths?: string[];
  #outline?: StoryEntry[];
  #stories?: StoryEntry[];
  #byKey?: Map<string, StoryEntry>;
  #matcher?: FileMatcher;
  readonly #opened = new Map<string, WorkFile>();

  constructor(readonly sprint: Sprint, readonly board: Board) {}

  /** The index of a project, which needs neither a board nor epics. */
  static of(project: Project): StoryIndex {
    const sprint = openSprint({ projectRoot: project.root });
    const choice = boardChoice(sprint);
    if (choice) notice(`${choice.reason}. ${choice.hint}`);
    const text = readTextIfPresent(sprint.statusFile)?.text ?? "";
    return new StoryIndex(sprint, parseBoard(text, sprint.statusFile, sprint.vocabulary));
  }

  get project(): Project {
    return this.sprint.project ?? requireProject();
  }

  get epics(): Epics {
    return this.#epics ??= readEpics(this.sprint);
  }

  get specs(): WorkFile[] {
    return this.#listed().filter(isSpecName).sort(compareNumbered).map(this.#read).filter(({ kind }) =>
      kind === "spec"
    );
  }

  /** Lowest number first. */
  get stories(): StoryEntry[] {
    if (this.#stories) return this.#stories;
    const files = matchFiles(this.#listed(), this.#fileMatcher(), this.#read);
    return this.#stories = this.#outlined().map((story) => ({ ...story, ...files.get(story.row.key) }));
  }

  /** The files of these rows, by key. It does not read the epics. */
  filesOf(rows: readonly NamedRow[]): Map<string, StoryFiles> {
    return this.#listed().length ? matchFiles(this.#listed(), fileMatcher(rows), this.#read) : new Map();
  }

  /** The key that a heading's number stands for, if no row answers to it; otherwise `name`. */
  resolveName(name: string, rows: readonly Row[] = this.board.rows): string {
    const wanted = readStoryNumber(name);
    if (!wanted || wanted.slug || findRows(rows, name).length) return name;
    const found = this.#outlined().filter(({ number, row }) => number === wanted.number && rows.includes(row));
    return found.length === 1 ? found[0].row.key : name;
  }

  /** The story that a key or a number names. */
  require(name: string): StoryEntry {
    if (!this.stories.length) {
      throw new TroupeError(`Cannot find the story "${name}": the project has no stories`, {
        hint: "Write the epics first, with the skill bmad-create-epics-and-stories. A spec needs no story.",
      });
    }
    // A merge conflict holds a row twice. It counts once here, and the write that follows reports the conflict.
    const rows = [...this.#keyed().values()].map(({ row }) => row);
    const { key } = requireRow({ file: this.board.file, rows }, this.resolveName(name, rows));
    return this.#keyed().get(key)!;
  }

  /** The story that a work file is about. */
  storyOf({ path, kind, fields }: WorkFile): StoryEntry | undefined {
    const match = this.#fileMatcher()(path, kind === "spec" ? fields.get("story") : undefined);
    return match && this.#keyed().get(match.key);
  }

  storiesOfEpic(name: string): StoryEntry[] {
    const stories = this.stories.filter(({ row }) => row.epic === epicId(name));
    if (stories.length) return stories;
    throw new TroupeError(`Cannot find epic "${name}": no story belongs to it`, {
      hint: `The epics are: ${listEpics(this.stories.map(({ row }) => row))}.`,
    });
  }

  /** Reads a file named from the working directory or from the project's root. */
  open(path: string): WorkFile {
    const located = resolveDocumentPath(path, this.project);
    if (isFile(located)) return this.#read(located);
    throw new TroupeError(`Cannot read it: ${isFolder(located) ? "it is a folder" : "there is no such file"}`, {
      file: located,
      hint: "`troupe spec list --all` and `troupe story list` show the files.",
    });
  }

  /** Every spec and story file. */
  workFiles(): WorkFile[] {
    return [...this.specs, ...this.stories.flatMap(({ storyPath }) => storyPath ? this.#read(storyPath) : [])];
  }

  readonly #read = (path: string): WorkFile => {
    const file = this.#opened.get(path) ?? readWorkFile(path);
    this.#opened.set(path, file);
    return file;
  };

  #listed(): string[] {
    return this.#paths ??= listStoryFiles(this.sprint, this.board);
  }

  #keyed(): Map<string, StoryEntry> {
    if (this.#byKey) return this.#byKey;
    const groups = Map.groupBy(this.stories, ({ row }) => row.key);
    return this.#byKey = new Map([...groups].map(([key, [first]]) => [key, first]));
  }

  #fileMatcher(): FileMatcher {
    return this.#matcher ??= fileMatcher(this.#outlined().map(({ row }) => row));
  }

  #outlined(): StoryEntry[] {
    return this.#outline ??= storiesWithHeadings(this.board, this.epics.stories);
  }
}

/** The work file from which a story is being built. A spec that is still a draft gives way to a story file. */
export function workFileOf({ spec, storyPath }: StoryEntry): WorkFile | undefined {
  const usable = spec?.kind === "spec" ? spec : undefined;
  return storyPath && (!usable || usable.status === "draft") ? readWorkFile(storyPath) : usable;
}

/** A story's state. Where the board says nothing of it, its work file decides. */
export function stateOf(story: StoryEntry): State | undefined {
  if (story.onBoard) return story.row.state;
  if (story.salvaged) return story.salvaged;
  const file = workFileOf(story);
  return (file?.kind === "spec" ? rowStateOf(file.status) : readState("story", file?.status ?? "")) ??
    story.heading?.state ?? "backlog";
}

/** The board's stories and those that it lacks, without their files. */
function storiesWithHeadings(board: Board, headings: readonly Story[]): StoryEntry[] {
  const matches = matchStories(board, headings);
  // Only what `sprint plan` would add is missing: a conflict, or a story that was split, is not.
  const finished = new Set(
    board.rows.filter((row) => row.kind === "epic" && isFinished(row.state)).map(({ epic }) => epic),
  );
  const { added, conflicts } = settleUnmatched(headings, board, matches, {});
  const unplanned = new Set(conflicts.filter(({ rows }) => !rows.length).map(({ number }) => number));
  const missing = [...added, ...headings.filter(({ number, struck }) => !struck && unplanned.has(number))]
    .filter(({ epic }) => !finished.has(epic));
  const keys = [...new Set(missing.map(({ epic }) => `epic-${epic}`)), ...missing.map(({ key }) => key)];
  const planned = parseBoard(`${ROWS_KEY}:\n${keys.map((key) => `  ${formatYamlScalar(key)}: backlog\n`).join("")}`);

  const matchesOf = Map.groupBy([...matches, ...matchStories(planned, missing)], ([, row]) => row);
  const onBoard = new Set(board.rows);
  const salvaged = salvagedStates(board);
  return [...board.rows, ...planned.rows].filter(({ kind }) => kind === "story").sort(compareRows).map((row) => {
    const [heading] = matchesOf.get(row)?.[0] ?? [];
    const number = heading && !isRenumbered(heading, row) ? heading.number : row.number;
    return {
      row,
      onBoard: onBoard.has(row),
      number,
      title: heading?.title || row.slug.replace(/[-_]+/g, " "),
      heading,
      salvaged: salvaged.get(number ?? row.key),
    };
  });
}
