/** Leading `**` folders, a final `**`, stars, `?`, `[class]`, `{a,b}`, or one character, perhaps escaped. */
const GLOB_TOKEN = /(?<=^|\/)(?:\*\*\/)+|(?<=^|\/)\*\*$|\*+|\?|\[[!^]?(?:[^\]\\]|\\.)+\]|\{[^{}]*,[^{}]*\}|\\?./gs;
/** No path is longer, and a much longer pattern would not compile. */
const MAX_GLOB_LENGTH = 4096;
const IN_NAME = "[^/]*";
const FOLDERS = "(?:[^/]+/)*";

export function isGlob(path: string): boolean {
  return /[*?]|\[.+\]|\{[^{}]*,[^{}]*\}/.test(path);
}

/** Matches whole relative paths. `*` and `?` stay within a name, `**` spans folders, and `[a-z]` and `{a,b}` choose. */
export function globToRegExp(glob: string, { braces = true, ignoreCase = false } = {}): RegExp {
  if (glob.length > MAX_GLOB_LENGTH) return /(?!)/; // Matches nothing.
  const translate = (part: string): string[] =>
    [...part.matchAll(GLOB_TOKEN)].map(({ 0: token, index }) => {
      if (token.endsWith("**/")) return FOLDERS;
      if (token === "**" && index + 2 === part.length && (index === 0 || part[index - 1] === "/")) return ".+";
      if (token[0] === "*") return IN_NAME;
      if (token === "?") return "[^/]";
      if (token[0] === "[" && token.length > 1) return characterClass(token);
      if (token[0] === "{" && token.length > 1) return choice(token.slice(1, -1));
      return RegExp.escape(token.length > 1 ? token.slice(1) : token);
    });
  const choice = (inner: string): string => {
    if (!braces) return `\\{${translate(inner).join("")}\\}`;
    return `(?:${inner.split(",").map((option) => translate(option).join("")).join("|")})`;
  };
  const pieces = takeFirstFit(takeFirstFit(translate(glob), IN_NAME, "name"), FOLDERS, "folders");
  return new RegExp(`^${pieces.join("")}$`, ignoreCase ? "is" : "s");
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
  const mustBacktrack = (piece: string): boolean =>
    piece.startsWith("(?:") || (wildcard === IN_NAME && piece === "\\/");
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
