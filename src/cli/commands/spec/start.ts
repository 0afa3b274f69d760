import { paragraphs } from "../../../formats/words.ts";
import { toPosix } from "../../../fs/paths.ts";
import { PLAN_STEP, stepOfSpec } from "../../../resume/build_steps.ts";
import { type Start, startBuild } from "../../../stories/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { fitsOutput } from "../../pages.ts";
import { folderStoryJson, specJson, storyJson } from "../../views/stories.ts";
import { startedBuild, stepText } from "./next_step.ts";
import { folderAndId } from "./options.ts";
import { startParts } from "./start_parts.ts";

export function run(call: Call): Outcome {
  const work = call.args.at(0);
  const start = startBuild(call.project(), {
    work,
    inFolder: folderAndId(call, work),
    templates: call.values("template"),
  });
  const { spec, story, folder, findings, halts, planning, deferred, tree, skeletons } = start;
  const epic = story?.epicContext;
  const json = {
    ok: true,
    spec: spec ? specJson(spec, story?.story) : null,
    story: story ? { ...storyJson(story.story), text: story.text ?? null } : null,
    folder_story: folder
      ? { ...folderStoryJson(folder.story), documents: folder.documents.map((path) => toPosix(path)) }
      : null,
    epic_context: epic ? { path: toPosix(epic.path), state: epic.state } : null,
    open_findings: findings.map((finding) => ({ ...finding, file: toPosix(finding.file) })),
    earlier_halts: halts.map((path) => toPosix(path)),
    planning: planning.map(({ path, tokens }) => ({ path: toPosix(path), tokens })),
    deferred,
    git: tree ?? null,
    skeletons: skeletons.map(({ text }) => text),
  };
  return { json, text: () => describe(call, start) };
}

/** Each part starts in its short form. The step, and then the parts in their order, get what room is left. */
function describe(call: Call, start: Start): string {
  const parts = startParts(start);
  const texts = parts.map(({ short, whole }) => short ?? whole);
  const step = stepText(call, startedBuild(call), stepOf(start), paragraphs(...texts));
  for (const [index, { whole }] of parts.entries()) {
    if (call.page === "all" || fitsOutput(call, paragraphs(...texts.with(index, whole), step))) texts[index] = whole;
  }
  return paragraphs(...texts, step);
}

/** The build's step to print. A spec that is done has none: the skill decides whether to review it again. */
function stepOf({ spec }: Start): string | undefined {
  if (!spec) return PLAN_STEP;
  return spec.status === "done" ? undefined : stepOfSpec(spec);
}
