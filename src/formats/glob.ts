import { TroupeError } from "../system/errors.ts";

/** Leading `**` folders, a final `**`, stars, `?`, `[class]`, or one character, perhaps escaped. */
const GLOB_TOKEN = /(?<=^|\/)(?:\*\*\/)+|(?<=^|\/)\*\*$|\*+|\?|\[[!^]?(?:[^\]\\]|\\.)+\]|\\?./gs;
/** Captures the inside of `{a,b}`. A class or an escape matches first, so that a brace in it is passed over. */
const CHOICE = /\[(?:[^\]\\]|\\.)+\]|\\.|\{([^{},]*,[^{}]*)\}/gs;
/** No path is longer, and a much longer pattern would not compile. */
const MAX_GLOB_LENGTH = 4096;
/** The most characters in all the globs that one with `{a,b}` stands for. */
const MAX_EXPANDED_LENGTH = 16_384;
const IN_NAME = "[^/]*";
const FOLDERS = "(?:[^/]+/)*";

export function isGlob(path: string): boolean {
  return /[*?]|^[^[]*\[.+\]|\{[^{},]*,[^{}]*\}/s.test(path);
}

/** Matches whole relative paths. `*` and `?` stay within a name, `**` spans folders, and `[a-z]` and `{a,b}` choose. */
export function globToRegExp(glob: string, { braces = true, ignoreCase = false } = {}): RegExp {
  if (glob.length > MAX_GLOB_LENGTH) return /(?!)/; // Matches nothing.
  const alternatives = (braces ? expandChoices(glob) : [glob]).map((plain, index) => {
    const pieces = takeFirstFit(translate(plain), IN_NAME, `name${index}_`);
    return takeFirstFit(pieces, FOLDERS, `folders${index}_`).join("");
  });
  return new RegExp(`^(?:${alternatives.join("|")})$`, ignoreCase ? "is" : "s");
}

/** Writes out each `{a,b}`, as a shell does. Left in a pattern, a row of choices would backtrack exponentially. */
function expandChoices(glob: string): string[] {
  let starts = [""];
  let from = 0;
  for (const { 0: whole, 1: options, index } of glob.matchAll(CHOICE)) {
    if (options === undefined) continue;
    const between = glob.slice(from, index);
    starts = starts.flatMap((start) => options.split(",").map((option) => start + between + option));
    from = index + whole.length;
    const length = starts.reduce((sum, start) => sum + start.length + glob.length - from + 1, 0);
    if (length > MAX_EXPANDED_LENGTH) {
      throw new TroupeError(`Cannot match "${glob.slice(0, 100)}": it has too many {a,b} choices`, {
        hint: "Use a wildcard, or several patterns.",
      });
    }
  }
  return starts.map((start) => start + glob.slice(from));
}

/** The piece of a regular expression for each token of a glob that has no choices. */
function translate(glob: string): string[] {
  return [...glob.matchAll(GLOB_TOKEN)].map(({ 0: token, index }) => {
    if (token.endsWith("**/")) return FOLDERS;
    if (token === "**" && index + 2 === glob.length && (index === 0 || glob[index - 1] === "/")) return ".+";
    if (token[0] === "*") return IN_NAME;
    if (token === "?") return "[^/]";
    if (token[0] === "[" && token.length > 1) return characterClass(token);
    return RegExp.escape(token.length > 1 ? token.slice(1) : token);
  });
}

/**
 * Prevents exponential backtracking. The text between two like wildcards can match at the first place where it fits,
 * since the second wildcard takes the rest. A lookahead with a back reference commits to that place.
 */
function takeFirstFit(pieces: string[], wildcard: string, label: string): string[] {
  const runs: string[][] = [[]];
  for (const piece of pieces) {
    if (piece === wildcard) runs.push([]);
    else runs[runs.length - 1].push(piece);
  }
  const mustBacktrack = (piece: string): boolean => wildcard === IN_NAME && (piece === FOLDERS || piece === "\\/");
  return runs.flatMap((run, index) => {
    if (index === 0) return run;
    if (index === runs.length - 1 || run.some(mustBacktrack)) return [wildcard, ...run];
    return `(?=(?<${label}${index}>${wildcard}?${run.join("")}))\\k<${label}${index}>`;
  });
}

function characterClass(token: string): string {
  const source = token.replace(/^\[[!^]/, "[^/");
  try {
    return new RegExp(source).source;
  } catch {
    return RegExp.escape(token);
  }
}
