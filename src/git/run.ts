import { TroupeError } from "../system/errors.ts";

interface GitOptions {
  cwd?: string;
  /** Added to the process's environment. */
  env?: Record<string, string>;
}

export interface GitResult {
  code: number;
  bytes: Uint8Array;
  stdout: string;
  stderr: string;
}

/** Git itself is missing, which callers may treat differently from a command that failed. */
export class MissingGitError extends TroupeError {
  constructor() {
    super("Cannot run git: it is not on PATH", { hint: "Install git; only the commands about git need it." });
  }
}

/** Runs git with no shell, no prompt and messages in English. Its exit code is the caller's to judge. */
export function tryGit(args: string[], { cwd, env }: GitOptions = {}): GitResult {
  let output: Deno.CommandOutput;
  try {
    output = new Deno.Command("git", {
      args,
      cwd,
      stdin: "null",
      env: { GIT_TERMINAL_PROMPT: "0", GIT_OPTIONAL_LOCKS: "0", LC_ALL: "C", ...env },
    }).outputSync();
  } catch (error) {
    throw meansNoGit(error) ? new MissingGitError() : error;
  }
  const [stdout, stderr] = [output.stdout, output.stderr].map((bytes) => new TextDecoder().decode(bytes));
  return { code: output.code, bytes: output.stdout, stdout, stderr: stderr.trim() };
}

/** `NotFound` is also thrown for a missing working directory, and another error when there is no PATH at all. */
function meansNoGit(error: unknown): boolean {
  return error instanceof Deno.errors.NotFound ? !/cwd/i.test(error.message) : !Deno.env.get("PATH");
}

/** The output of a git command that must succeed. */
export function git(args: string[], options?: GitOptions): string {
  const { code, stdout, stderr } = tryGit(args, options);
  if (code === 0) return stdout;
  throw new TroupeError(`Cannot run git: ${stderr || `it exited with ${code}`}`, {
    hint: "Check the repository with `git status`.",
  });
}
