import { dirname, resolve } from "node:path";
import { lineFinder } from "../formats/lines.ts";
import { stat } from "../fs/read.ts";
import { headings } from "./headings.ts";
import { plainText, withoutCode } from "./prose.ts";

/** A link to a place in the same document, or to a file by a relative path. */
export interface Link {
  /** As written, without any angle brackets. */
  destination: string;
  /** The offset of the destination. */
  start: number;
  /** Still percent-encoded; empty within the page. */
  path: string;
  /** The query and fragment as written. */
  suffix: string;
  anchor?: string;
}

/** The `](path)` of a link or image, unless its bracket is escaped. */
const INLINE = /\](?<!(?<!\\)(?:\\\\)*\\\])\(\s*(?:<([^<>\r\n]*)>|((?:[^\s()\\]|\\.|\([^\s()]*\))+))(?=\s*\)|\s+["'(])/;
const DEFINITION = /^[ >]*\[(?!\^)[^[\]\r\n]+\]:\s*(?:<([^<>\r\n]*)>|(\S+))(?=[ \t]*$|[ \t]+["'(])/;
const HTML_ATTRIBUTE = /\s(?:href|src)=(?<=<[a-z][^<>]*)(?:"([^"]*)"|'([^']*)')/;
const DESTINATION = new RegExp(`${INLINE.source}|${DEFINITION.source}|${HTML_ATTRIBUTE.source}`, "dgim");
/** A URL, an absolute path, a placeholder, or nothing. */
const NOT_LOCAL = /^(?:[a-z][a-z\d+-]*:|[/\\{]|$)/i;

/** The inline links, images, link definitions and HTML attributes that stand outside code. */
export function localLinks(text: string): Link[] {
  return [...withoutCode(text).matchAll(DESTINATION)].flatMap((match) => {
    // Only one group takes part in a match, and it holds the destination.
    const [start, end] = match.indices?.findLast(Boolean) ?? [0, 0];
    const destination = text.slice(start, end);
    if (NOT_LOCAL.test(destination)) return [];
    const path = destination.split(/[?#]/)[0];
    const anchor = /#(.+)/.exec(destination)?.[1];
    return { destination, start, path, suffix: destination.slice(path.length), anchor: anchor && decode(anchor) };
  });
}

/** The file or folder that a link in `file` leads to. */
export function linkTarget({ path }: Pick<Link, "path">, file: string): string {
  return path ? resolve(dirname(file), decode(path.replace(/\\(\p{P})/gu, "$1"))) : file;
}

/** Whether a link's target exists. A path that the system refuses, such as one that is too long, does not. */
export function targetExists(path: string): boolean {
  try {
    return !!stat(path);
  } catch {
    return false;
  }
}

/** Percent-encodes the characters that would end or change a link. */
export function encodePath(path: string): string {
  return path.replace(/[\s%#?:()<>[\]{}"'`&\\]/g, (character) => {
    const encoded = encodeURIComponent(character);
    return encoded === character ? `%${character.charCodeAt(0).toString(16)}` : encoded;
  });
}

/** The anchors of a document: each heading as GitHub spells it, with repeats numbered, and then ids set by hand. */
export function anchorsOf(text: string): { name: string; line: number }[] {
  const repeats = new Map<string, number>();
  const generated = headings(text).map(({ text, line }) => {
    const slug = plainText(text).toLowerCase().replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "").replaceAll(" ", "-");
    let name = slug;
    let count = repeats.get(slug) ?? 0;
    while (repeats.has(name)) name = `${slug}-${++count}`;
    repeats.set(slug, count).set(name, 0);
    return { name, line };
  });
  const lineOf = lineFinder(text);
  const explicit = [...withoutCode(text).matchAll(/<[a-z][^<>]*\s(?:id|name)=["']([^"']+)|\{#([\w-]+)\}/gi)];
  return [...generated, ...explicit.map((match) => ({ name: match[1] ?? match[2], line: lineOf(match.index) }))];
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
