import { InterruptedError, TroupeError } from "../system/errors.ts";

/** Ctrl-C reaches git too, and its exit code must not then be taken for an answer. */
export const ENDED_BY_SIGNAL = [130, 143];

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
export function tryGit(args: string[], options?: GitOptions): GitResult {
  try {
    return gitResult(new Deno.Command("git", commandOptions(args, options)).outputSync());
  } catch (error) {
    throw meansNoGit(error) ? new MissingGitError() : error;
  }
}

/**
 * Like {@linkcode tryGit}, without blocking the thread. With `apart`, git gets a process group of its own, and so
 * finishes even if Troupe's group is killed.
 */
export async function tryGitAsync(args: string[], options: GitOptions & { apart?: boolean }): Promise<GitResult> {
  const detached = options.apart === true && Deno.build.os !== "windows";
  const command = { ...commandOptions(args, options), detached, stdout: "piped", stderr: "piped" } as const;
  try {
    return gitResult(await new Deno.Command("git", command).spawn().output());
  } catch (error) {
    throw meansNoGit(error) ? new MissingGitError() : error;
  }
}

function commandOptions(args: string[], { cwd, env }: GitOptions = {}): Deno.CommandOptions {
  return { args, cwd, stdin: "null", env: { GIT_TERMINAL_PROMPT: "0", GIT_OPTIONAL_LOCKS: "0", LC_ALL: "C", ...env } };
}

function gitResult(output: Deno.CommandOutput): GitResult {
  const [stdout, stderr] = [output.stdout, output.stderr].map((bytes) => new TextDecoder().decode(bytes));
  return { code: output.code, bytes: output.stdout, stdout, stderr: stderr.trim() };
}

/** `NotFound` is also thrown for a missing working directory, and another error when there is no PATH at all. */
function meansNoGit(error: unknown): boolean {
  return error instanceof Deno.errors.NotFound ? !/cwd/i.test(error.message) : !Deno.env.get("PATH");
}

/** The output of a git command that must succeed. */
export function git(args: string[], options?: GitOptions): string {
  return gitOutput(tryGit(args, options));
}

/** What a git command printed. Throws if it failed. */
export function gitOutput({ code, stdout, stderr }: GitResult): string {
  if (code === 0) return stdout;
  if (ENDED_BY_SIGNAL.includes(code)) throw new InterruptedError();
  throw new TroupeError(`Cannot run git: ${stderr || `it exited with ${code}`}`, {
    hint: "Check the repository with `git status`.",
  });
}
