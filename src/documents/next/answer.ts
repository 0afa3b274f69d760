// Chooses the one step that `next` leads with.

import { displayPath } from "../../fs/paths.ts";
import type { Repair } from "./building.ts";
import type { Standing, Suggestion } from "./next.ts";

export interface NextAnswer {
  /** The step, or why there is none, in a sentence or two. */
  summary: string;
  required: boolean;
  skill: string | null;
  story_key: string | null;
  /** This and the next are set for a story of a spec folder, which has no key. */
  spec_folder: string | null;
  story_id: string | null;
  /** The words to type in a coding tool. */
  prompt: string | null;
  /** The command to run in a terminal, when the step is no skill. */
  command: string | null;
}

const NO_STEP = {
  required: false,
  skill: null,
  story_key: null,
  spec_folder: null,
  story_id: null,
  prompt: null,
  command: null,
};
/** The skills that make a change from a spec. */
const MAKES_CHANGES = /^bmad-(?:quick-dev|build)$/;
const SPEC = "bmad-spec";
const NOTHING_REQUIRED = "Nothing is required now.";

export function answerOf(standing: Standing): NextAnswer {
  const { required, optional, inProgress, building, specRoute } = standing;
  if (building.repair && !building.step) return repairStep(building.repair);
  if (required.length) return { ...stepFor(required[0], "Next:"), required: true };
  if (specRoute.stuck.length) return repairStep(specRoute.stuck[0]);
  if (building.step) {
    const retrospective = stepFor(optional[0], `${NOTHING_REQUIRED} If you wish,`);
    return { ...retrospective, prompt: `${retrospective.prompt} on epic ${building.step.epic}` };
  }
  if (building.sprint && !building.isFinished) {
    const summary = `${NOTHING_REQUIRED} No story on the board can be taken up.`;
    return { ...NO_STEP, summary, command: "troupe sprint status" };
  }

  const spec = inProgress.find(({ offer }) => MAKES_CHANGES.test(offer.skill) || offer.skill === SPEC);
  if (spec) return stepFor({ ...spec, reason: `finish ${displayPath(spec.files[0])}` }, "Next:");
  // No file records that an unsplit spec was built, so splitting is suggested only before any building.
  const [unsplit] = building.hasBegun || building.hasSpecs ? [] : specRoute.unsplit;
  if (unsplit && standing.done.some(({ offer }) => offer.skill === SPEC)) {
    const summary =
      `${NOTHING_REQUIRED} If you wish, split ${unsplit} into stories. If it is one change, bmad-build takes it whole.`;
    return { ...NO_STEP, summary, skill: SPEC, prompt: `Use ${SPEC} to split ${unsplit} into stories` };
  }
  const isFinished = building.isFinished ?? (specRoute.hasStories && !specRoute.open.length);
  const state = isFinished ? `${NOTHING_REQUIRED} Every story is finished.` : NOTHING_REQUIRED;
  const change = [...optional, ...standing.anytime].find(({ offer }) => MAKES_CHANGES.test(offer.skill))?.offer.skill;
  if (!change) return { ...NO_STEP, summary: state };
  return { ...NO_STEP, summary: state, skill: change, prompt: `Use ${change} to <your next change>` };
}

/** Why a skill is suggested. */
export function purposeOf({ offer, reason }: Suggestion): string {
  return reason ?? (offer.description || offer["display-name"]);
}

function repairStep({ summary, command }: Repair): NextAnswer {
  return { ...NO_STEP, summary: `Next: ${summary}`, required: true, command };
}

function stepFor(suggestion: Suggestion, lead: string): NextAnswer {
  const { offer: { skill, action }, story, specStory } = suggestion;
  const step = { ...NO_STEP, summary: `${lead} ${purposeOf(suggestion)}`, skill };
  if (specStory) {
    const { folder, id } = specStory;
    return {
      ...step,
      spec_folder: folder,
      story_id: id,
      prompt: `Use ${skill}. Spec folder: ${folder}. Story id: ${id}.`,
    };
  }
  const prompt = ["Use", skill, action, story && `on story ${story}`].filter(Boolean).join(" ");
  return { ...step, story_key: story ?? null, prompt };
}
