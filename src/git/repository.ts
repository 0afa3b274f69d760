import { splitLines } from "../formats/lines.ts";
import { didYouMean } from "../formats/words.ts";
import { displayPath } from "../fs/paths.ts";
import { TroupeError } from "../system/errors.ts";
import { git, MissingGitError, tryGit } from "./run.ts";

const USUAL_DEFAULTS = ["main", "master", "trunk", "develop"];
/** How many commits are searched for a baseline. */
const HISTORY_DEPTH = 5000;
/** Keeps a command line below the limit of Windows. */
const PATHS_A_CALL = 100;

export interface Commit {
  id: string;
  message: string;
}

/** Read-only questions to one git working tree. Refs are resolved here, so that git is only ever handed ids. */
export class Repository {
  #emptyTree?: string;

  private constructor(readonly top: string) {}

  static at(folder: string): Repository {
    const { code, stdout, stderr } = tryGit(["rev-parse", "--show-toplevel"], { cwd: folder });
    if (code === 0) return new Repository(stdout.replace(/\r?\n$/, ""));
    if (/not a git repository \(or any/.test(stderr)) throw new NoRepositoryError(folder);
    // Git's later lines often hold the cure, such as the command that sets safe.directory.
    const [reason = `git exited with ${code}`, ...advice] = splitLines(stderr).map((line) => line.trim()).filter(
      Boolean,
    );
    throw new TroupeError(`Cannot read the repository: ${reason.replace(/^fatal: /, "")}`, {
      hint: advice.join(" ") || "`git status` says how to mend it.",
    });
  }

  /** For work that can do without: `undefined` when there is no git or no repository. */
  static ifAny(folder: string): Repository | undefined {
    try {
      return Repository.at(folder);
    } catch (error) {
      if (error instanceof MissingGitError || error instanceof NoRepositoryError) return undefined;
      throw error;
    }
  }

  /** What a command prints, or `undefined` when it fails or prints nothing. */
  ask(...args: string[]): string | undefined {
    const { code, stdout } = tryGit(args, { cwd: this.top });
    return code === 0 && stdout.trim() || undefined;
  }

  find(ref: string): string | undefined {
    if (/^[-^]|^$/.test(ref)) return undefined;
    return this.ask("rev-parse", "--verify", "--quiet", `${ref}^{commit}`);
  }

  resolve(ref: string): string {
    const id = this.find(ref);
    if (id) return id;
    const branches = this.#refs("refs/heads", "refs/remotes", "refs/tags");
    const state = this.find("HEAD") || branches.length ? "git knows no such commit" : "there is no commit yet";
    throw new TroupeError(`Cannot use the ref "${ref}": ${state}`, {
      hint: didYouMean(ref, branches) ?? "Check its spelling, fetch it, or use --uncommitted.",
    });
  }

  /** The id to compare the first commit with. */
  emptyTree(): string {
    return this.#emptyTree ??= git(["hash-object", "-t", "tree", "--stdin"], { cwd: this.top }).trim();
  }

  head(): string {
    return this.find("HEAD") ?? this.emptyTree();
  }

  /** `undefined` on a detached head. */
  branch(): string | undefined {
    return this.ask("symbolic-ref", "--quiet", "HEAD")?.replace("refs/heads/", "");
  }

  /** The branch that work is merged into, locally and on the remote, unless it is checked out. */
  defaultBranches(): string[] {
    const known = this.#refs("refs/heads", "refs/remotes");
    const declared = this.ask("for-each-ref", "--format=%(symref:lstrip=2)", "refs/remotes/*/HEAD") ?? "";
    const remotes = splitLines(declared).filter(Boolean);
    const remote = remotes.find((name) => name.startsWith("origin/")) ?? remotes[0];
    const pairs = [this.ask("config", "init.defaultBranch"), ...USUAL_DEFAULTS].filter((name) => name !== undefined)
      .map((name) => [name, `origin/${name}`]);
    if (remote) pairs.unshift([remote.replace(/^[^/]+\//, ""), remote]);
    const found = pairs.map((pair) => pair.filter((name) => known.includes(name))).find(({ length }) => length);
    const current = this.branch();
    // With no usual name, a single other branch is taken to be the default.
    const others = (found ?? this.#refs("refs/heads")).filter((name) => name !== current);
    return found || others.length === 1 ? others : [];
  }

  /** The branches that other people's work arrives from: the default ones, and any other that this one tracks. */
  upstreamBranches(): string[] {
    const tracked = this.ask("rev-parse", "--symbolic-full-name", "@{upstream}")?.replace(/^refs\/\w+\//, "");
    const isOwnCopy = tracked?.endsWith(`/${this.branch()}`);
    const names = tracked && !isOwnCopy ? [...this.defaultBranches(), tracked] : this.defaultBranches();
    return [...new Set(names)].filter((name) => this.find(name));
  }

  isAncestor(older: string, newer: string): boolean {
    return tryGit(["merge-base", "--is-ancestor", older, newer], { cwd: this.top }).code === 0;
  }

  /** The newest ancestor of `tip` that a remote has. */
  lastPublished(tip: string): string | undefined {
    const remote = this.ask("for-each-ref", "--count=200", "--format=%(objectname)", "refs/remotes");
    return remote && this.ask("merge-base", tip, ...splitLines(remote));
  }

  /** Those of `paths` for which an attribute is set or true. */
  withAttribute(attribute: string, paths: readonly string[]): string[] {
    const found: string[] = [];
    for (let start = 0; start < paths.length; start += PATHS_A_CALL) {
      const answer = this.ask(
        "-c",
        "core.fsmonitor=false",
        "check-attr",
        "-z",
        attribute,
        "--",
        ...paths.slice(start, start + PATHS_A_CALL),
      ) ?? "";
      for (const [, path, value] of answer.matchAll(/([^\0]+)\0[^\0]+\0([^\0]+)\0/g)) {
        if (value === "set" || value === "true") found.push(path);
      }
    }
    return found;
  }

  /** The address that the user's commits get. */
  userAddress(): string | undefined {
    return /<(.*)>/.exec(this.ask("var", "GIT_AUTHOR_IDENT") ?? "")?.[1];
  }

  /** Where `tip` left the nearest of `bases`. */
  forkPoint(tip: string, bases: readonly string[]): string {
    const fork = this.ask("merge-base", this.resolve(tip), ...bases.map((base) => this.resolve(base)));
    if (fork) return fork;
    throw new TroupeError(`Cannot compare ${tip} with ${bases[0]}: they share no history`, {
      hint: "Deepen a shallow clone with `git fetch --unshallow`, or name both ends with --range A..B.",
    });
  }

  /** The ids of a commit and its ancestors, children first. */
  history(tip: string): string[] {
    return splitLines(this.ask("rev-list", "--topo-order", `--max-count=${HISTORY_DEPTH}`, tip, "--") ?? "");
  }

  /** The commits that lead from `base` to `tip`, oldest first. */
  commits(base: string, tip: string): Commit[] {
    const range = this.find(base) ? `${base}..${tip}` : tip;
    const log = this.ask("rev-list", "--reverse", "--encoding=UTF-8", "--format=%B%x00", range, "--") ?? "";
    return [...log.matchAll(/^commit (\w+)\n([^\0]*)/gm)].map(([, id, message]) => ({ id, message: message.trim() }));
  }

  #refs(...folders: string[]): string[] {
    return splitLines(this.ask("for-each-ref", "--format=%(refname:lstrip=2)", ...folders) ?? "");
  }
}

export class NoRepositoryError extends TroupeError {
  /** `skipped` says why the repositories below the folder cannot be used. */
  constructor(folder: string, skipped: readonly string[] = []) {
    const reason = `Cannot compare: ${displayPath(folder).replace(/^\.$/, "this folder")} is not in a git repository`;
    super([reason, ...skipped].join("\n"), {
      hint: "Name the files with --whole, or give a diff with --patch.",
    });
  }
}

export function shortId(id: string): string {
  return id.slice(0, 7);
}
