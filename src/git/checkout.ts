import { dirname, join } from "node:path";
import { decodeText } from "../formats/encoding.ts";
import { readGitFile } from "../fs/boundary/git_files.ts";
import { InterruptedError } from "../system/errors.ts";
import { notice } from "../system/notices.ts";
import { ENDED_BY_SIGNAL, gitOutput, type GitResult, tryGit, tryGitAsync } from "./run.ts";
import { ownGitFolder, sharedGitFolder } from "./worktrees.ts";

/**
 * No hook runs, since a clone's files may be hooks. Nothing is stashed, resolved from memory or left running in the
 * background, whatever the user's settings say.
 */
const SETTINGS = [
  "core.hooksPath=/dev/null",
  "core.fsmonitor=false",
  "merge.autoStash=false",
  "rerere.enabled=false",
  "submodule.recurse=false",
  "gc.auto=0",
  "maintenance.auto=false",
].flatMap((setting) => ["-c", setting]);

const STAND_IN = { name: "Troupe", email: "troupe@localhost" };

/** Changes one git working tree. Git runs beside the thread, so that a slow one holds up no other job, nor Ctrl-C. */
export class Checkout {
  #identity?: Record<string, string>;

  constructor(readonly top: string) {}

  /** Runs git. Its exit code is the caller's to judge. */
  async attempt(...args: string[]): Promise<GitResult> {
    const result = await tryGitAsync([...SETTINGS, ...args], await this.#options(args));
    if (ENDED_BY_SIGNAL.includes(result.code)) throw new InterruptedError();
    return result;
  }

  /** Like {@linkcode attempt}, for a change that a kill must not leave half made. */
  async attemptWhole(...args: string[]): Promise<GitResult> {
    return await tryGitAsync([...SETTINGS, ...args], { ...await this.#options(args), apart: true });
  }

  /** The output of a git command that must succeed. */
  async run(...args: string[]): Promise<string> {
    return gitOutput(await this.attempt(...args)).trimEnd();
  }

  /** The items that a command such as `diff --name-only` lists. */
  async list(command: string, ...args: string[]): Promise<string[]> {
    return gitOutput(await this.attempt(command, "-z", ...args)).split("\0").filter(Boolean);
  }

  /** The branch that is checked out. Starting git costs more than all else here, so its own file is read first. */
  branch(): string | undefined {
    const head = readGitFile(join(ownGitFolder(this.top), "HEAD")).trim();
    // A repository that keeps its refs in tables has only a placeholder in that file.
    const ref = head.endsWith("/.invalid")
      ? `ref: ${tryGit(["symbolic-ref", "HEAD"], { cwd: this.top }).stdout.trim()}`
      : head;
    return /^ref: refs\/heads\/(.+)/.exec(ref)?.[1];
  }

  /** The commit that a local branch is at. */
  async tipOf(branch: string): Promise<string | undefined> {
    const loose = readGitFile(join(sharedGitFolder(this.top), "refs", "heads", branch)).trim();
    if (/^[\da-f]{40,64}$/.test(loose)) return loose;
    const { stdout } = await this.attempt("rev-parse", "--verify", "--quiet", `refs/heads/${branch}`);
    return stdout.trim() || undefined;
  }

  /** Whether `commit` is `tip`, or one of its ancestors. */
  async holds(tip: string, commit: string): Promise<boolean> {
    return tip === commit || (await this.attempt("merge-base", "--is-ancestor", commit, tip)).code === 0;
  }

  /** A file's text in a commit, as a checkout would have it. */
  async textAt(commit: string, path: string): Promise<string | undefined> {
    const { code, bytes } = await this.attempt("cat-file", "--filters", `${commit}:${path}`);
    return code === 0 ? decodeText(bytes).text : undefined;
  }

  /** The paths that are changed, staged, or neither tracked nor ignored. */
  async uncommitted(): Promise<string[]> {
    const entries = await this.list("status", "--porcelain", "--untracked-files=all", "--no-renames");
    return entries.map((entry) => entry.slice(3));
  }

  /** The paths that a merge has left in conflict. */
  conflicted(): Promise<string[]> {
    return this.list("diff", "--name-only", "--diff-filter=U");
  }

  async commitAll(message: string): Promise<void> {
    await this.run("add", "--all");
    await this.run("commit", "--quiet", "--allow-empty", "--message", message);
  }

  /** The variables that give commits an author where git knows none. */
  async identity(): Promise<Record<string, string>> {
    if (this.#identity) return this.#identity;
    const roles = ["AUTHOR", "COMMITTER"];
    const answers = await Promise.all(roles.map((role) => this.attempt("var", `GIT_${role}_IDENT`)));
    const unknown = roles.filter((_, at) => answers[at].code !== 0);
    if (unknown.length) {
      notice(`Git has no user.name and user.email here, so commits are made as ${STAND_IN.name} <${STAND_IN.email}>.`);
    }
    return this.#identity = Object.fromEntries(
      unknown.flatMap((role) => [[`GIT_${role}_NAME`, STAND_IN.name], [`GIT_${role}_EMAIL`, STAND_IN.email]]),
    );
  }

  async #options([command]: string[]): Promise<{ cwd: string; env: Record<string, string> }> {
    const identity = command === "commit" || command === "merge" ? await this.identity() : {};
    // The ceiling keeps git from acting on the checkout around a worktree that has lost its `.git`.
    const env = { ...identity, GIT_CEILING_DIRECTORIES: dirname(this.top), GIT_LITERAL_PATHSPECS: "1" };
    return { cwd: this.top, env };
  }
}
