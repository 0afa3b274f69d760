import { dirname, resolve } from "node:path";
import { lineFinder } from "../formats/lines.ts";
import { stat } from "../fs/stat.ts";
import { HeadingSlugs } from "./heading_slugs.ts";
import { eachHeading, headings } from "./headings.ts";
import { withoutCode } from "./prose.ts";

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

/** A path without angle brackets, which may hold escapes and `(pairs)`. No system allows a longer one. */
export const BARE_PATH = /(?:[^\s()\\]|\\.|\((?:[^\s()\\]|\\.){0,4096}\)){1,16384}/;
/** The `](path)` of a link or image, unless its bracket is escaped. */
const INLINE = new RegExp(
  String.raw`\](?<!(?<!\\)(?:\\\\)*\\\])\(\s*(?:<([^<>\r\n]*)>|(${BARE_PATH.source}))(?=\s*\)|\s+["'(])`,
);
const DEFINITION = /^[ >]*\[(?!\^)[^[\]\r\n]+\]:\s*(?:<([^<>\r\n]*)>|(\S+))(?=[ \t]*$|[ \t]+["'(])/;
const HTML_ATTRIBUTE = /\s(?:href|src)=(?:"([^"]*)"|'([^']*)')/;
const DESTINATION = new RegExp(`${INLINE.source}|${DEFINITION.source}|${HTML_ATTRIBUTE.source}`, "dgim");
/** A URL, an absolute path, a placeholder, or nothing. */
const NOT_LOCAL = /^(?:[a-z][a-z\d+-]*:|[/\\{]|$)/i;

/** The inline links, images, link definitions and HTML attributes that stand outside code. */
export function localLinks(text: string): Link[] {
  return [...eachLocalLink(text)];
}

/** The same links one at a time. `prose` is the text {@linkcode withoutCode}, for a caller that has it already. */
export function* eachLocalLink(text: string, prose: string = withoutCode(text)): Generator<Link> {
  const destinations = new RegExp(DESTINATION);
  const isInTag = tagTester(prose);
  for (let match = destinations.exec(prose); match; match = destinations.exec(prose)) {
    const isAttribute = /^\s(?:href|src)=/i.test(match[0]);
    if (isAttribute && !isInTag(match.index)) {
      destinations.lastIndex = match.index + 1;
      continue;
    }
    // Only one group takes part in a match, and it holds the destination.
    const [start, end] = match.indices?.findLast(Boolean) ?? [0, 0];
    const destination = text.slice(start, end);
    if (NOT_LOCAL.test(destination)) continue;
    const [path] = destination.split(/[?#]/, 1);
    const anchor = /#(.+)/.exec(destination)?.[1];
    yield { destination, start, path, suffix: destination.slice(path.length), anchor: anchor && decode(anchor) };
  }
}

/** Tells whether each of a rising series of offsets is inside an HTML tag. */
function tagTester(text: string): (offset: number) => boolean {
  const tags = text.matchAll(/<[a-z][^<>]*/gi);
  let [start, end] = [0, 0];
  return (offset) => {
    while (end <= offset) {
      const tag = tags.next().value;
      if (!tag) return false;
      [start, end] = [tag.index, tag.index + tag[0].length];
    }
    return start < offset;
  };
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
  const slugs = new HeadingSlugs();
  const lineOf = lineFinder(text);
  return [
    ...headings(text).map(({ text, line }) => ({ name: slugs.add(text), line })),
    ...explicitAnchors(text).map(({ name, start }) => ({ name, line: lineOf(start) })),
  ];
}

/** Tells whether a document has an anchor, in any case. It needs far less memory than {@linkcode anchorsOf}. */
export function anchorTester(text: string): (anchor: string) => boolean {
  const slugs = new HeadingSlugs();
  for (const { heading } of eachHeading(text)) slugs.add(heading.text);
  const explicit = new Set(explicitAnchors(text).map(({ name }) => name.toLowerCase()));
  return (anchor) => slugs.has(anchor.toLowerCase()) || explicit.has(anchor.toLowerCase());
}

/** The `id` and `name` of HTML tags, and each `{#id}`. */
function* explicitAnchors(text: string): Generator<{ name: string; start: number }> {
  for (const match of withoutCode(text).matchAll(/<[a-z][^<>]*\s(?:id|name)=["']([^"']+)|\{#([\w-]+)\}/gi)) {
    yield { name: match[1] ?? match[2], start: match.index };
  }
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
