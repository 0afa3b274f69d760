import { decodeText, isBinary } from "../formats/encoding.ts";
import { withLineEnds } from "../formats/lines.ts";

export interface ChangedLine {
  text: string;
  /** From 1, on its own side. */
  line: number;
}

/** One file's part of a unified diff. */
export interface FileDiff {
  path: string;
  /** The name before a rename or a copy. */
  from?: string;
  status: "added" | "modified" | "deleted" | "renamed";
  binary: boolean;
  added: ChangedLine[];
  removed: ChangedLine[];
  text: string;
}

export const HUNK = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/;
const HEADER = /^(?:index |(?:old|new|new file|deleted file) mode |(?:dis)?similarity |rename |copy |--- |\+\+\+ |\\ )/;
const ESCAPES: Record<string, string> = { a: "\x07", b: "\b", t: "\t", n: "\n", v: "\v", f: "\f", r: "\r" };

/** Reads git's diffs and plain unified ones. Text around them, such as a mail's, is left out. */
export function parsePatch(patch: string): FileDiff[] {
  const lines = (patch.includes("\n") ? patch : withLineEnds(patch, "\n")).match(/[^\n]*\n|[^\n]+/g) ?? [];
  const files: FileDiff[] = [];
  let file: FileDiff | undefined;
  let inHeader = false;
  let [oldLine, oldLeft, newLine, newLeft] = [0, 0, 0, 0];

  lines.forEach((whole, index) => {
    const line = whole.replace(/\r?\n$/, "");
    const hunk = HUNK.exec(line);
    // A hunk's counts decide where it ends, since a removed line can look like a header.
    if (file && (oldLeft > 0 || newLeft > 0) && /^(?:[-+ ]|$)/.test(line)) {
      if (line[0] === "+") file.added.push({ text: line.slice(1), line: newLine });
      if (line[0] === "-") file.removed.push({ text: line.slice(1), line: oldLine });
      if (line[0] !== "+") [oldLine, oldLeft] = [oldLine + 1, oldLeft - 1];
      if (line[0] !== "-") [newLine, newLeft] = [newLine + 1, newLeft - 1];
    } else if (line.startsWith("diff --git ")) {
      files.push(file = emptyChange(samePathTwice(line.slice("diff --git ".length))));
      [inHeader, oldLeft, newLeft] = [true, 0, 0];
    } else if (line.startsWith("--- ") && lines[index + 1]?.startsWith("+++ ")) {
      if (!inHeader || !file) files.push(file = emptyChange(""));
      nameSides(file, line, lines[index + 1].replace(/\r?\n$/, ""));
    } else if (file && hunk) {
      [oldLine, oldLeft, newLine, newLeft] = hunk.slice(1).map((number) => Number(number ?? 1));
      inHeader = false;
    } else if (file && inHeader && /^(?:Binary files |GIT binary patch)/.test(line)) {
      file.binary = true;
      inHeader = false;
    } else if (file && HEADER.test(line)) readHeader(file, line);
    else return;
    file.text += whole.endsWith("\n") ? whole : `${whole}\n`;
  });
  return files;
}

/** A whole file as a diff that adds it, for review where there is nothing to compare with. */
export function patchAdding(path: string, bytes: Uint8Array): string {
  return isBinary(bytes) ? patchAddingBinary(path) : patchAddingText(path, "100644", decodeText(bytes).text);
}

export function patchAddingLink(path: string, target: string): string {
  return patchAddingText(path, "120000", target);
}

/** A diff that names a new file, and has none of its content. */
export function patchAddingBinary(path: string): string {
  return `${newFileHeader(path, "100644")}Binary files /dev/null and ${quote(`b/${path}`)} differ\n`;
}

/** Git's id for the file's content on one side, where the diff gives it. */
export function blobId({ text }: FileDiff, side: "old" | "new" = "new"): string | undefined {
  return /^index (\w+)\.\.(\w+)/m.exec(text)?.[side === "old" ? 1 : 2];
}

export function countLines(files: readonly Pick<FileDiff, "text">[]): number {
  return files.reduce((sum, { text }) => sum + text.split("\n").length - 1, 0);
}

export function patchText(files: readonly Pick<FileDiff, "text">[]): string {
  return files.map(({ text }) => text).join("");
}

function patchAddingText(path: string, mode: string, text: string): string {
  const header = newFileHeader(path, mode);
  if (!text) return header;
  const lines = text.replace(/\n$/, "").split("\n").map((line) => `+${line}\n`);
  const ending = text.endsWith("\n") ? "" : "\\ No newline at end of file\n";
  return `${header}--- /dev/null\n+++ ${quote(`b/${path}`)}\n@@ -0,0 +1,${lines.length} @@\n${lines.join("")}${ending}`;
}

function newFileHeader(path: string, mode: string): string {
  return `diff --git ${quote(`a/${path}`)} ${quote(`b/${path}`)}\nnew file mode ${mode}\n`;
}

function emptyChange(path: string): FileDiff {
  return { path, status: "modified", binary: false, added: [], removed: [], text: "" };
}

function readHeader(file: FileDiff, line: string): void {
  if (line.startsWith("new file")) file.status = "added";
  if (line.startsWith("deleted file")) file.status = "deleted";
  const [, action, side, name] = /^(rename|copy) (from|to) (.*)/s.exec(line) ?? [];
  if (!action) return;
  file.status = action === "copy" ? "added" : "renamed";
  file[side === "from" ? "from" : "path"] = unquote(name.trimEnd());
}

function nameSides(file: FileDiff, ...lines: string[]): void {
  const [before, after] = lines.map((line) => unquote(line.slice(4).replace(/\t.*|(?<! ) +$/s, "")));
  if (before === "/dev/null") file.status = "added";
  if (after === "/dev/null") file.status = "deleted";
  file.path ||= (file.status === "deleted" ? before : after).replace(/^[ab]\//, "");
}

/** The path in `a/PATH b/PATH`. Spaces are not quoted, so it is cut in half. A rename gives "", and is named later. */
function samePathTwice(names: string): string {
  const half = (names.length - 1) / 2;
  const [before, after] = [names.slice(0, half), names.slice(half + 1)].map(unquote);
  if (before === after) return after;
  return before.slice(2) === after.slice(2) ? after.slice(2) : "";
}

function quote(name: string): string {
  const escaped = name.replace(/["\\]/g, "\\$&")
    .replace(/(?=\p{ASCII})\p{Cc}/gu, (control) => `\\${control.charCodeAt(0).toString(8).padStart(3, "0")}`);
  return escaped === name ? name : `"${escaped}"`;
}

function unquote(name: string): string {
  if (!/^".*"$/s.test(name)) return name;
  return name.slice(1, -1).replace(/(?:\\[0-7]{3})+|\\(.)/g, (octals, letter?: string) => {
    if (letter) return ESCAPES[letter] ?? letter;
    return new TextDecoder().decode(Uint8Array.from(octals.split("\\").slice(1), (octal) => parseInt(octal, 8)));
  });
}
