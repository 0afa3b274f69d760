// Which stories have a branch and a worktree of their own. Every worktree of the clone sees the same claims.

import { join } from "node:path";
import { splitLines } from "../formats/lines.ts";
import { relativePosix } from "../fs/paths.ts";
import { listFolder } from "../fs/read.ts";
import { realPath } from "../fs/stat.ts";
import { cloneStateFolder, readStateFile } from "./clone_state.ts";
import { git } from "./run.ts";
import { checkoutAround } from "./tracked.ts";

export const CLAIM_FORMAT = 1;
export const CLAIM_FILE = "claim.json";

export interface Claim {
  format: typeof CLAIM_FORMAT;
  /** The story's key. */
  key: string;
  /** The name of the claim's folder, and of the worktree's. */
  name: string;
  /** Whether a person started it, or `troupe run`. */
  by: "hand" | "run";
  branch: string;
  /** The branch that it lands on. */
  base: string;
  /** The top of the checkout that it was started from. */
  checkout: string;
  /** The top of the story's worktree. */
  worktree: string;
  /** The project's folder below either top; empty if it is the top. */
  project: string;
  /** False while the worktree is being made or removed, when it holds no work. */
  ready: boolean;
  /** Troupe has taken the worktree off its branch, for a merge or a check. */
  detached?: boolean;
  /** The agent or check that is at work in the worktree. It may outlive a Troupe that is killed. */
  program?: { pid: number; started: string };
  /** The section of git's configuration that makes the worktree ignore its copied files. */
  configSection?: string;
  /** The commit that the base branch is about to move to. The story has landed once that branch holds it. */
  landing?: string;
}

/** The folder that holds one folder for each claim. */
export function claimsFolder(stateFolder: string): string {
  return join(stateFolder, "claims");
}

/** The claims on the stories of the project at `root`, by key. Deleting a story's branch gives up its claim. */
export function readClaims(root: string): Map<string, Claim> {
  const [state, top] = [cloneStateFolder(root), checkoutAround(realPath(root))];
  if (!state || !top) return new Map();
  const folder = claimsFolder(state);
  const claims = listFolder(folder)
    .flatMap(({ name }) => readStateFile<Claim>(join(folder, name, CLAIM_FILE), CLAIM_FORMAT) ?? [])
    .filter(({ project }) => project === relativePosix(top, realPath(root)));
  if (!claims.length) return new Map();
  const branches = splitLines(git(["for-each-ref", "--format=%(refname:lstrip=2)", "refs/heads"], { cwd: top }));
  return new Map(claims.filter(({ branch }) => branches.includes(branch)).map((claim) => [claim.key, claim]));
}
