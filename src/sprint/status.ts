import { toPosix } from "../fs/paths.ts";
import { asWarnings, type Finding, findingHeadline } from "../system/finding.ts";
import { type ActionItem, openActions } from "./board/action_items.ts";
import { type Board, boardField } from "./board/board.ts";
import {
  type Counts,
  countStates,
  type KeyedStatus,
  keyedStatuses,
  type OddStatuses,
  oddStatuses,
} from "./board/counts.ts";
import { epicId } from "./board/keys.ts";
import { putOffRows } from "./board/remarks.ts";
import { requireEpic } from "./board/rows.ts";
import { isFinished, type RowKind } from "./board/states.ts";
import { statedDependencies } from "./dependencies/dependencies.ts";
import { nextStep, obstacles, type Recommendation } from "./next_step.ts";
import { describeEpics, type EpicOverview } from "./overview.ts";
import { risksOf } from "./risks.ts";
import { openSprint, readBoard, type SprintOptions } from "./sprint.ts";
import { StoryIndex } from "./story_index/story_index.ts";

const HEADER_KEYS = ["project", "project_key", "tracking_system", "generated", "last_updated"] as const;

export interface StatusOptions extends SprintOptions {
  /** Look at this epic alone, and list its stories. */
  epic?: string;
}

export interface StatusResult extends OddStatuses {
  status_file: string;
  project: string | null;
  project_key: string | null;
  tracking_system: string | null;
  generated: string | null;
  last_updated: string | null;
  /** The states of the stories, free-form items among them. */
  stories: Counts;
  epics: Counts;
  retrospectives: Counts;
  /** The free-form items: rows without a number. */
  unrecognized: KeyedStatus[];
  open_action_items: ActionItem[];
  /** What may go wrong, a sentence each. */
  risks: string[];
  /** Faults of the file that can make these figures wrong. */
  warnings: string[];
  /** The next step, if anything can be taken up. */
  recommendation: Recommendation | null;
  /** The stories that would have come before that step, but that wait for a prerequisite or are claimed. */
  passed_over?: { key: string; reason: string }[];
  /** The board's faults, and the cycles and unknown ids among the dependencies. */
  findings?: Finding[];
  /** Whether every story is done or closed, and no retrospective is due. */
  all_done: boolean;
  /** The epic that was asked for, with its stories. */
  epic?: EpicOverview;
}

/** Counts, risks and the next step. It writes nothing. */
export function sprintStatus(options: StatusOptions = {}): StatusResult {
  const sprint = openSprint(options);
  const board = readBoard(sprint);
  const group = options.epic === undefined ? undefined : requireEpic(board, options.epic);
  const rows = group?.rows ?? board.rows;
  const ofKind = (wanted: RowKind): typeof rows => rows.filter(({ kind }) => kind === wanted);
  const stories = ofKind("story");
  const index = new StoryIndex(sprint, board);
  const files = index.filesOf(board.rows);
  const putOff = new Set(putOffRows(board, rows));
  const dependencies = statedDependencies(index);
  const whyNot = obstacles(index, dependencies);
  const passedOver: { key: string; reason: string }[] = [];
  const recommendation = nextStep(rows.filter((row) => !putOff.has(row)), files, sprint.project, (row) => {
    const reason = whyNot(row);
    if (reason) passedOver.push({ key: row.key, reason });
    return !!reason;
  });
  return {
    status_file: toPosix(sprint.statusFile),
    ...boardHeader(board),
    stories: countStates(stories),
    epics: countStates(ofKind("epic")),
    retrospectives: countStates(ofKind("retrospective")),
    ...oddStatuses(rows),
    unrecognized: keyedStatuses(stories.filter(({ number }) => !number)),
    open_action_items: openActions(board).map(({ item }) => item)
      .filter((item) => !group || epicId(String(item.epic)) === group.epic),
    risks: risksOf(board, rows, files),
    warnings: board.faults.map((fault) => findingHeadline(fault)),
    recommendation,
    passed_over: passedOver,
    findings: [...asWarnings(board.faults), ...dependencies.findings],
    all_done: !recommendation && !board.faults.length && stories.length > 0 &&
      stories.every(({ state }) => isFinished(state)),
    ...(group && { epic: describeEpics(index, [group])[0] }),
  };
}

/** The top-level values that a status report starts with. */
export function boardHeader(board: Board): Record<typeof HEADER_KEYS[number], string | null> {
  const entries = HEADER_KEYS.map((key) => [key, boardField(board, key) ?? null]);
  return Object.fromEntries(entries);
}
