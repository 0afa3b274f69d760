import { dirname, resolve } from "node:path";
import { lineFinder } from "../formats/lines.ts";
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

export interface Anchor {
  name: string;
  line: number;
}

const DESTINATION = new RegExp(
  [
    /\](?<!(?<!\\)(?:\\\\)*\\\])\(\s*(?:<([^<>\r\n]*)>|((?:[^\s()\\]|\\.|\([^\s()]*\))+))(?=\s*\)|\s+["'(])/,
    /^[ >]*\[(?!\^)[^[\]\r\n]+\]:\s*(?:<([^<>\r\n]*)>|(\S+))(?=[ \t]*$|[ \t]+["'(])/,
    /\s(?:href|src)=(?<=<[a-z][^<>]*)(?:"([^"]*)"|'([^']*)')/,
  ].map(({ source }) => source).join("|"),
  "dgim",
);
const ELSEWHERE = /^(?:[a-z][a-z\d+-]*:|[/\\{]|$)/i;

/** Inline links, images, link definitions and HTML attributes, outside code. */
export function localLinks(text: string): Link[] {
  return [...withoutCode(text).matchAll(DESTINATION)].flatMap((match) => {
    const [start, end] = match.indices!.findLast(Boolean)!;
    const destination = text.slice(start, end);
    if (ELSEWHERE.test(destination)) return [];
    const path = destination.split(/[?#]/)[0];
    const anchor = /#(.+)/.exec(destination)?.[1];
    return { destination, start, path, suffix: destination.slice(path.length), anchor: anchor && decode(anchor) };
  });
}

/** The file or folder that a link in `file` leads to. */
export function linkTarget({ path }: Pick<Link, "path">, file: string): string {
  return path ? resolve(dirname(file), decode(path.replace(/\\(\p{P})/gu, "$1"))) : file;
}

/** A relative path, fit to stand in a link. */
export function encodePath(path: string): string {
  return path.replace(/[\s%#?:()<>[\]{}"'`&\\]/g, (character) => {
    const encoded = encodeURIComponent(character);
    return encoded === character ? `%${character.charCodeAt(0).toString(16)}` : encoded;
  });
}

/** What a fragment can name: each heading as GitHub spells it, and ids set by hand. */
export function anchorsOf(text: string): Anchor[] {
  const uses = new Map<string, number>();
  const generated = headings(text).map(({ text, line }) => {
    const slug = plainText(text).toLowerCase().replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "").replaceAll(" ", "-");
    let name = slug;
    while (uses.has(name)) name = `${slug}-${uses.set(slug, uses.get(slug)! + 1).get(slug)}`;
    uses.set(name, 0);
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
