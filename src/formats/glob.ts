const GLOB_TOKEN = /(?<=^|\/)(?:\*\*\/)+|(?<=^|\/)\*\*$|\*+|\?|\[[!^]?(?:[^\]\\]|\\.)+\]|\{[^{}]*,[^{}]*\}|\\?./gs;

/** Whether a path holds a wildcard. */
export function isGlob(path: string): boolean {
  return /[*?]|\[.+\]|\{[^{}]*,[^{}]*\}/.test(path);
}

/** Matches whole relative paths. `*` and `?` stay within a name, `**` spans folders, and `[a-z]` and `{a,b}` choose. */
export function globToRegExp(glob: string, { braces = true, ignoreCase = false } = {}): RegExp {
  const translate = (part: string): string =>
    part.replace(GLOB_TOKEN, (token, offset: number) => {
      if (token.endsWith("**/")) return "(?:[^/]+/)*";
      if (token === "**" && offset + 2 === part.length && (offset === 0 || part[offset - 1] === "/")) return ".+";
      if (token[0] === "*") return "[^/]*";
      if (token === "?") return "[^/]";
      if (token[0] === "[" && token.length > 1) return characterClass(token);
      if (token[0] === "{" && token.length > 1) {
        const inner = token.slice(1, -1);
        return braces ? `(?:${inner.split(",").map(translate).join("|")})` : `\\{${translate(inner)}\\}`;
      }
      return escapeRegExp(token.length > 1 ? token.slice(1) : token);
    });
  return new RegExp(`^${translate(glob)}$`, ignoreCase ? "is" : "s");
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
