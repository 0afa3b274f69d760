// Chooses the one step that `next` leads with.

import { displayPath } from "../../fs/paths.ts";
import type { Standing, Suggestion } from "./next.ts";

export interface NextAnswer {
  /** The step, or why there is none, in a sentence or two. */
  summary: string;
  required: boolean;
  skill: string | null;
  story_key: string | null;
  /** The words to type in a coding tool. */
  prompt: string | null;
  /** The command to run in a terminal, when the step is no skill. */
  command: string | null;
}

const NO_STEP = { required: false, skill: null, story_key: null, prompt: null, command: null };
/** The skills that make a change from a spec. */
const MAKES_CHANGES = /^bmad-(?:quick-dev|build)$/;
const NOTHING_REQUIRED = "Nothing is required now.";

export function answerOf(standing: Standing): NextAnswer {
  const { required, optional, inProgress, building } = standing;
  if (building.repair && !building.step) {
    const { summary, command } = building.repair;
    return { ...NO_STEP, summary: `Next: ${summary}`, required: true, command };
  }
  if (required.length) return { ...stepFor(required[0], "Next:"), required: true };
  if (building.step) {
    const retrospective = stepFor(optional[0], `${NOTHING_REQUIRED} If you wish,`);
    return { ...retrospective, prompt: `${retrospective.prompt} on epic ${building.step.epic}` };
  }
  if (building.sprint && !building.isFinished) {
    const summary = `${NOTHING_REQUIRED} No story on the board can be taken up.`;
    return { ...NO_STEP, summary, command: "troupe sprint status" };
  }

  const spec = inProgress.find(({ offer }) => MAKES_CHANGES.test(offer.skill));
  if (spec) return stepFor({ ...spec, reason: `finish ${displayPath(spec.files[0])}` }, "Next:");
  const state = building.isFinished ? `${NOTHING_REQUIRED} Every story is finished.` : NOTHING_REQUIRED;
  const change = [...optional, ...standing.anytime].find(({ offer }) => MAKES_CHANGES.test(offer.skill))?.offer.skill;
  if (!change) return { ...NO_STEP, summary: state };
  return { ...NO_STEP, summary: state, skill: change, prompt: `Use ${change} to <your next change>` };
}

/** Why a skill is suggested. */
export function purposeOf({ offer, reason }: Suggestion): string {
  return reason ?? (offer.description || offer["display-name"]);
}

function stepFor(suggestion: Suggestion, lead: string): NextAnswer {
  const { offer: { skill, action }, story } = suggestion;
  const prompt = ["Use", skill, action, story && `on story ${story}`].filter(Boolean).join(" ");
  return { ...NO_STEP, summary: `${lead} ${purposeOf(suggestion)}`, skill, story_key: story ?? null, prompt };
}
