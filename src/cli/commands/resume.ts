import { type Project, projectPath } from "../../config/project.ts";
import { requireSkill } from "../../config/skills.ts";
import { stepCommand } from "../../render/invocation.ts";
import { bulletList } from "../../render/markdown.ts";
import type { OpenDocument } from "../../resume/open_documents.ts";
import { findPlaces, type SkillPlace } from "../../resume/resume.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";

const MAX_OTHER_DOCUMENTS = 5;
const NOTHING_FOUND = "No start of a skill is recorded, and no skill has an unfinished document. If you know which " +
  "skill you were in, run `troupe resume SKILL`. Otherwise ask the user.";

export function run(call: Call): Outcome {
  const project = call.project();
  const [named] = call.args;
  const { places, otherDocuments } = findPlaces(
    project,
    named === undefined ? undefined : requireSkill(project, named),
  );
  const [place, ...earlier] = places;
  const others = otherDocuments.slice(0, MAX_OTHER_DOCUMENTS);

  const paragraphs = [place ? describePlace(place, project, named !== undefined) : NOTHING_FOUND];
  if (earlier.length) {
    const lines = earlier.map(({ skill, step, document }) =>
      [skill, step, document && describeDocument(document, project)].filter(Boolean).join(", ")
    );
    paragraphs.push(
      `If that skill is finished, or ran on behalf of another, run \`${place.invocation.program} resume SKILL\` for ` +
        `one that was started before it:\n${bulletList(lines)}`,
    );
  }
  if (others.length) {
    const lines = others.map((open) => describeDocument(open, project) + (open.skill ? `, of ${open.skill}` : ""));
    paragraphs.push(`Other unfinished documents, newest first:\n${bulletList(lines)}`);
  }

  const json = {
    ok: true,
    ...placeJson(place, project),
    earlier: earlier.map((other) => placeJson(other, project)),
    other_documents: others.map(({ path }) => projectPath(path, project)),
  };
  return { json, text: paragraphs.join("\n\n") };
}

function describePlace(place: SkillPlace, project: Project, isNamed: boolean): string {
  const { skill, invocation, recorded, headless, document, step, steps } = place;
  const unknownStep = steps.length ? `not recorded; its steps are ${steps.join(", ")}` : "the briefing holds all of it";
  const activate = `${invocation.program} activate ${invocation.skill}${headless ? " --headless" : ""}`;
  const actions = [
    `Run \`${activate}\` for the skill's rules and facts. Do not greet again, or go back to its first step.`,
  ];
  if (document) actions.push("Read the document, and keep what is already in it.");
  else if (step) {
    actions.push("With no unfinished document, the work may be past that step: see what is done before you redo it.");
  }
  if (step) actions.push(`Run \`${stepCommand(invocation, step)}\`, and go on from what is not done yet.`);
  else if (steps.length) {
    actions.push(`Print the first step that is not done with \`${stepCommand(invocation, "FILE")}\`.`);
  }
  return [
    `Skill: ${skill}${recorded || isNamed ? "" : " (going by the newest unfinished document: no start was recorded)"}`,
    `Step: ${step ?? unknownStep}`,
    `Document: ${document ? describeDocument(document, project) : "none is unfinished"}`,
    "",
    ...actions.map((action, index) => `${index + 1}. ${action}`),
  ].join("\n");
}

function describeDocument({ path, status, stepsCompleted }: OpenDocument, project: Project): string {
  const done = stepsCompleted.length ? `; steps completed: ${stepsCompleted.join(", ")}` : "";
  return `${projectPath(path, project)} (${status}${done})`;
}

function placeJson(place: SkillPlace | undefined, project: Project): object {
  return {
    skill: place?.skill ?? null,
    step: place?.step ?? null,
    document: place?.document ? projectPath(place.document.path, project) : null,
    steps_completed: place?.document?.stepsCompleted ?? [],
    headless: place?.headless ?? false,
    recorded: place?.recorded ?? false,
  };
}
