import { resolveDocumentPath } from "../../config/document_path.ts";
import type { Project } from "../../config/project.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { isFile, isFolder, readTextIfPresent } from "../../fs/read.ts";
import { compareNumbered } from "../../markdown/files.ts";
import { TroupeError } from "../../system/errors.ts";
import { type Board, parseBoard, ROWS_KEY } from "../board/board.ts";
import { epicId } from "../board/keys.ts";
import { compareRows, findRows, type Row } from "../board/rows.ts";
import { readState, type State } from "../board/states.ts";
import { readEpics } from "../epics/epic_files.ts";
import type { Epics, Story } from "../epics/epics.ts";
import { headingsOfRows } from "../overview.ts";
import { keyByHeading } from "../reconcile/match.ts";
import { requireRow } from "../set.ts";
import { openSprint, type Sprint } from "../sprint.ts";
import { listStoryFiles, matchStoryFiles } from "./story_files.ts";
import { isHandedOver, isSpecName, readWorkFile, rowStateOf, type SpecStatus, type WorkFile } from "./work_file.ts";

/** A story, from the board or else from the epics, with its documents. */
export interface StoryEntry {
  row: Row;
  /** False for a story that only the epics know, whose row is the one that `sprint plan` would add. */
  onBoard: boolean;
  title: string;
  heading?: Story;
  storyPath?: string;
  /** Of several, the unfinished one, or else the latest. */
  spec?: WorkFile;
}

/** A project's stories and specs. Neither a board nor epics need exist. */
export class StoryIndex {
  readonly sprint: Sprint;
  readonly epics: Epics;
  readonly specs: WorkFile[];
  /** Lowest number first. */
  readonly stories: StoryEntry[];
  readonly #board: Board;

  constructor(readonly project: Project) {
    const sprint = this.sprint = openSprint({ projectRoot: project.root });
    const board = parseBoard(readTextIfPresent(sprint.statusFile)?.text ?? "", sprint.statusFile, sprint.vocabulary);
    this.epics = readEpics(sprint);
    const headings = headingsOfRows(board, this.epics);
    const planned = plannedBoard(this.epics, board, new Set(headings.values()));
    for (const [row, heading] of headingsOfRows(planned, this.epics)) headings.set(row, heading);
    const rows = [...board.rows, ...planned.rows].filter(({ kind }) => kind === "story").sort(compareRows);
    this.#board = { ...board, rows };

    const paths = listStoryFiles(sprint, board);
    this.specs = paths.filter(isSpecName).sort(compareNumbered).map(readWorkFile).filter(({ kind }) => kind === "spec");
    const specPaths = new Set(this.specs.map(({ path }) => path));
    const files = matchStoryFiles(paths.filter((path) => !specPaths.has(path)), rows);
    const specs = Map.groupBy(this.specs, ({ path }) => this.#keyOf(path));
    const onBoard = new Set(board.rows);
    this.stories = rows.map((row) => ({
      row,
      onBoard: onBoard.has(row),
      title: headings.get(row)?.title || row.slug.replace(/[-_]+/g, " "),
      heading: headings.get(row),
      storyPath: files.get(row.key)?.story,
      spec: specs.get(row.key)?.findLast((spec) => !isHandedOver(spec)) ?? specs.get(row.key)?.at(-1),
    }));
  }

  /** The story that a key or a number names. */
  require(name: string): StoryEntry {
    const { rows } = this.#board;
    if (!rows.length) {
      throw new TroupeError(`Cannot find the story "${name}": the project has no stories`, {
        hint: "Write the epics first, with the skill bmad-create-epics-and-stories. A spec needs no story.",
      });
    }
    const found = findRows(rows, name);
    const matches = this.stories.flatMap(({ heading, row }) => heading ? [[heading, row] as const] : []);
    const key = found.length ? name : keyByHeading(name, matches) ?? name;
    // Both sides of a merge conflict hold the row; the write that follows says so better than a list of candidates.
    const row = new Set(found.map(({ key }) => key)).size === 1 ? found[0] : requireRow(this.#board, key);
    return this.stories.find((story) => story.row === row)!;
  }

  /** The story that a spec or a story file is about. */
  storyOf({ path, kind, fields }: WorkFile): StoryEntry | undefined {
    const declared = kind === "spec" ? fields.get("story") : undefined;
    const key = declared ? findRows(this.#board.rows, declared)[0]?.key ?? this.#keyOf(path) : this.#keyOf(path);
    return this.stories.find(({ row }) => row.key === key);
  }

  storiesOfEpic(name: string): StoryEntry[] {
    const stories = this.stories.filter(({ row }) => row.epic === epicId(name));
    if (stories.length) return stories;
    const known = new Set(this.stories.flatMap(({ row }) => row.epic ?? []));
    throw new TroupeError(`Cannot find epic "${name}": no story belongs to it`, {
      hint: `The epics are: ${[...known].slice(0, 40).join(", ") || "none"}.`,
    });
  }

  /** Reads a file named from the working directory or from the project's root. */
  open(path: string): WorkFile {
    const located = resolveDocumentPath(path, this.project);
    if (isFile(located)) return readWorkFile(located);
    throw new TroupeError(`Cannot read it: ${isFolder(located) ? "it is a folder" : "there is no such file"}`, {
      file: located,
      hint: "`troupe spec list --all` and `troupe story list` show the files.",
    });
  }

  /** Every spec and story file. */
  workFiles(): WorkFile[] {
    return [...this.specs, ...this.stories.flatMap(({ storyPath }) => storyPath ? readWorkFile(storyPath) : [])];
  }

  #keyOf(path: string): string | undefined {
    return [...matchStoryFiles([path], this.#board.rows).keys()][0];
  }
}

/** The document from which a story is being built. A spec that is still a draft gives way to a story file. */
export function workFileOf({ spec, storyPath }: StoryEntry): WorkFile | undefined {
  return storyPath && (!spec || spec.status === "draft") ? readWorkFile(storyPath) : spec;
}

/** Where a story stands. Without a row on the board, its own document says. */
export function stateOf(story: StoryEntry): State | undefined {
  if (story.onBoard) return story.row.state;
  const file = workFileOf(story);
  return (file?.kind === "spec" ? rowStateOf(file.status as SpecStatus) : readState("story", file?.status ?? "")) ??
    "backlog";
}

/** The rows that the board lacks. A heading whose number is taken is a conflict for `sprint plan` to settle. */
function plannedBoard({ stories }: Epics, board: Board, matched: ReadonlySet<Story>): Board {
  const taken = new Set(board.rows.map(({ number }) => number));
  const missing = stories.filter((story) => !story.struck && !matched.has(story) && !taken.has(story.number));
  const epics = [...new Set(missing.map(({ epic }) => `epic-${epic}`))];
  const rows = [...epics, ...missing.map(({ key }) => key)].map((key) => `  ${formatYamlScalar(key)}: backlog\n`);
  return parseBoard(`${ROWS_KEY}:\n${rows.join("")}`);
}
