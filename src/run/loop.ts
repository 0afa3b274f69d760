// Keeps as many stories going as the run has jobs, until none can start.

import { splitLines } from "../formats/lines.ts";
import { tryLockFile } from "../fs/os_lock.ts";
import { toPosix } from "../fs/paths.ts";
import { Checkout } from "../git/checkout.ts";
import { openSprint, readBoard, stateOf, type StoryEntry } from "../sprint/mod.ts";
import { delay } from "../system/clock.ts";
import { asTroupeError, InterruptedError } from "../system/errors.ts";
import { alreadyClaimed, claimedWorktree, startWorktree, type StoryWorktree } from "../worktrees/mod.ts";
import type { CodingAgent } from "./agents/agent.ts";
import type { AgentPhase } from "./agents/prompts.ts";
import { allowedCommands, pathWithTroupe } from "./agents/surroundings.ts";
import { type RunPlan, secondRun } from "./plan.ts";
import {
  type LatestRun,
  readLatestRun,
  RUN_FORMAT,
  runLockFile,
  type RunRecord,
  type RunStory,
  saveRunRecord,
  waitingStory,
} from "./record.ts";
import { Schedule } from "./schedule.ts";
import { type JobContext, StoryJob } from "./story_job.ts";

/** After this many failures in a row of one agent, no more stories start. */
const MAX_FAILURES = 3;
const INTERRUPTED = "It was interrupted.";
/** A reader of the record holds the run's lock for an instant, so one refusal proves nothing. */
const LOCK_ATTEMPTS = 5;

export interface RunHooks {
  signal: AbortSignal;
  /** Told when a story has entered a phase, or has ended. */
  onStep(story: RunStory): void;
}

/** Runs a plan to its end, and returns its record. */
export async function runStories(
  plan: RunPlan,
  agents: Record<AgentPhase, CodingAgent>,
  hooks: RunHooks,
): Promise<RunRecord> {
  const previous = readLatestRun(plan.base.project.root);
  using _lock = await takeRunLock(plan.base.stateFolder);
  const env = { ...await new Checkout(plan.base.top).identity(), PATH: pathWithTroupe(plan.base.stateFolder) };
  return await new Loop(plan, { agents, env }, hooks, previous).run();
}

class Loop {
  readonly #schedule: Schedule;
  readonly #entries: Map<StoryEntry, RunStory>;
  readonly #record: RunRecord;
  readonly #context: JobContext;
  readonly #failures = { build: 0, review: 0 };
  /** The stories that hold a job. In a run of several jobs, one that is landing does not. */
  readonly #busy = new Set<StoryEntry>();
  /** The worktrees that are being made. */
  readonly #starts = new Set<Promise<StoryWorktree>>();
  #unfinished = 0;
  #wake = (): void => {};

  constructor(
    private readonly plan: RunPlan,
    { agents, env }: Pick<JobContext, "agents" | "env">,
    private readonly hooks: RunHooks,
    previous?: LatestRun,
  ) {
    const { base, jobs, troupe, verify, minutes } = plan;
    this.#schedule = new Schedule(plan);
    this.#entries = firstEntries(plan, previous);
    this.#record = {
      format: RUN_FORMAT,
      project: toPosix(base.project.root),
      base: base.branch,
      jobs,
      started_at: new Date().toISOString(),
      ended_at: null,
      stopped: null,
      stories: [...this.#entries.values()],
    };
    this.#context = {
      agents,
      troupe,
      verify,
      minutes,
      allowed: allowedCommands(troupe, verify, plan.allow),
      env,
      signal: hooks.signal,
      update: (entry, changes) => this.#update(entry, changes),
      onAgentEnd: (phase, failure) => this.#countFailure(phase, failure),
    };
  }

  async run(): Promise<RunRecord> {
    await this.#endOrphans();
    while (true) {
      const { promise: changed, resolve } = Promise.withResolvers<void>();
      this.#wake = resolve;
      this.#startStories();
      this.#explainWaits();
      if (!this.#unfinished) break;
      await changed;
    }
    this.#record.ended_at = new Date().toISOString();
    this.#save();
    return this.#record;
  }

  /** A killed run may have left agents at work, also on stories that this run does not take. */
  async #endOrphans(): Promise<void> {
    const orphaned = [...this.plan.claims.values()].filter(({ by, program }) => by === "run" && program);
    await Promise.all(orphaned.map(({ key }) => claimedWorktree(this.plan.base.project, key)?.endOrphan()));
  }

  #startStories(): void {
    if (this.hooks.signal.aborted) this.#record.stopped = INTERRUPTED;
    while (!this.#record.stopped && this.#busy.size < this.plan.jobs) {
      const story = this.#schedule.takeNext();
      const entry = story && this.#entries.get(story);
      if (!story || !entry) return;
      this.#busy.add(story);
      this.#unfinished++;
      this.#runStory(story, entry).finally(() => {
        this.#busy.delete(story);
        this.#unfinished--;
        this.#wake();
      });
    }
  }

  async #runStory(story: StoryEntry, entry: RunStory): Promise<void> {
    const { base, claims } = this.plan;
    let outcome: Partial<RunStory>;
    Object.assign(entry, { status: "running", reason: null, started_at: new Date().toISOString() });
    try {
      const earlier = claims.has(entry.key) ? claimedWorktree(base.project, entry.key) : undefined;
      const worktree = earlier ?? await this.#start(story);
      if (worktree.claim.by !== "run") throw alreadyClaimed(worktree.claim);
      const job = new StoryJob(this.#context, worktree, entry);
      await job.buildAndReview();
      // With one job, the next story waits to start from this one's code, so that the two cannot conflict.
      if (this.plan.jobs > 1) {
        this.#busy.delete(story);
        this.#startStories();
        this.#wake();
        // An agent waits for each of those worktrees, so they get the machine before this landing does.
        await Promise.allSettled(this.#starts);
      }
      outcome = { status: "landed", commit: await job.land(), branch: null, worktree: null };
    } catch (thrown) {
      const { message, hint = null } = asTroupeError(thrown);
      const isInterrupted = thrown instanceof InterruptedError || this.hooks.signal.aborted;
      if (isInterrupted) this.#record.stopped = INTERRUPTED;
      outcome = isInterrupted
        ? { status: "interrupted" }
        : { status: "set-aside", reason: splitLines(message)[0], hint };
    }
    if (outcome.status !== "interrupted") {
      this.#schedule.end(story, outcome.status === "landed" ? "landed" : "set aside");
    }
    this.#update(entry, { ...outcome, ended_at: new Date().toISOString() });
  }

  #start(story: StoryEntry): Promise<StoryWorktree> {
    const start = startWorktree(this.plan.base, this.#reread(story), "run", this.hooks.signal);
    this.#starts.add(start);
    return start.finally(() => this.#starts.delete(start));
  }

  /** A run is long, and someone may have finished the story since it was planned. */
  #reread(story: StoryEntry): StoryEntry {
    const { rows } = readBoard(openSprint({ projectRoot: this.plan.base.project.root }));
    return { ...story, row: rows.find(({ key }) => key === story.row.key) ?? story.row };
  }

  #explainWaits(): void {
    for (const story of this.#schedule.waiting) {
      const entry = this.#entries.get(story);
      const otherwise = this.#record.stopped ? "was not started" : "waits for a free job";
      if (entry) entry.reason = this.#schedule.obstacle(story) ?? otherwise;
    }
    this.#save();
  }

  #countFailure(phase: AgentPhase, failure?: string): void {
    this.#failures[phase] = failure ? this.#failures[phase] + 1 : 0;
    if (this.#failures[phase] < MAX_FAILURES) return;
    this.#record.stopped ??= `The ${phase} agent failed ${MAX_FAILURES} times in a row, as it would if logged out ` +
      `or over its quota. The last time, it ${failure}`;
  }

  #update(entry: RunStory, changes: Partial<RunStory>): void {
    Object.assign(entry, changes);
    if (!changes.phase && !changes.status) return;
    this.#save();
    this.hooks.onStep(entry);
  }

  #save(): void {
    // A run with nothing to do leaves the record of the one before.
    if (this.#entries.size) saveRunRecord(this.plan.base.stateFolder, this.#record);
  }
}

/** The record's entries at the start. A run that was cut short is carried on, so what it landed is reported too. */
function firstEntries({ asked, stories, claims }: RunPlan, previous?: LatestRun): Map<StoryEntry, RunStory> {
  const wasCutShort = previous?.ended_at === null || previous?.stopped === INTERRUPTED;
  const earlier = new Map(previous?.stories.map((entry) => [entry.key, entry]));
  const open = new Set(stories);
  const entries = new Map<StoryEntry, RunStory>();
  for (const story of asked) {
    const before = earlier.get(story.row.key);
    if (open.has(story) && before && claims.has(before.key)) {
      const { cost_usd, tokens, guesses, notes } = before;
      entries.set(story, { ...waitingStory(story), cost_usd, tokens, guesses, notes });
    } else if (open.has(story)) {
      entries.set(story, waitingStory(story));
    } else if (wasCutShort && before?.phase === "land" && stateOf(story) === "done") {
      entries.set(story, { ...before, status: "landed", reason: null, hint: null, branch: null, worktree: null });
    }
  }
  return entries;
}

async function takeRunLock(stateFolder: string): Promise<Disposable> {
  for (let attempt = 0; attempt < LOCK_ATTEMPTS; attempt++) {
    const lock = tryLockFile(runLockFile(stateFolder));
    if (lock) return lock;
    await delay(20);
  }
  throw secondRun();
}
