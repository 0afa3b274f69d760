import type { Claim } from "../git/claims.ts";
import {
  type Dependencies,
  describeWaits,
  isEpic,
  type Readiness,
  readinessOf,
  stateOf,
  type StoryEntry,
  targetName,
  touchesOverlap,
} from "../sprint/mod.ts";
import type { Base } from "../worktrees/mod.ts";

/** The order that a run would take if each story took as long as the next, and none failed. */
export interface RunOrder {
  /** The stories of one step run together. */
  steps: StoryEntry[][];
  left: { story: StoryEntry; reason: string }[];
}

export interface ScheduleFacts {
  base: Base;
  /** The stories that were asked for, and have yet to land. */
  stories: readonly StoryEntry[];
  dependencies: Dependencies;
  claims: ReadonlyMap<string, Claim>;
  /** The user named the story, so it is taken even if someone has begun it without a worktree. */
  isNamed: boolean;
  maxStories: number;
}

/** Says which story of a run may start next, and why the others may not. */
export class Schedule {
  readonly #started = new Set<StoryEntry>();
  readonly #ended = new Map<StoryEntry, "landed" | "set aside">();
  #readiness: Map<string, Readiness>;

  constructor(private readonly facts: ScheduleFacts) {
    this.#readiness = readinessOf(facts.dependencies);
  }

  /** The stories that have not been started. */
  get waiting(): StoryEntry[] {
    return this.facts.stories.filter((story) => !this.#started.has(story));
  }

  /** Marks the next story as started, and returns it. Work that was begun in an earlier run comes first. */
  takeNext(): StoryEntry | undefined {
    const free = this.waiting.filter((story) => !this.obstacle(story));
    const next = free.find(({ row }) => this.facts.claims.has(row.key)) ?? free.at(0);
    if (next) this.#started.add(next);
    return next;
  }

  end(story: StoryEntry, how: "landed" | "set aside"): void {
    this.#ended.set(story, how);
    const stateNow = (one: StoryEntry): ReturnType<typeof stateOf> =>
      this.#ended.get(one) === "landed" ? "done" : stateOf(one);
    this.#readiness = readinessOf(this.facts.dependencies, stateNow);
  }

  /** Why a story cannot start now, as words that follow its name. */
  obstacle(story: StoryEntry): string | undefined {
    const { base, claims, isNamed, maxStories } = this.facts;
    const { standing, reason, waits, touches } = this.#readinessOf(story);
    const claim = claims.get(story.row.key);
    if (claim?.by === "hand") return `is claimed by hand, with the branch ${claim.branch}`;
    if (claim && claim.base !== base.branch) return `was begun on ${claim.base}; run it from that branch`;
    if (standing === "held") return reason;
    if (standing === "started" && !claim && !isNamed) {
      return `${reason}, outside any run; --story takes it all the same`;
    }
    if (!story.onBoard) return "has no row on the board; `troupe sprint plan` adds it";
    if (waits.length) {
      return describeWaits(waits.map((wait) => {
        const isSetAside = !isEpic(wait.target) && this.#ended.get(wait.target) === "set aside";
        return isSetAside ? { ...wait, text: `${targetName(wait.target)} (set aside)` } : wait;
      }));
    }
    if (this.#started.size >= maxStories) return `is past the limit of --max-stories ${maxStories}`;
    for (const other of this.#started.difference(this.#ended)) {
      const shared = touchesOverlap(touches, this.#readinessOf(other).touches);
      if (shared) return `touches ${shared}, as ${targetName(other)} does`;
    }
  }

  #readinessOf({ row }: StoryEntry): Readiness {
    const readiness = this.#readiness.get(row.key);
    if (!readiness) throw new Error(`The dependencies lack ${row.key}`);
    return readiness;
  }
}

export function predictOrder(facts: ScheduleFacts, jobs: number): RunOrder {
  const schedule = new Schedule(facts);
  const steps: StoryEntry[][] = [];
  while (true) {
    const step: StoryEntry[] = [];
    while (step.length < jobs) {
      const next = schedule.takeNext();
      if (!next) break;
      step.push(next);
    }
    if (!step.length) break;
    steps.push(step);
    for (const story of step) schedule.end(story, "landed");
  }
  return { steps, left: schedule.waiting.map((story) => ({ story, reason: schedule.obstacle(story) ?? "" })) };
}
