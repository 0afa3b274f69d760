import { shellPath } from "../../../fs/paths.ts";
import { findRepositories, requireRepositories } from "../../../review/comparison.ts";
import { findTargets } from "../../../review/targets.ts";
import { StoryIndex } from "../../../sprint/story_index/story_index.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { folderOf } from "./subject.ts";

export function run(call: Call): Outcome {
  const project = call.projectIfAny();
  const folder = folderOf(call);
  const repositories = project ? findRepositories(folder, project.root) : requireRepositories(folder);
  if (!repositories) call.note("note: there is no git repository here, or no git, so only the stories are searched");
  call.warn(repositories?.warnings ?? []);
  const targets = findTargets(project && StoryIndex.of(project), repositories);
  const rows = targets.map(({ flags, description }) => [flags.map(shellPath).join(" "), description]);
  return { json: { ok: true, targets }, text: columns(rows) || "Nothing waits for review." };
}
