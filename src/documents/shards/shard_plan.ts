import { dirname } from "node:path";
import { lastAtOrBefore, lineEnd, lineStarts } from "../../formats/lines.ts";
import { slugify } from "../../formats/words.ts";
import { relativePosix } from "../../fs/paths.ts";
import { INDEX_FILE } from "../../markdown/files.ts";
import { headings } from "../../markdown/headings.ts";
import { anchorsOf, encodePath, type Link, linkTarget, localLinks } from "../../markdown/links.ts";
import { plainText } from "../../markdown/prose.ts";
import { borrowedDefinitions, definitionsIn } from "../../markdown/references.ts";
import { TroupeError } from "../../system/errors.ts";
import { freeName } from "../file_names.ts";
import { addListings, gapAfter } from "./index_list.ts";

export interface Shard {
  name: string;
  title: string;
  /** Where it starts in the original, from 1. */
  line: number;
  text: string;
}

const BORROWED = "<!-- Definitions copied from other shards -->";
const RESERVED_ON_WINDOWS = /^(?:con|prn|aux|nul|com\d|lpt\d)\.md$/;

/**
 * The files that a document becomes in `folder`, the index first. Each is a slice of the original in which only link
 * destinations differ, followed by the link definitions that it needs from elsewhere.
 */
export function planShards(text: string, file: string, folder: string, level: number): Shard[] {
  const end = lineEnd(text);
  const slices = cutAtHeadings(text, file, level);
  const destinations = anchorDestinations(text, slices);
  const definitions = definitionsIn(text);

  const relink = (link: Link, shard: string): string => {
    const target = linkTarget(link, file);
    if (target !== file) {
      const toOriginal = relativePosix(folder, dirname(file));
      return toOriginal ? `${encodePath(toOriginal)}/${link.destination.replace(/^\.\//, "")}` : link.destination;
    }
    const found = link.anchor && (destinations.get(link.anchor) ?? destinations.get(link.anchor.toLowerCase()));
    if (!found) return link.path ? INDEX_FILE + link.suffix : link.destination;
    return `${found.shard === shard ? "" : encodePath(found.shard)}#${encodePath(found.anchor)}`;
  };

  const [index, ...shards] = slices.map((shard) => {
    const borrowed = borrowedDefinitions(shard.text, definitions);
    const appendix = borrowed.length ? gapAfter(shard.text, end) + [BORROWED, ...borrowed].join(end + end) + end : "";
    return { ...shard, text: mapLinks(shard.text + appendix, (link) => relink(link, shard.name)) };
  });
  const listings = shards.map(({ name, title }) => ({ file: name, title, description: "" }));
  return [{ ...index, text: addListings(index.text, listings, end) }, ...shards];
}

/** Cuts before each heading of `level` or above. The title stays with the front matter and the introduction. */
function cutAtHeadings(text: string, file: string, level: number): Shard[] {
  const cuts = headings(text).filter((heading) => heading.level <= level);
  if (level > 1 && headings(text)[0]?.level === 1) cuts.shift();
  if (!cuts.length) {
    const hint = "`troupe doc outline` shows its headings; choose their level with --level.";
    throw new TroupeError(`Cannot shard it: it has no level-${level} heading`, { file, hint });
  }
  const starts = lineStarts(text);
  const taken = new Set([INDEX_FILE]);
  const named = cuts.map(({ text: heading, line }) => {
    const title = plainText(heading);
    const wanted = `${slugify(title) || "section"}.md`;
    const name = freeName(wanted, (other) => taken.has(other) || RESERVED_ON_WINDOWS.test(other));
    taken.add(name);
    return { name, title: title || name, line };
  });
  return [{ name: INDEX_FILE, title: "", line: 1 }, ...named].map((shard, index) => ({
    ...shard,
    text: text.slice(starts[shard.line - 1], named[index] && starts[named[index].line - 1]),
  }));
}

/** Where each anchor ends up. A repeated heading is numbered anew in its shard. */
function anchorDestinations(text: string, slices: Shard[]): Map<string, { shard: string; anchor: string }> {
  const firstLines = slices.map(({ line }) => line);
  const local = slices.map((shard) => anchorsOf(shard.text));
  return new Map(
    anchorsOf(text).map(({ name, line }) => {
      const index = lastAtOrBefore(firstLines, line);
      return [name, { shard: slices[index].name, anchor: local[index].shift()?.name ?? name }];
    }),
  );
}

function mapLinks(text: string, change: (link: Link) => string): string {
  let mapped = "";
  let done = 0;
  for (const link of localLinks(text)) {
    mapped += text.slice(done, link.start) + change(link);
    done = link.start + link.destination.length;
  }
  return mapped + text.slice(done);
}
