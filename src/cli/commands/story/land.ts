import { plural } from "../../../formats/words.ts";
import { isInside, shellPath } from "../../../fs/paths.ts";
import { shortId } from "../../../git/repository.ts";
import { readLatestRun } from "../../../run/mod.ts";
import { StoryIndex } from "../../../sprint/mod.ts";
import { TroupeError } from "../../../system/errors.ts";
import {
  claimedWorktree,
  homeProject,
  landStory,
  NO_CHECK,
  PersonalSettings,
  previewLanding,
} from "../../../worktrees/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { catchInterrupts } from "../../interrupt.ts";
import { writeOutcome } from "../sprint/options.ts";

export async function run(call: Call): Promise<Outcome> {
  const project = homeProject(call.project());
  const { key, state } = StoryIndex.of(project).require(call.args[0]).row;
  const worktree = claimedWorktree(project, key);
  if (!worktree) {
    throw new TroupeError(`Cannot land ${key}: it has no branch of its own${state === "done" ? ", and is done" : ""}`, {
      hint: "A story gets one from `troupe story start STORY --worktree`.",
    });
  }
  if (readLatestRun(project.root)?.stories.some((story) => story.key === key && story.status === "running")) {
    throw new TroupeError(`Cannot land ${key}: \`troupe run\` is at work on it`, { hint: "Wait, or end that run." });
  }
  const verify = (call.value("verify") ?? new PersonalSettings(project).text("verify")) || undefined;
  if (!verify) call.warn(NO_CHECK);
  const { branch, base, worktree: top } = worktree.claim;
  const json = { story: key, branch, base, verify: verify ?? null };

  if (call.has("dry-run")) {
    const files = await previewLanding(worktree);
    const check = verify ? `, if \`${verify}\` passes` : "";
    return writeOutcome(call, { ...json, files }, [
      `Would land ${plural(files.length, "tracked file")} on ${base}${check}.`,
    ]);
  }
  const wasInside = isInside(top, Deno.cwd());
  using interrupts = catchInterrupts();
  call.progress(`Landing ${key}`, true);
  const commit = await landStory(worktree, { verify, signal: interrupts.signal });
  const lines = [`${key} has landed on ${base} as ${shortId(commit)}. Its branch and worktree are removed.`];
  const after = StoryIndex.of(project).board.rows.find((row) => row.key === key);
  if (after && after.state !== "done") lines.push(`On the board here it is ${after.status}, not done.`);
  if (wasInside) lines.push(`Leave the removed folder: cd ${shellPath(worktree.homeRoot)}`);
  return writeOutcome(call, { ...json, commit, status: after?.status ?? null }, lines);
}
