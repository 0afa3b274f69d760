import { displayPath, toPosix } from "../../../fs/paths.ts";
import { isHandedOver } from "../../../sprint/story_index/work_file.ts";
import { newSpec } from "../../../stories/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";

export function run(call: Call): Outcome {
  const dryRun = call.has("dry-run");
  const { path, story } = newSpec(call.project(), {
    title: call.args[0],
    type: call.value("type") ?? "feature",
    story: call.value("story"),
    ticket: call.value("ticket"),
    template: call.value("template"),
    oneShot: call.has("one-shot"),
    context: call.values("context"),
    dryRun,
  });
  if (story?.spec && !isHandedOver(story.spec)) {
    call.warn(`${story.row.key} already has an unfinished spec: ${displayPath(story.spec.path)}`);
  }
  return {
    json: { ok: true, path: toPosix(path), story: story?.row.key ?? null, dry_run: dryRun },
    text: (dryRun ? "Would write " : "") + displayPath(path),
  };
}
