// The trail that ends a finished spec: stops, each a few words and a place in the code.

import { dirname, resolve } from "node:path";
import { splitKeepingEnds, splitLines } from "../formats/lines.ts";
import { relativePosix } from "../fs/paths.ts";
import { isFile, readText, stat, type TextFile } from "../fs/read.ts";
import { encodePath, linkTarget, localLinks } from "../markdown/links.ts";
import { countWords, LIST_ITEM, plainText } from "../markdown/prose.ts";
import { type Section, sectionsNamed } from "../markdown/sections.ts";
import type { Finding } from "../system/finding.ts";

const MOST_WORDS = 15;
/** A link is matched first, so that the place in its label is left alone. */
const PLACE = /\[(?:`[^`]*`|[^[\]])*\]\([^)]*\)|`([^`\r\n]+?):(\d+)(?:-\d+)?`/g;

export function reviewOrderOf(file: TextFile): Section | undefined {
  return sectionsNamed(file, /^suggested review order/i).at(-1);
}

/** The spec's text with each `path:line` of its trail that names a file below `root` made a link from the spec. */
export function linkReviewOrder(file: TextFile, root: string): string {
  const trail = reviewOrderOf(file);
  if (!trail) return file.text;
  const linked = trail.text.replace(PLACE, (whole, path?: string, line?: string) => {
    const target = path && resolve(root, path);
    if (!target || !isFile(target)) return whole;
    return `[${whole}](${encodePath(relativePosix(dirname(file.path), target))}#L${line})`;
  });
  return splitKeepingEnds(file.text).toSpliced(trail.line - 1, splitLines(trail.text).length, linked).join("");
}

/** Checks a trail whose places are links already. A spec without one has no findings. */
export function checkReviewOrder(file: TextFile): Finding[] {
  const trail = reviewOrderOf(file);
  if (!trail) return [];
  const stops = stopsOf(trail);
  const finding = (
    severity: Finding["severity"],
    rule: string,
    line: number,
    message: string,
    hint: string,
  ): Finding => (
    { severity, rule, message, file: file.path, line, hint }
  );
  const asPlace = "Give the place as `path:line`, from the project's root.";
  if (!stops.length) return [finding("error", "empty-trail", trail.line, "The review order has no stop", asPlace)];

  return stops.flatMap(({ text, line }) => {
    const links = localLinks(text).filter(({ path }) => path);
    const faults = links.flatMap((link) => {
      const target = linkTarget(link, file.path);
      if (!stat(target)) return `${link.destination} leads to no file`;
      const wanted = Number(/^L(\d+)/.exec(link.anchor ?? "")?.[1]);
      const length = wanted && isFile(target) ? Math.max(1, splitLines(readText(target).text).length) : Infinity;
      return wanted > length ? `${link.destination} is past the file's last line, ${length}` : [];
    });
    if (!links.length) faults.push("The stop names no place that exists");
    const words = countWords(plainText(text.replace(LIST_ITEM, "").replace(PLACE, "")));
    const wordy = `The stop has ${words} words`;
    return [
      ...faults.map((message) => finding("error", "broken-stop", line, message, asPlace)),
      ...words > MOST_WORDS ? [finding("warning", "long-stop", line, wordy, `Cut it to ${MOST_WORDS}.`)] : [],
    ];
  });
}

/** Each top-level list item, with its indented lines. */
function stopsOf({ text, line }: Section): { text: string; line: number }[] {
  const stops: { text: string; line: number }[] = [];
  let open = false;
  splitLines(text).forEach((source, index) => {
    if (/^\S/.test(source)) open = LIST_ITEM.test(source);
    if (open && /^\S/.test(source)) stops.push({ text: source, line: line + index });
    else if (open) stops.at(-1)!.text += ` ${source.trim()}`;
  });
  return stops;
}
