// The review order that ends a finished spec is a list of stops, each a few words and a place in the code.

import { dirname, resolve } from "node:path";
import { splitKeepingEnds, splitLines } from "../formats/lines.ts";
import { relativePosix } from "../fs/paths.ts";
import { readText, type TextFile } from "../fs/read.ts";
import { isFile } from "../fs/stat.ts";
import type { Line } from "../markdown/headings.ts";
import { encodePath, linkTarget, localLinks, targetExists } from "../markdown/links.ts";
import { countWords, LIST_ITEM, plainText } from "../markdown/prose.ts";
import { type Section, sectionsNamed } from "../markdown/sections.ts";
import { errorAt, type Finding, type FindingLocation, warningAt } from "../system/finding.ts";

const MAX_WORDS = 15;
/** A link is matched first, so that the place in its label is left alone. */
const PLACE = /\[(?:`[^`]*`|[^[\]`]){0,999}\]\([^)]{0,4096}\)|`([^`\r\n]+?):(\d+)(?:-\d+)?`/g;

export function reviewOrderOf(file: TextFile): Section | undefined {
  return sectionsNamed(file, /^suggested review order/i).at(-1);
}

/** The spec's text with each `path:line` of its review order that names a file below `root` made a link from the spec. */
export function linkReviewOrder(file: TextFile, root: string): string {
  const order = reviewOrderOf(file);
  if (!order) return file.text;
  const linked = order.text.replace(PLACE, (whole, path?: string, line?: string) => {
    const target = path && resolve(root, path);
    if (!target || !targetExists(target) || !isFile(target)) return whole;
    return `[${whole}](${encodePath(relativePosix(dirname(file.path), target))}#L${line})`;
  });
  return splitKeepingEnds(file.text).toSpliced(order.line - 1, splitLines(order.text).length, linked).join("");
}

/** Checks a review order whose places are links already. A spec without one has no findings. */
export function checkReviewOrder(file: TextFile): Finding[] {
  const order = reviewOrderOf(file);
  if (!order) return [];
  const stops = stopsOf(order);
  const at = (line: number): FindingLocation => ({ file: file.path, line });
  const asPlace = "Give the place as `path:line`, from the project's root.";
  if (!stops.length) return [errorAt(at(order.line), "empty-trail", "The review order has no stop", asPlace)];

  return stops.flatMap(({ text, line }) => {
    const links = localLinks(text).filter(({ path }) => path);
    const faults = links.flatMap((link) => {
      const target = linkTarget(link, file.path);
      if (!targetExists(target)) return `${link.destination} leads to no file`;
      const wanted = Number(/^L(\d+)/.exec(link.anchor ?? "")?.[1]);
      const length = wanted && isFile(target) ? Math.max(1, splitLines(readText(target).text).length) : Infinity;
      return wanted > length ? `${link.destination} is past the file's last line, ${length}` : [];
    });
    if (!links.length) faults.push("The stop names no place that exists");
    const words = countWords(plainText(text.replace(LIST_ITEM, "").replace(PLACE, "")));
    const findings = faults.map((message) => errorAt(at(line), "broken-stop", message, asPlace));
    if (words <= MAX_WORDS) return findings;
    return [...findings, warningAt(at(line), "long-stop", `The stop has ${words} words`, `Cut it to ${MAX_WORDS}.`)];
  });
}

/** Each top-level list item, with its indented lines. */
function stopsOf({ text, line }: Section): Line[] {
  const stops: Line[] = [];
  let open: Line | undefined;
  for (const [index, source] of splitLines(text).entries()) {
    if (/^\S/.test(source)) {
      open = LIST_ITEM.test(source) ? { text: source, line: line + index } : undefined;
      if (open) stops.push(open);
    } else if (open) open.text += ` ${source.trim()}`;
  }
  return stops;
}
