// Saves all that a skill's reviewers need: the diff, and a prompt file for each of them.

import { join } from "node:path";
import type { Project } from "../../config/project.ts";
import type { Skill } from "../../config/skills.ts";
import { slugify } from "../../formats/words.ts";
import { BoundaryError } from "../../fs/boundary/rules.ts";
import { toPosix } from "../../fs/paths.ts";
import { patchText } from "../../git/patch.ts";
import { readSkillContext } from "../../render/mod.ts";
import { asTroupeError, TroupeError } from "../../system/errors.ts";
import { type SavedDiff, saveDiff, saveForReview } from "../reading/saved_diff.ts";
import type { Subject } from "../subject.ts";
import { conditionOf, needsWholeDiff, type PromptInputs, reviewerPrompt, soloPrompt } from "./compose.ts";
import { needsSpec, readReviewLayers, type ReviewLayer } from "./layers.ts";
import { lensMethod } from "./lenses.ts";
import { commitMessages, intentOf, type Material, specOf } from "./material.ts";

export interface PrepareOptions {
  /** The field of the skill that holds the layers. The default is `review_layers`. */
  field?: string;
  /** The ids of the layers that are wanted. The default is all that are switched on. */
  only?: readonly string[];
  /** For `{verbatim_intent}`. The default is the spec's Intent. */
  intent?: string;
  dryRun?: boolean;
}

export interface Reviewer extends Omit<ReviewLayer, "instruction"> {
  /** Its prompt. There is none where nothing can be written. */
  file?: string;
  /** The chunk of a long diff that it reads, from 1. */
  chunk?: number;
}

export interface PreparedReview {
  reviewers: Reviewer[];
  /** The layers that need a spec, for a change that has none. */
  skipped: ReviewLayer[];
  saved?: { diff: SavedDiff; chunks: SavedDiff[]; claimsFile: string; soloFile: string };
  /** Why nothing was saved. */
  failure?: string;
}

/** The skills that review their own work before it is committed. Their claims are in the spec. */
const BUILD_SKILLS = ["bmad-build", "bmad-build-auto"];
const SOLO_FILE = "all-passes.md";

export function prepareReview(
  project: Project,
  skill: Skill,
  subject: Subject,
  options: PrepareOptions = {},
): PreparedReview {
  const { layers, skipped, inputs } = gather(project, skill, subject, options);
  // A mistake in a layer is an error, and must not pass for a folder that cannot be written.
  soloPrompt(layers, inputs);
  try {
    return { ...savePrompts(project, subject, layers, inputs, options.dryRun ?? false), skipped };
  } catch (error) {
    if (error instanceof BoundaryError) throw error;
    const reviewers = layers.map((layer) => reviewerOf(layer, inputs));
    return { reviewers, skipped, failure: asTroupeError(error).message };
  }
}

/** A prompt that refers to no saved file: that of a single layer, or else one with every pass. */
export function unsavedPrompt(project: Project, skill: Skill, subject: Subject, options: PrepareOptions): string {
  const { layers, inputs } = gather(project, skill, subject, options);
  return layers.length === 1 ? reviewerPrompt(layers[0], inputs) : soloPrompt(layers, inputs);
}

function gather(
  project: Project,
  skill: Skill,
  subject: Subject,
  { field = "review_layers", only, intent }: PrepareOptions,
): { layers: ReviewLayer[]; skipped: ReviewLayer[]; inputs: PromptInputs } {
  const context = readSkillContext(project, skill);
  const all = readReviewLayers(context, field, only);
  const spec = specOf(subject);
  const skipped = spec ? [] : all.filter(needsSpec);
  if (skipped.length === all.length) {
    throw new TroupeError("Cannot prepare the review: its layers need a spec, and the change has none", {
      hint: "Name one with --spec or --story.",
    });
  }
  const methods = new Map<string, string>();
  const inputs: PromptInputs = {
    top: toPosix(subject.change.top),
    diff: { text: patchText(subject.shown.files) },
    spec,
    claims: spec && BUILD_SKILLS.includes(context.source.name) ? spec : { text: commitMessages(subject) },
    intent: intent ?? intentOf(subject),
    lens: (code) => methods.getOrInsertComputed(code, () => lensMethod(project, code)),
  };
  return { layers: all.filter((layer) => !skipped.includes(layer)), skipped, inputs };
}

function savePrompts(
  project: Project,
  subject: Subject,
  layers: readonly ReviewLayer[],
  unsaved: PromptInputs,
  dryRun: boolean,
): Pick<PreparedReview, "reviewers" | "saved"> {
  const savedAs = (name: string, { text, path }: Material): Required<Material> => (
    { text, path: path ?? toPosix(join(saveForReview(project, new Map([[name, text]]), dryRun), name)) }
  );
  const { whole, chunks } = saveDiff(project, subject.shown.files, dryRun);
  const claims = savedAs("claims.md", unsaved.claims);
  const inputs = {
    ...unsaved,
    diff: materialOf(whole),
    spec: unsaved.spec && savedAs("story.md", unsaved.spec),
    claims,
  };

  const prompts = layers.flatMap((layer): { reviewer: Reviewer; text: string }[] => {
    const reviewer = reviewerOf(layer, inputs);
    if (!chunks.length || needsWholeDiff(layer)) return [{ reviewer, text: reviewerPrompt(layer, inputs) }];
    return chunks.map((diff, index) => {
      const chunk = { number: index + 1, count: chunks.length, wholeFile: inputs.diff.path };
      const text = reviewerPrompt(layer, { ...inputs, diff: materialOf(diff), chunk });
      return { reviewer: { ...reviewer, chunk: chunk.number }, text };
    });
  });
  // The number keeps apart ids that give the same file name.
  const names = prompts.map(({ reviewer }, index) => `${index + 1}-${slugify(reviewer.id)}.md`);
  const files = new Map(prompts.map(({ text }, index) => [names[index], text]));
  const folder = saveForReview(project, files.set(SOLO_FILE, soloPrompt(layers, inputs)), dryRun);
  return {
    reviewers: prompts.map(({ reviewer }, index) => ({ ...reviewer, file: toPosix(join(folder, names[index])) })),
    saved: { diff: whole, chunks, claimsFile: claims.path, soloFile: toPosix(join(folder, SOLO_FILE)) },
  };
}

function reviewerOf(layer: ReviewLayer, inputs: PromptInputs): Reviewer {
  return { id: layer.id, name: layer.name, when: conditionOf(layer, inputs), model: layer.model };
}

function materialOf({ path, files }: SavedDiff): Required<Material> {
  return { text: patchText(files), path: toPosix(path) };
}
