import { dirname, join } from "node:path";
import { type Project, requireProject } from "../config/project.ts";
import { firstFew } from "../formats/words.ts";
import { allowOwn } from "../fs/boundary/boundary.ts";
import { removeGitLock } from "../fs/boundary/git_files.ts";
import { relativePosix } from "../fs/paths.ts";
import { isFile, linkStat } from "../fs/stat.ts";
import { appendText } from "../fs/write.ts";
import { Checkout } from "../git/checkout.ts";
import { type Claim, CLAIM_FILE, claimsFolder } from "../git/claims.ts";
import { writeStateFile } from "../git/clone_state.ts";
import { ownGitFolder, sharedGitFolder } from "../git/worktrees.ts";
import { endProcessTree, type ProgramOptions, type ProgramResult, runProgram } from "../programs/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { notice } from "../system/notices.ts";

/** A claimed story's worktree, and what Troupe keeps about it. */
export class StoryWorktree {
  readonly git: Checkout;
  /** The checkout that the story was started from. */
  readonly home: Checkout;
  /** The project's root in the worktree. */
  readonly root: string;
  readonly homeRoot: string;
  /** Holds the claim, and all else that goes when the story has landed. */
  readonly claimFolder: string;
  /** The output of the story's agents and checks, which stays. */
  readonly log: string;

  constructor(readonly stateFolder: string, public claim: Claim) {
    this.git = new Checkout(claim.worktree);
    this.home = new Checkout(claim.checkout);
    this.root = join(claim.worktree, claim.project);
    this.homeRoot = join(claim.checkout, claim.project);
    this.claimFolder = join(claimsFolder(stateFolder), claim.name);
    this.log = join(stateFolder, "logs", `${claim.name}.log`);
    allowOwn(dirname(claim.worktree));
  }

  /** Whether it was made to the end, and has not been removed since. */
  get isComplete(): boolean {
    return this.claim.ready && linkStat(join(this.claim.worktree, ".git")) !== undefined;
  }

  /** The project as the worktree has it. */
  project(): Project {
    return requireProject(this.root);
  }

  /** The commit that the story's branch is at. */
  tip(): Promise<string> {
    return this.#requireTip(this.claim.branch);
  }

  /** The commit that its base branch is at. */
  baseTip(): Promise<string> {
    return this.#requireTip(this.claim.base);
  }

  /** A path of the worktree as git names it. */
  gitPath(path: string): string {
    return relativePosix(this.claim.worktree, path);
  }

  updateClaim(changes: Partial<Claim> = {}): void {
    this.claim = { ...this.claim, ...changes };
    writeStateFile(join(this.claimFolder, CLAIM_FILE), this.claim);
  }

  /** Starts a part of the log. */
  logHeading(text: string): void {
    appendText(this.log, `\n=== ${new Date().toISOString()} ${text}\n`);
  }

  /** Runs an agent or a check in the project's root. */
  async run(options: Omit<ProgramOptions, "cwd" | "log" | "onStart">): Promise<ProgramResult> {
    try {
      return await runProgram({
        ...options,
        cwd: this.root,
        log: this.log,
        env: { ...options.env, TROUPE_STORY: this.claim.key },
        onStart: (program) => this.updateClaim({ program }),
      });
    } finally {
      this.#forgetProgram();
    }
  }

  /** Puts right what a killed Troupe left: a program that still runs, and a merge or a check that was under way. */
  async recover(): Promise<void> {
    await this.endOrphan();
    if (this.claim.detached || this.claim.by === "run") this.#removeGitLocks();
    if (this.claim.detached && this.isComplete) await this.#returnToBranch();
  }

  /** Ends the agent or the check that a killed Troupe had started here. */
  async endOrphan(): Promise<void> {
    const { program, key } = this.claim;
    if (!program) return;
    if (await endProcessTree(program)) {
      notice(`Ended a process that a killed run had left at work on ${key}.`, "orphan");
    }
    this.#forgetProgram();
  }

  /** Runs `work` off the story's branch, which so stays as it is. All in the worktree must be committed. */
  async whileDetached<T>(work: () => Promise<T>): Promise<T> {
    this.updateClaim({ detached: true });
    try {
      await this.git.run("checkout", "--quiet", "--detach");
      return await work();
    } finally {
      await this.#returnToBranch();
    }
  }

  /** Throws unless the story's branch is checked out, with no merge under way. */
  requireOnBranch(): void {
    const { branch, worktree } = this.claim;
    if (this.#isOnBranch() && !this.#isMerging()) return;
    const state = this.#isMerging() ? "a merge is under way in it" : `it is not on its branch, ${branch}`;
    throw new TroupeError(`Cannot use the worktree: ${state}`, {
      file: worktree,
      hint: "`git status` there says how to go on.",
    });
  }

  async #requireTip(branch: string): Promise<string> {
    const tip = await this.home.tipOf(branch);
    if (tip) return tip;
    throw new TroupeError(`Cannot go on with ${this.claim.key}: the branch ${branch} is gone`, {
      hint: `Make it again with \`git branch ${branch} COMMIT\`.`,
    });
  }

  async #returnToBranch(): Promise<void> {
    const { branch, key } = this.claim;
    if (!this.#isOnBranch()) {
      if (this.#isMerging()) await this.git.run("merge", "--abort");
      const changed = await this.git.uncommitted();
      if (changed.length) {
        await this.git.commitAll(`Keep what changed during the check of ${key}`);
        const commit = await this.git.run("rev-parse", "--short", "HEAD");
        const text = `The check of ${key} changed ${
          firstFew(changed)
        }. That does not land, and is in commit ${commit}.`;
        this.logHeading(text);
        notice(text, "changed by the check");
      }
      // Git would otherwise read every worktree, and fail on one that another job is just making.
      await this.git.run("checkout", "--quiet", "--ignore-other-worktrees", branch, "--");
    }
    this.updateClaim({ detached: undefined });
  }

  #forgetProgram(): void {
    this.#removeGitLocks();
    this.updateClaim({ program: undefined });
  }

  /** A process that was killed may have been in the middle of a git command. These files are the story's alone. */
  #removeGitLocks(): void {
    const { checkout, worktree, branch } = this.claim;
    removeGitLock(join(sharedGitFolder(checkout), "refs", "heads", branch));
    if (!this.isComplete) return;
    for (const name of ["index", "HEAD", "ORIG_HEAD"]) removeGitLock(join(ownGitFolder(worktree), name));
  }

  #isOnBranch(): boolean {
    return this.git.branch() === this.claim.branch;
  }

  #isMerging(): boolean {
    return isFile(join(ownGitFolder(this.claim.worktree), "MERGE_HEAD"));
  }
}
