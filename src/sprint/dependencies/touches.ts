// What a story changes, as its `Touches:` line has it, and whether two stories change the same thing.

import { globToRegExp, isGlob } from "../../formats/glob.ts";
import { TroupeError } from "../../system/errors.ts";

const NOTHING = /^(?:none|nothing|n\/a|tbd|[-–—]+)$/i;
/** A comma in `{a,b}` separates nothing. */
const SEPARATOR = /[,;、，](?![^{}]{0,200}\})| and /;
const BRACKETED = /(?<=^|\s)\([^()]*\)(?![/\w])/g;
const LOOKS_LIKE_PATH = /[/\\*]|\w\.[a-z]\w*$/i;
const WILDCARD = /[*?[\]{}]/;

/** The paths, folders, globs and names of components in a value, without the remarks around them. */
export function readTouches(value: string): string[] {
  // Code spans are set aside first, since a path may hold a space, a comma or brackets.
  const spans: string[] = [];
  const text = value.replace(/\0/g, "").replace(/`([^`]+)`/g, (_, span) => `\0${spans.push(span) - 1}\0`)
    .replace(/\[([^[\]]*)\]\([^()]*\)/g, "$1");
  const spansIn = (part: string): string[] => [...part.matchAll(/\0(\d+)\0/g)].map(([, at]) => spans[Number(at)]);
  const entries = text.split(BRACKETED).join("").split(SEPARATOR).flatMap((item) => {
    if (item.includes("\0")) return spansIn(item);
    const name = item.split(/ [-–—] |: /)[0].trim().replace(/(?<=[^.])\.$/, "").replace(/^\*\*([^*/]+)\*\*$/, "$1");
    const paths = name.split(" ").filter((word) => LOOKS_LIKE_PATH.test(word));
    return paths.length ? paths : name;
  });
  const bracketed = (text.match(BRACKETED) ?? []).flatMap(spansIn).filter((span) => span.includes("/"));
  return [...new Set([...entries, ...bracketed].map((entry) => entry.trim()))]
    .filter((entry) => entry && !NOTHING.test(entry));
}

/** The first entry of `ours` that may be, hold or lie in an entry of `theirs`. In doubt, two entries overlap. */
export function touchesOverlap(ours: readonly string[], theirs: readonly string[]): string | undefined {
  const others = theirs.map(segmentsOf);
  return ours.find((entry) => {
    const own = segmentsOf(entry);
    return others.some((other) => pathsMeet(own, other) || isNamedIn(own, other) || isNamedIn(other, own));
  });
}

/** Case is ignored, as it is on macOS and Windows. */
function segmentsOf(entry: string): string[] {
  return entry.normalize("NFC").toLowerCase().replace(/^\{project-root\}/, "").split(/[/\\](?![^{}]{0,200}\})/)
    .filter((segment) => segment && segment !== ".");
}

/** Whether one path can be the other, or a folder that holds it. */
function pathsMeet(left: readonly string[], right: readonly string[]): boolean {
  for (let at = 0; at < left.length && at < right.length; at++) {
    if (spansFolders(left[at]) || spansFolders(right[at])) return endsMeet(left, right);
    if (!namesMeet(left[at], right[at])) return false;
  }
  return true;
}

function spansFolders(segment: string): boolean {
  return segment === "**" || segment.includes("/");
}

/** Below `**`, only two names of files can tell paths apart. */
function endsMeet(left: readonly string[], right: readonly string[]): boolean {
  const ends = [left[left.length - 1], right[right.length - 1]];
  return !ends.every((name) => /.\.\w+$/.test(name)) || namesMeet(ends[0], ends[1]);
}

function namesMeet(left: string, right: string): boolean {
  if (left === right) return true;
  if (!isGlob(left)) return isGlob(right) && matches(right, left);
  if (!isGlob(right)) return matches(left, right);
  const [ours, theirs] = [left.split(WILDCARD), right.split(WILDCARD)];
  const [ourEnd, theirEnd] = [ours[ours.length - 1], theirs[theirs.length - 1]];
  return (ours[0].startsWith(theirs[0]) || theirs[0].startsWith(ours[0])) &&
    (ourEnd.endsWith(theirEnd) || theirEnd.endsWith(ourEnd));
}

function matches(glob: string, name: string): boolean {
  try {
    return globToRegExp(glob).test(name);
  } catch (error) {
    // A glob with too many choices to write out may match anything.
    if (error instanceof TroupeError) return true;
    throw error;
  }
}

/** Whether a lone name, such as `Booking form` or `*.sql`, is that of a folder or file anywhere in a path. */
function isNamedIn(lone: readonly string[], path: readonly string[]): boolean {
  if (lone.length !== 1) return false;
  const [name] = lone;
  if (isGlob(name)) return path.length > 0 && endsMeet(lone, path);
  const compact = (text: string): string => text.replace(/^the /, "").replace(/[\s_-]+/g, "");
  return path.some((segment) => [segment, segment.split(".")[0]].map(compact).includes(compact(name)));
}
