import { toPosix } from "../fs/paths.ts";
import { asWarnings, type Finding } from "../system/finding.ts";
import { requireEpic } from "./board/rows.ts";
import type { State } from "./board/states.ts";
import { readDependencies } from "./dependencies/dependencies.ts";
import { type Readiness, readinessOf, type StoryStanding, type Wait } from "./dependencies/readiness.ts";
import { isEpic, targetName } from "./dependencies/targets.ts";
import { touchesOverlap } from "./dependencies/touches.ts";
import { claimedReason, claimsOf, openSprint, readBoard, type SprintOptions } from "./sprint.ts";
import { StoryIndex } from "./story_index/story_index.ts";

/** The most jobs that GitHub Actions takes in a matrix. */
const MAX_MATRIX = 256;

export interface ReadyOptions extends SprintOptions {
  /** List this epic's stories alone. Their prerequisites may be anywhere. */
  epic?: string;
}

export interface WaitReport {
  kind: "story" | "epic";
  /** Such as `1.2` or `epic 1`. */
  name: string;
  /** The story's key; `null` for an epic. */
  key: string | null;
  /** False for the story before it, which only an unattended run waits for. */
  stated: boolean;
  /** Whether it is in review, which is enough for a person and not for a run. */
  built: boolean;
  /** Where it is stated. */
  file: string | null;
  line: number | null;
}

export interface StoryReport {
  key: string;
  number: string | null;
  epic: string | null;
  title: string;
  state: State | null;
  standing: StoryStanding;
  /** Why it is not ready; empty if it is. */
  reason: string;
  waits_for: WaitReport[];
  touches: string[];
}

export interface ReadyResult {
  status_file: string;
  /** The stories that can start now, by hand or unattended. */
  ready: StoryReport[];
  /** The others that are not begun. Those with the standing `by-hand` wait only when unattended. */
  waiting: StoryReport[];
  /** In progress, in review, or claimed in another worktree. */
  started: StoryReport[];
  /** The ready stories that can run side by side, in the form of a GitHub Actions matrix. */
  matrix: { include: { story: string; number: string | null; epic: string | null }[] };
  /** The ready stories that are left out of the matrix because another one touches the same. */
  overlaps: { key: string; with: string; touches: string }[];
  /** The board's faults, and the cycles and unknown ids among the dependencies. */
  findings: Finding[];
}

/** What can start now, and why the rest wait. It writes nothing. */
export function sprintReady(options: ReadyOptions = {}): ReadyResult {
  const { statusFile, all, chosen, findings } = readStandings(options);
  const having = (...standings: StoryStanding[]): StoryReport[] =>
    chosen.filter(({ standing }) => standings.includes(standing)).map(reportOn);
  const ready = having("ready");
  const busy = all.filter(({ standing, touches }) => standing === "started" && touches.length).map(reportOn);
  return {
    status_file: toPosix(statusFile),
    ready,
    waiting: having("by-hand", "waiting", "held"),
    started: having("started"),
    ...sideBySide(ready, busy),
    findings,
  };
}

/** Where every story stands, and those of the chosen epic. */
export function readStandings(
  options: ReadyOptions,
): { statusFile: string; all: Readiness[]; chosen: Readiness[]; findings: Finding[] } {
  const sprint = openSprint(options);
  const board = readBoard(sprint);
  const group = options.epic === undefined ? undefined : requireEpic(board, options.epic);
  const dependencies = readDependencies(new StoryIndex(sprint, board));
  const claims = claimsOf(sprint);
  const all = [...readinessOf(dependencies)].map(([key, story]): Readiness => {
    const claim = claims.get(key);
    const isClaimed = claim && story.standing !== "finished" && story.standing !== "held";
    return isClaimed ? { ...story, standing: "started", reason: claimedReason(claim) } : story;
  });
  const chosen = group ? all.filter(({ story }) => story.row.epic === group.epic) : all;
  return {
    statusFile: sprint.statusFile,
    all,
    chosen,
    findings: [...asWarnings(board.faults), ...dependencies.findings],
  };
}

function reportOn({ story, state, standing, reason, waits, touches }: Readiness): StoryReport {
  return {
    key: story.row.key,
    number: story.number ?? null,
    epic: story.row.epic ?? null,
    title: story.title,
    state: state ?? null,
    standing,
    reason,
    waits_for: waits.map(reportOnWait),
    touches,
  };
}

function reportOnWait({ target, stated, isBuilt }: Wait): WaitReport {
  return {
    kind: isEpic(target) ? "epic" : "story",
    name: targetName(target),
    key: isEpic(target) ? null : target.row.key,
    stated: !!stated,
    built: isBuilt,
    file: stated ? toPosix(stated.file) : null,
    line: stated?.line ?? null,
  };
}

/** Takes the ready stories in order, and leaves out each that touches what a taken or a started one does. */
function sideBySide(ready: readonly StoryReport[], started: StoryReport[]): Pick<ReadyResult, "matrix" | "overlaps"> {
  const include: ReadyResult["matrix"]["include"] = [];
  const overlaps: ReadyResult["overlaps"] = [];
  const busy = [...started];
  for (const story of ready) {
    if (include.length === MAX_MATRIX) break;
    const rival = busy.find(({ touches }) => touchesOverlap(story.touches, touches));
    const touches = rival && touchesOverlap(story.touches, rival.touches);
    if (rival && touches) overlaps.push({ key: story.key, with: rival.key, touches });
    else {
      include.push({ story: story.key, number: story.number, epic: story.epic });
      busy.push(story);
    }
  }
  return { matrix: { include }, overlaps };
}
