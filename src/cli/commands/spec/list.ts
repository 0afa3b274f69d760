import { projectSpecFolders } from "../../../documents/specs/spec_folders.ts";
import { displayPath } from "../../../fs/paths.ts";
import { StoryIndex } from "../../../sprint/story_index/story_index.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { specJson } from "../../views/stories.ts";

export function run(call: Call): Outcome {
  const index = StoryIndex.of(call.project());
  const inFolders = projectSpecFolders(index.project).flatMap(({ stories }) => stories.flatMap(({ files }) => files));
  const all = new Map([...index.specs, ...inFolders].map((spec) => [spec.path, spec]));
  const specs = [...all.values()].filter(({ status }) => call.has("all") || status !== "done");
  const table = columns(specs.map(({ status, path, title }) => [status, displayPath(path), title]));
  return {
    json: { ok: true, specs: specs.map((spec) => specJson(spec, index.storyOf(spec))) },
    text: table || (call.has("all") ? "There is no spec." : "No spec is unfinished."),
  };
}
