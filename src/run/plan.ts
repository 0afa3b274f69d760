// Works out what a run is to do, and refuses it before anything is spent. It writes nothing.

import { dirname } from "node:path";
import type { Project } from "../config/project.ts";
import { findSkill } from "../config/skills.ts";
import { firstFew } from "../formats/words.ts";
import { isFileLocked } from "../fs/os_lock.ts";
import { Checkout } from "../git/checkout.ts";
import { readClaims } from "../git/claims.ts";
import { checkCommand, readLockfile } from "../install/mod.ts";
import {
  BoardDraft,
  isFinished,
  openSprint,
  readBoard,
  readDependencies,
  stateOf,
  type StoryEntry,
  StoryIndex,
} from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { findingHeadline } from "../system/finding.ts";
import { findBase, hasUncommittedBoard, NO_CHECK } from "../worktrees/mod.ts";
import type { CodingAgent } from "./agents/agent.ts";
import { type AgentPhase, SKILL_OF } from "./agents/prompts.ts";
import { runLockFile } from "./record.ts";
import { predictOrder, type RunOrder, type ScheduleFacts } from "./schedule.ts";

export interface RunRequest {
  epic?: string;
  story?: string;
  jobs: number;
  maxStories: number;
  /** The limit of each phase. */
  minutes: number;
  /** Only a dry run can do without. */
  agents?: Record<AgentPhase, CodingAgent>;
  verify?: string;
  /** More commands that a preset's tool may run. */
  allow: string[];
}

export interface RunPlan extends RunRequest, ScheduleFacts {
  /** All that was asked for, with what is finished already. */
  asked: StoryEntry[];
  /** The command by which the skills call Troupe. */
  troupe: string;
  order: RunOrder;
  warnings: string[];
}

export async function planRun(project: Project, request: RunRequest): Promise<RunPlan> {
  const base = await findBase(project);
  const sprint = openSprint({ projectRoot: project.root });
  // A draft refuses a board that no agent could write to.
  const index = new StoryIndex(sprint, new BoardDraft(readBoard(sprint)).board);
  const dependencies = readDependencies(index);
  const claims = readClaims(project.root);
  const asked = askedStories(index, request);
  // A kill may have come between a story's landing and its tidying up.
  const isHalfLanded = ({ row }: StoryEntry): boolean =>
    claims.get(row.key)?.by === "run" && !!claims.get(row.key)?.landing;
  const stories = asked.filter((story) => !isFinished(stateOf(story)) || isHalfLanded(story));
  const facts = { base, stories, dependencies, claims, isNamed: !!request.story, maxStories: request.maxStories };

  const warnings = dependencies.findings.map((finding) => findingHeadline(finding));
  if (stories.length && !request.verify) warnings.push(NO_CHECK);
  const changed = await new Checkout(base.top).list("diff", "--name-only", "HEAD");
  if (stories.length && changed.length) {
    warnings.push(
      `The stories start without your uncommitted changes to ${firstFew(changed)}, and cannot land over them.`,
    );
  }
  const troupe = readLockfile(dirname(project.folder))?.command ?? "troupe";
  return { ...request, ...facts, asked, troupe, order: predictOrder(facts, request.jobs), warnings };
}

/** Throws for what would make the run fail, though a dry run can still show its order. */
export async function requireRunnable({ base, agents, stories }: RunPlan): Promise<void> {
  if (isFileLocked(runLockFile(base.stateFolder))) throw secondRun();
  if (stories.length && await hasUncommittedBoard(base)) {
    throw new TroupeError(`Cannot start the run: ${base.board} has uncommitted changes, so no story could land`, {
      hint: "Commit the board first.",
    });
  }
  for (const phase of ["build", "review"] as const) {
    const agent = agents?.[phase];
    if (agent?.kind !== "preset") continue;
    if (checkCommand(agent.program, base.top).length) {
      throw new TroupeError(`Cannot start the run: ${agent.program} is not on PATH`, {
        hint: "Install the tool, or name another agent.",
      });
    }
    if (!findSkill(base.project, SKILL_OF[phase])) {
      throw new TroupeError(`Cannot start the run: the skill ${SKILL_OF[phase]} is not installed`, {
        hint: `Run \`troupe install --tools ${agent.preset.tool}\`.`,
      });
    }
  }
}

export function secondRun(): TroupeError {
  return new TroupeError("Cannot start the run: another one is at work in this clone", {
    hint: "Wait for it, or end it with Ctrl-C. `troupe dashboard` shows where it is.",
  });
}

function askedStories(index: StoryIndex, { story, epic }: RunRequest): StoryEntry[] {
  if (story !== undefined) return [index.require(story)];
  return epic === undefined ? index.stories : index.storiesOfEpic(epic);
}
