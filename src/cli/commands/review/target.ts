import { Repository } from "../../../git/repository.ts";
import { findTargets } from "../../../review/targets.ts";
import { StoryIndex } from "../../../sprint/story_index/story_index.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { folderOf } from "./subject.ts";

export function run(call: Call): Outcome {
  const project = call.projectIfAny();
  const repository = project ? Repository.ifAny(folderOf(call)) : Repository.at(folderOf(call));
  if (!repository) call.note("note: there is no git repository here, or no git, so only the stories are searched");
  const targets = findTargets(project && StoryIndex.of(project), repository);
  const rows = targets.map(({ flags, description }) => [flags.map(shellWord).join(" "), description]);
  return { json: { ok: true, targets }, text: columns(rows) || "Nothing waits for review." };
}

function shellWord(word: string): string {
  return /^[\p{L}\p{M}\p{N}_./-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
