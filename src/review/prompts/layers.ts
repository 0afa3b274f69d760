// Reads a skill's review layers. Those written for earlier releases and for BMad Method are put in today's form.

import { entriesAt, type Node, nodeAt, stringAt } from "../../formats/tree.ts";
import { didYouMean } from "../../formats/words.ts";
import { expandRoots, type SkillContext } from "../../render/mod.ts";
import { TroupeError, UsageError } from "../../system/errors.ts";

/** One reviewer, as a skill's customization describes it. */
export interface ReviewLayer {
  id: string;
  name: string;
  /** A condition in plain words, which the agent judges. */
  when?: string;
  model?: string;
  instruction: string;
}

/** A layer of BMad Method starts by addressing the agent that launches the reviewer. */
const LAUNCH_LINE = /^Launch an? [^\n]*sub-?agent[^\n]* prompt:\s*/i;
/** BMad Method keeps two lenses as files of each skill that has layers. */
const PROMPT_FILE = /\{skill-root\}\/(review-prompts\/(edge-case-hunter|verification-gap)\.md)/g;
/** The two ways in which shipped layers have said that they need a spec. */
const NEEDS_SPEC = /^(?:the change has a spec or a story file|only when \{review_mode\} = "full")\.?$/i;

/** The layers in `field` that are switched on. `only` chooses among them by id. */
export function readReviewLayers(context: SkillContext, field: string, only?: readonly string[]): ReviewLayer[] {
  const list = nodeAt(context.customization, ["workflow", field]);
  if (list?.kind !== "array" || !isLayerList(list)) {
    const fields = entriesAt(context.customization, "workflow").filter(([, node]) => isLayerList(node));
    throw new TroupeError(`Cannot prepare the review: ${context.skill.name} has no review layers in "${field}"`, {
      hint: fields.length
        ? `Its layers are in: ${fields.map(([key]) => key).join(", ")}.`
        : "Name a skill that has them, such as bmad-code-review.",
    });
  }
  const layers = list.items.flatMap((item, index) => readLayerItem(item, index, context) ?? []);
  if (!layers.length) {
    throw new TroupeError("Cannot prepare the review: no active review layers", {
      hint: `\`troupe explain ${context.skill.name}\` shows which override switches them off.`,
    });
  }
  return only ? only.map((id) => requireLayer(layers, id)) : layers;
}

export function needsSpec({ when }: ReviewLayer): boolean {
  return NEEDS_SPEC.test(when ?? "");
}

function isLayerList(node: Node): boolean {
  return node.kind === "array" && node.items.some((item) => stringAt(item, "id") !== undefined);
}

function readLayerItem(item: Node, index: number, context: SkillContext): ReviewLayer | undefined {
  const text = (key: string): string | undefined => stringAt(item, key)?.trim() || undefined;
  const written = text("instruction");
  if (!written) return undefined;
  const id = text("id") ?? `layer-${index + 1}`;
  const instruction = written.replace(LAUNCH_LINE, "")
    .replace(PROMPT_FILE, (whole, file, code) => context.files.includes(file) ? whole : `{lens:${code}}`);
  return {
    id,
    name: text("name") ?? id,
    when: text("when"),
    model: text("model"),
    // The skill may not have been rendered, so `{skill-root}` leads to its own folder.
    instruction: expandRoots(instruction, { ...context, hasOutput: false }),
  };
}

function requireLayer(layers: readonly ReviewLayer[], id: string): ReviewLayer {
  const layer = layers.find((layer) => layer.id === id);
  if (layer) return layer;
  const ids = layers.map((layer) => layer.id);
  throw new UsageError(`Cannot find the review layer "${id}": no active layer has that id`, {
    hint: didYouMean(id, ids) ?? `Choose from: ${ids.join(", ")}.`,
  });
}
