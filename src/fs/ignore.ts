import { basename, join } from "node:path";
import { globToRegExp } from "../formats/glob.ts";
import { splitLines } from "../formats/lines.ts";
import { usersGitFile } from "../git/user_files.ts";
import { sharedGitFolder } from "../git/worktrees.ts";
import { readGitFile } from "./boundary/git_files.ts";
import { ancestors, asPrefix, relativePosix } from "./paths.ts";
import { stat } from "./stat.ts";

interface Rule {
  /** The folder of the file that it is in, with a final slash. */
  base: string;
  pattern: RegExp;
  foldersOnly: boolean;
  negated: boolean;
}

/** What git ignores, worked out without running git. */
export class IgnoreRules {
  constructor(private readonly rules: readonly Rule[] = []) {}

  /** The rules that reach `folder` from outside it: the user's, the repository's, and those of the folders above. */
  static above(folder: string): IgnoreRules {
    const chain = [...ancestors(folder)];
    const depth = chain.findIndex((candidate) => stat(join(candidate, ".git")));
    if (depth < 0) return new IgnoreRules();
    const top = chain[depth];
    const general = new IgnoreRules()
      .with(usersGitFile(top, "ignore"), top)
      .with(join(sharedGitFolder(top), "info", "exclude"), top);
    return chain.slice(1, depth + 1).reduceRight((rules, parent) => rules.entering(parent), general);
  }

  /** These rules, and those of the folder's own `.gitignore`. */
  entering(folder: string): IgnoreRules {
    return this.with(join(folder, ".gitignore"), folder);
  }

  /** `path` is absolute, with forward slashes. Its folders are taken as not ignored. */
  ignores(path: string, isFolder: boolean): boolean {
    const rule = this.rules.findLast(({ base, pattern, foldersOnly }) =>
      (isFolder || !foldersOnly) && pattern.test(path.slice(base.length))
    );
    return rule?.negated === false;
  }

  private with(file: string, folder: string): IgnoreRules {
    const rules = splitLines(readGitFile(file, basename(file) === ".gitignore")).flatMap((line) =>
      parseRule(line, asPrefix(folder)) ?? []
    );
    return rules.length ? new IgnoreRules([...this.rules, ...rules]) : this;
  }
}

/** Whether an ignore rule names the file, or a folder on the way to it from `top`. */
export function isIgnored(top: string, file: string): boolean {
  const names = relativePosix(top, file).split("/");
  let rules = IgnoreRules.above(top);
  let folder = asPrefix(top);
  for (const [index, name] of names.entries()) {
    rules = rules.entering(folder);
    if (rules.ignores(folder + name, index < names.length - 1)) return true;
    folder += `${name}/`;
  }
  return false;
}

function parseRule(line: string, base: string): Rule | undefined {
  const rule = withoutTrailingSpaces(line);
  const negated = rule.startsWith("!");
  const foldersOnly = rule.endsWith("/");
  const body = rule.slice(negated ? 1 : 0, foldersOnly ? -1 : undefined);
  if (!body || rule.startsWith("#")) return undefined;
  const glob = body.includes("/") ? body.replace(/^\//, "") : `**/${body}`;
  return { base, pattern: globToRegExp(glob, { braces: false }), foldersOnly, negated };
}

/** An escaped space is kept. */
function withoutTrailingSpaces(line: string): string {
  let end = line.length;
  while (line[end - 1] === " " && line[end - 2] !== "\\") end--;
  return line.slice(0, end);
}
