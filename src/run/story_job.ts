// One story's way through a run: build, check and review for up to three rounds, and then the landing.

import { join } from "node:path";
import { toPosix } from "../fs/paths.ts";
import { isFile } from "../fs/stat.ts";
import { readStateFile, writeStateFile } from "../git/clone_state.ts";
import type { State } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { catchUp, landedCommit, landStory, restoreWorktree, runCheck, type StoryWorktree } from "../worktrees/mod.ts";
import { type AgentResult, type CodingAgent, runAgent } from "./agents/agent.ts";
import { type AgentPhase, checkFeedback, FINDINGS_FEEDBACK, promptFor } from "./agents/prompts.ts";
import type { Phase, RunStory } from "./record.ts";
import { haltReason, hasChanges, keepWork, moveStoryRow, ownRow, readGuesses } from "./story_work.ts";

const MAX_ROUNDS = 3;
const PROGRESS_FORMAT = 1;
const MISSING_HINT = "It starts in the story's worktree. Commit a script of your own, or give its full path.";

/** The states in which each agent must leave the story's row. */
const CONTRACT: Record<AgentPhase, State[]> = { build: ["review"], review: ["done", "in-progress"] };

/** How Troupe's commit starts, by who had left the work uncommitted. The story's key follows. */
const COMMIT_SUBJECT = { "build": "Build story", "review": "Review story", "earlier run": "Keep the work on story" };

/** What the jobs of one run share. */
export interface JobContext {
  agents: Record<AgentPhase, CodingAgent>;
  allowed: readonly string[];
  env: Record<string, string>;
  troupe: string;
  verify?: string;
  minutes: number;
  signal: AbortSignal;
  /** Changes a story's entry in the record. */
  update(entry: RunStory, changes: Partial<RunStory>): void;
  /** Told after each agent whether the agent itself failed, and how. */
  onAgentEnd(phase: AgentPhase, failure?: string): void;
}

/** How far a story has come. It is kept with the claim, so that a later run carries on from there. */
interface Progress {
  format: typeof PROGRESS_FORMAT;
  phase: Phase;
  round: number;
  /** Why it is back with the build. */
  feedback?: string;
}

export class StoryJob {
  readonly #progressFile: string;
  #progress: Progress;

  constructor(
    private readonly context: JobContext,
    private readonly worktree: StoryWorktree,
    private readonly entry: RunStory,
  ) {
    this.#progressFile = join(worktree.claimFolder, "progress.json");
    this.#progress = readStateFile<Progress>(this.#progressFile, PROGRESS_FORMAT) ??
      { format: PROGRESS_FORMAT, phase: "build", round: 1 };
    const { branch, worktree: top } = worktree.claim;
    context.update(entry, { branch, worktree: toPosix(top), log: toPosix(worktree.log) });
  }

  /** Returns once a review has accepted the story. Throws the reason to set it aside. */
  async buildAndReview(): Promise<void> {
    await this.worktree.recover();
    if (await landedCommit(this.worktree)) return;
    await restoreWorktree(this.worktree, this.context.signal);
    const isResumed = isFile(this.#progressFile);
    if (isResumed) await this.#keepWork("earlier run");
    let phase = await this.#firstPhase();
    if (isResumed && phase !== "land") await this.#catchUp();
    while (phase !== "land") {
      this.#enter(phase);
      if (phase === "check") phase = await this.#check();
      else if (phase === "build") phase = await this.#build();
      else phase = await this.#review();
    }
  }

  async land(): Promise<string> {
    const { verify, minutes, env, signal } = this.context;
    this.#enter("land");
    if (!await landedCommit(this.worktree) && !await hasChanges(this.worktree)) {
      this.#note(["Beside the board, it changed no file that git tracks."]);
    }
    return await landStory(this.worktree, { verify, minutes, env, signal });
  }

  /** An earlier run's agent may have got further than that run could record, so the row decides. */
  async #firstPhase(): Promise<Phase> {
    const { phase } = this.#progress;
    const state = ownRow(this.worktree)?.state;
    if (state === "done" && (phase === "review" || phase === "land")) return "land";
    if (state === "in-progress" && phase === "review") return this.#afterFindings();
    if (state === "done") moveStoryRow(this.worktree, "review");
    if (state === "blocked") moveStoryRow(this.worktree, "in-progress");
    if (state !== "done" && state !== "review") return "build";
    await this.#keepWork("earlier run");
    return "check";
  }

  /** What stopped the story in an earlier run may have been mended on its base since. */
  async #catchUp(): Promise<void> {
    await this.#keepWork("earlier run");
    if (await catchUp(this.worktree)) return;
    this.#note([`It went on without the newer commits of ${this.worktree.claim.base}, with which it conflicts.`]);
  }

  async #build(): Promise<Phase> {
    await this.#runAgent("build");
    return "check";
  }

  async #check(): Promise<Phase> {
    const { worktree, context } = this;
    if (!context.verify) return "review";
    const failure = await worktree.whileDetached(() => runCheck(worktree, context));
    if (!failure) return "review";
    moveStoryRow(worktree, "in-progress");
    return this.#nextRound(checkFeedback(failure.state, failure.output), `the check still ${failure.state}`);
  }

  async #review(): Promise<Phase> {
    return await this.#runAgent("review") === "done" ? "land" : this.#afterFindings();
  }

  #afterFindings(): Phase {
    return this.#nextRound(FINDINGS_FEEDBACK, "the review still has open findings");
  }

  #nextRound(feedback: string, trouble: string): Phase {
    const isLast = this.#progress.round >= MAX_ROUNDS;
    // A story that is set aside gets all its rounds again in the next run.
    this.#save({ phase: "build", round: isLast ? 1 : this.#progress.round + 1, feedback });
    if (isLast) throw new TroupeError(`After ${MAX_ROUNDS} rounds, ${trouble}`);
    return "build";
  }

  /** Runs a phase's agent, and returns the state in which it left the row. Throws unless that is the contract's. */
  async #runAgent(phase: AgentPhase): Promise<State> {
    const { worktree, context } = this;
    const [started, stateBefore, tipBefore] = [new Date(), ownRow(worktree)?.state, await worktree.tip()];
    const result = await this.#callAgent(phase);
    await this.#keepWork(phase);
    const row = ownRow(worktree);

    if (row?.state && CONTRACT[phase].includes(row.state) && !result.timedOut) {
      if (result.failure) this.#note([`The ${phase} agent ${result.failure}, but had left the row in ${row.status}.`]);
      context.onAgentEnd(phase);
      return row.state;
    }
    const halt = haltReason(worktree, started);
    const hasWorked = row?.state !== stateBefore || await worktree.tip() !== tipBefore;
    context.onAgentEnd(phase, halt ? undefined : ownFailure(result, hasWorked));
    if (halt) throw new TroupeError(`The ${phase} needs a person: ${halt}`);
    if (result.failure) {
      const hint = result.isMissing ? MISSING_HINT : undefined;
      throw new TroupeError(`The ${phase} agent ${withLastWords(result.failure, result)}`, { hint });
    }
    const left = row ? `left the row in ${row.status}` : "removed the story's row";
    throw new TroupeError(`The ${phase} ${left}, and had to leave it in ${CONTRACT[phase].join(" or ")}`, {
      hint: result.lastWords ? `Its output ended: ${result.lastWords}` : undefined,
    });
  }

  async #callAgent(phase: AgentPhase): Promise<AgentResult> {
    const { worktree, context, entry } = this;
    const { agents, allowed, troupe, verify, minutes, signal } = context;
    const prompt = promptFor(phase, { key: entry.key, troupe, verify, feedback: this.#progress.feedback });
    const env = { ...context.env, TROUPE_PHASE: phase };
    worktree.logHeading(`${phase}, round ${this.#progress.round}: ${agents[phase].name}`);
    const result = await runAgent(agents[phase], worktree, { prompt, allowed, env, minutes, signal });
    if (result.cost) context.update(entry, { cost_usd: (entry.cost_usd ?? 0) + result.cost });
    if (result.tokens) context.update(entry, { tokens: (entry.tokens ?? 0) + result.tokens });
    return result;
  }

  async #keepWork(source: keyof typeof COMMIT_SUBJECT): Promise<void> {
    this.#note(await keepWork(this.worktree, `${COMMIT_SUBJECT[source]} ${this.entry.key}`));
    this.context.update(this.entry, { guesses: readGuesses(this.worktree) });
  }

  #note(notes: readonly string[]): void {
    if (notes.length) this.context.update(this.entry, { notes: [...new Set([...this.entry.notes, ...notes])] });
  }

  #enter(phase: Phase): void {
    this.#save({ phase });
    this.context.update(this.entry, { phase, round: this.#progress.round, phase_started_at: new Date().toISOString() });
  }

  #save(changes: Partial<Progress>): void {
    this.#progress = { ...this.#progress, ...changes };
    writeStateFile(this.#progressFile, this.#progress);
  }
}

/** How an agent that broke the contract failed, if the fault seems its own and not the story's. */
function ownFailure(result: AgentResult, hasWorked: boolean): string | undefined {
  const hasCrashed = result.failure !== undefined && !result.timedOut;
  return hasCrashed || !hasWorked ? withLastWords(result.failure ?? "changed nothing", result) : undefined;
}

function withLastWords(text: string, { lastWords, timedOut }: AgentResult): string {
  return lastWords && !timedOut ? `${text}: ${lastWords}` : text;
}
