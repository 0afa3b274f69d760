import type { RunStory } from "../../../run/mod.ts";
import type { Call } from "../../call.ts";
import { storyName } from "./report.ts";

/** Shows a run as it goes, on stderr. */
export class RunProgress implements Disposable {
  constructor(private readonly call: Call) {}

  show(story: RunStory): void {
    this.call.note(`${storyName(story)}: ${describeStep(story)}`);
  }

  [Symbol.dispose](): void {}
}

function describeStep({ status, phase, round, reason }: RunStory): string {
  if (status === "set-aside") return `set aside. ${reason}`;
  if (status !== "running") return status;
  return round > 1 && phase !== "land" ? `${phase}, round ${round}` : `${phase}`;
}
