import { join } from "node:path";
import type { Project } from "../../../config/project.ts";
import { displayPath, isInside, shellPath, toPosix } from "../../../fs/paths.ts";
import { realPath } from "../../../fs/stat.ts";
import { type Claim, readClaims } from "../../../git/claims.ts";
import {
  describeWaits,
  readDependencies,
  readinessOf,
  setState,
  type StoryEntry,
  StoryIndex,
} from "../../../sprint/mod.ts";
import {
  alreadyClaimed,
  claimedWorktree,
  findBase,
  hasUncommittedBoard,
  homeProject,
  planClaim,
  restoreWorktree,
  startWorktree,
} from "../../../worktrees/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { rowLines } from "../../views/row_move.ts";
import { writeOutcome } from "../sprint/options.ts";

export async function run(call: Call): Promise<Outcome> {
  const project = call.has("worktree") ? homeProject(call.project()) : call.project();
  const index = StoryIndex.of(project);
  const story = index.require(call.args[0]);
  const waits = readinessOf(readDependencies(index)).get(story.row.key)?.waits ?? [];
  const unbuilt = waits.filter(({ stated, isBuilt }) => stated && !isBuilt);
  if (unbuilt.length) call.warn(`${story.row.key} ${describeWaits(unbuilt)}`);
  if (!call.has("worktree")) return startHere(call, project, story.row.key);

  const { key, branch, base, worktree, project: below } = await claimStory(call, project, story);
  const root = join(worktree, below);
  const json = { story: key, branch, base, worktree: toPosix(worktree), path: toPosix(root) };
  if (call.has("dry-run")) {
    return writeOutcome(call, json, [
      `Would claim ${key}, with the branch ${branch} from ${base}, in ${displayPath(worktree)}.`,
    ]);
  }
  return writeOutcome(call, json, [
    `${key} is claimed, with the branch ${branch} from ${base}.`,
    `Work in its worktree: cd ${shellPath(displayPath(root))}`,
    `Then land it: troupe story land ${shellPath(story.number ?? key)}`,
  ]);
}

async function claimStory(call: Call, project: Project, story: StoryEntry): Promise<Claim> {
  const earlier = claimedWorktree(project, story.row.key);
  if (earlier) {
    if (earlier.isComplete) throw alreadyClaimed(earlier.claim);
    if (!call.has("dry-run")) await restoreWorktree(earlier);
    return earlier.claim;
  }
  const base = await findBase(project);
  if (await hasUncommittedBoard(base)) {
    call.warn(`${base.board} has uncommitted changes. Commit them before a story lands.`);
  }
  if (call.has("dry-run")) return planClaim(base, story, "hand");
  return (await startWorktree(base, story, "hand")).claim;
}

function startHere(call: Call, { root }: Project, key: string): Outcome {
  const claim = readClaims(root).get(key);
  if (claim && !isInside(claim.worktree, realPath(root))) throw alreadyClaimed(claim);
  const row = setState({ projectRoot: root, story: key, state: "in-progress", dryRun: call.has("dry-run") });
  return writeOutcome(call, { story: key, row }, rowLines(row));
}
