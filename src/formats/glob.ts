const GLOB_TOKEN = /(?<=^|\/)(?:\*\*\/)+|(?<=^|\/)\*\*$|\*+|\?|\[[!^]?(?:[^\]\\]|\\.)+\]|\{[^{}]*,[^{}]*\}|\\?./gs;
/** No path is longer, and a much longer pattern would not compile. */
const LONGEST_GLOB = 4096;
const NOTHING = /(?!)/;
const IN_NAME = "[^/]*";
const FOLDERS = "(?:[^/]+/)*";

/** Whether a path holds a wildcard. */
export function isGlob(path: string): boolean {
  return /[*?]|\[.+\]|\{[^{}]*,[^{}]*\}/.test(path);
}

/** Matches whole relative paths. `*` and `?` stay within a name, `**` spans folders, and `[a-z]` and `{a,b}` choose. */
export function globToRegExp(glob: string, { braces = true, ignoreCase = false } = {}): RegExp {
  if (glob.length > LONGEST_GLOB) return NOTHING;
  const translate = (part: string): string[] =>
    [...part.matchAll(GLOB_TOKEN)].map(({ 0: token, index }) => {
      if (token.endsWith("**/")) return FOLDERS;
      if (token === "**" && index + 2 === part.length && (index === 0 || part[index - 1] === "/")) return ".+";
      if (token[0] === "*") return IN_NAME;
      if (token === "?") return "[^/]";
      if (token[0] === "[" && token.length > 1) return characterClass(token);
      if (token[0] === "{" && token.length > 1) return choice(token.slice(1, -1));
      return escapeRegExp(token.length > 1 ? token.slice(1) : token);
    });
  const choice = (inner: string): string => {
    if (!braces) return `\\{${translate(inner).join("")}\\}`;
    return `(?:${inner.split(",").map((option) => translate(option).join("")).join("|")})`;
  };
  const pieces = takeFirstFit(takeFirstFit(translate(glob), IN_NAME, "name"), FOLDERS, "folders");
  return new RegExp(`^${pieces.join("")}$`, ignoreCase ? "is" : "s");
}

/**
 * What stands between two like wildcards may as well match at the first place where it fits, since the second takes up
 * the slack. A lookahead commits to that place. Otherwise each further wildcard multiplies the time that a miss takes.
 */
function takeFirstFit(pieces: string[], wildcard: string, label: string): string[] {
  const runs: string[][] = [[]];
  for (const piece of pieces) piece === wildcard ? runs.push([]) : runs.at(-1)!.push(piece);
  const rulesItOut = (piece: string): boolean => piece.startsWith("(?:") || (wildcard === IN_NAME && piece === "\\/");
  return runs.flatMap((run, index) => {
    if (index === 0) return run;
    if (index === runs.length - 1 || run.some(rulesItOut)) return [wildcard, ...run];
    return `(?=(?<${label}${index}>${wildcard}?${run.join("")}))\\k<${label}${index}>`;
  });
}

/** A pattern that matches exactly this text. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

function characterClass(token: string): string {
  const source = token.replace(/^\[[!^]/, "[^/");
  try {
    return new RegExp(source).source;
  } catch {
    return escapeRegExp(token);
  }
}
