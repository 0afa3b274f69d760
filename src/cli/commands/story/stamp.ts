import { displayPath, toPosix } from "../../../fs/paths.ts";
import { StoryIndex } from "../../../sprint/story_index/story_index.ts";
import { stampEpicContext } from "../../../stories/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";

export function run(call: Call): Outcome {
  const dryRun = call.has("dry-run");
  const { path, changed, tokens } = stampEpicContext(StoryIndex.of(call.project()), call.args[0], {
    body: call.value("body"),
    dryRun,
  });
  const verb = !changed ? "No change to" : dryRun ? "Would stamp" : "Stamped";
  return {
    json: { ok: true, path: toPosix(path), changed, tokens, dry_run: dryRun },
    text: `${verb} ${displayPath(path)} (about ${tokens} tokens)`,
  };
}
