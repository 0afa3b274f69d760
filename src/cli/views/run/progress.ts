import type { RunStory } from "../../../run/mod.ts";
import type { Call } from "../../call.ts";
import { columns } from "../../layout.ts";
import { formatDuration, secondsBetween, storyName } from "./report.ts";

const REDRAW_MS = 1000;
/** More would not fit a small screen, and could not be redrawn. */
const MAX_LINES = 20;

/** Shows a run as it goes, on stderr: a live line for each job on a screen, and elsewhere a line for each step. */
export class RunProgress implements Disposable {
  readonly #running = new Set<RunStory>();
  readonly #timer = setInterval(() => this.#redraw(), REDRAW_MS);

  constructor(private readonly call: Call) {}

  show(story: RunStory): void {
    if (story.status === "running") this.#running.add(story);
    else this.#running.delete(story);
    if (!this.call.terminal.live || story.status !== "running") {
      this.call.note(`${storyName(story)}: ${describeStep(story)}`);
    }
    this.#redraw();
  }

  [Symbol.dispose](): void {
    clearInterval(this.#timer);
  }

  #redraw(): void {
    const rows = [...this.#running].slice(0, MAX_LINES).map((story) => {
      const time = story.phase_started_at ? formatDuration(secondsBetween(story.phase_started_at)) : "";
      return [storyName(story), describeStep(story), time, story.title];
    });
    this.call.progress(columns(rows).split("\n"), true);
  }
}

function describeStep({ status, phase, round, reason }: RunStory): string {
  if (status === "set-aside") return `set aside. ${reason}`;
  if (status !== "running") return status;
  return round > 1 && phase !== "land" ? `${phase}, round ${round}` : `${phase}`;
}
