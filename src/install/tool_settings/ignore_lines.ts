// Lines that Troupe keeps in a user's ignore file for as long as a tool needs them. Their comment marks them as Troupe's.

import { lineEnd } from "../../formats/lines.ts";

export interface IgnoreLines {
  path: string;
  comment: string;
  patterns: string[];
}

export const GEMINI_IGNORE: IgnoreLines = {
  path: ".geminiignore",
  comment: "# Troupe: git ignores the rendered skills, but Gemini has to read them.",
  patterns: ["!_bmad/render/", "!_bmad/render/**"],
};

export const CLAUDE_IGNORE: IgnoreLines = {
  path: ".claude/.gitignore",
  comment: "# Troupe: the commands that you allow are your own choice.",
  patterns: ["/settings.local.json"],
};

/** The text with the lines at its end, unless it has them, or has their comment above lines that the user changed. */
export function withIgnoreLines(text: string, { comment, patterns }: IgnoreLines): string {
  const present = text.split(/\r\n|\n|\r/).map((line) => line.trimEnd());
  if (present.includes(comment) || patterns.every((pattern) => present.includes(pattern))) return text;
  const end = lineEnd(text);
  const lines = [comment, ...patterns].join(end);
  // A file without a final line end keeps that habit, so that removing the lines gives it back.
  return /[^\r\n]$/.test(text) ? text + end + lines : text + lines + end;
}

/** The text without the comment and the patterns right below it. */
export function withoutIgnoreLines(text: string, { comment, patterns }: IgnoreLines): string {
  const end = "(?:\\r\\n|\\n|\\r)";
  const lines = `${RegExp.escape(comment)}(?:${end}(?:${patterns.map(RegExp.escape).join("|")})(?![^\\r\\n]))*`;
  return text.replace(new RegExp(`${end}${lines}$|(?<![^\\r\\n])${lines}(?:${end}|$)`), "");
}
