import { basename } from "node:path";
import { toPosix } from "../../fs/paths.ts";
import type { TextFile } from "../../fs/read.ts";
import { proseLines } from "../../markdown/headings.ts";
import { plainText } from "../../markdown/prose.ts";
import { type Section, sectionsOf } from "../../markdown/sections.ts";
import { parseEpics } from "../../sprint/mod.ts";
import type { Document } from "../document.ts";
import {
  belongsTo,
  GOAL_PREFIXES,
  idsIn,
  isUnfilled,
  type Lead,
  leadOf,
  nextFreeId,
  type RequirementId,
} from "./requirement_ids.ts";

export interface Place {
  file: string;
  line: number;
}

/** The first mention of an id in a section. */
export interface Citation extends Place {
  section: string;
}

export interface Trace {
  prefixes: { prefix: string; count: number; retired: number; next: string }[];
  requirements: (Place & { id: string; citations: Citation[] })[];
  retired: string[];
  duplicates: { id: string; places: Place[] }[];
  uncited: string[];
  undefined: { id: string; retired: boolean; citations: Citation[] }[];
}

export interface TraceOptions {
  /** Empty for all. */
  prefixes: string[];
  storiesOnly: boolean;
}

type Definition = Lead & Place;
type Mention = RequirementId & { citation: Citation; sectionLine: number };

const STANDARD_PREFIXES = ["FR", "NFR", "UX-DR", "AR"];

/** The requirements that `source` defines, and where `targets` cite them. */
export function traceRequirements(source: Document, targets: Document[], options: TraceOptions): Trace {
  const leads = source.parts.flatMap(leadsIn);
  const families = options.prefixes.length ? options.prefixes : [...STANDARD_PREFIXES, ...ownPrefixes(leads)];
  const isTraced = ({ prefix }: RequirementId): boolean => families.some((family) => belongsTo(prefix, family));
  const definitions = leads.filter(isTraced);
  const byKey = Map.groupBy(definitions, ({ key }) => key);
  const distinct = [...byKey.values()].map((same) => same.find(({ retired }) => !retired) ?? same[0]);
  const live = distinct.filter(({ retired }) => !retired);
  const byPrefix = Map.groupBy(distinct, ({ prefix }) => prefix);

  const parts = [...new Map(targets.flatMap(({ parts }) => parts).map((part) => [part.path, part])).values()];
  const sourceFiles = new Set(source.parts.map(({ path }) => path));
  const mentions = parts.flatMap((part) => mentionsIn(part, live, options.storiesOnly, sourceFiles.has(part.path)));
  const cited = Map.groupBy(mentions.filter(isTraced), ({ key }) => key);
  // A target may have a series of its own, as the architecture has AR beside the PRD's FR.
  const ownIds = parts.flatMap(leadsIn).filter(({ prefix, labelled }) => labelled && !byPrefix.has(prefix));
  const known = new Set([...live, ...options.prefixes.length ? [] : ownIds].map(({ key }) => key));
  const unused = options.prefixes.filter((family) => !distinct.some(({ prefix }) => belongsTo(prefix, family)));

  const goalPrefixes = options.prefixes.length ? [] : Object.values<string>(GOAL_PREFIXES);
  const needed = live.filter(({ prefix }) => !goalPrefixes.includes(prefix));

  return {
    prefixes: [...byPrefix.keys(), ...unused].map((prefix) => {
      const ids = byPrefix.get(prefix) ?? [];
      const retired = ids.filter((id) => id.retired).length;
      return { prefix, count: ids.length - retired, retired, next: nextFreeId(prefix, ids) };
    }),
    requirements: live.map(({ id, key, file, line }) => ({
      id,
      file,
      line,
      citations: firstInEachSection(cited.get(key)),
    })),
    retired: distinct.filter(({ retired }) => retired).map(({ id }) => id),
    duplicates: [...byKey.values()].filter((same) => same.length > 1)
      .map((same) => ({ id: same[0].id, places: same.map(({ file, line }) => ({ file, line })) })),
    uncited: targets.length ? needed.filter(({ key }) => !cited.has(key)).map(({ id }) => id) : [],
    undefined: [...cited].filter(([key]) => !known.has(key))
      .map(([key, same]) => ({ id: same[0].id, retired: byKey.has(key), citations: firstInEachSection(same) })),
  };
}

function leadsIn({ path, text }: TextFile): Definition[] {
  return proseLines(text).flatMap(({ text, line }) => {
    const lead = leadOf(text);
    return lead && !isUnfilled(lead) ? { ...lead, file: toPosix(path), line } : [];
  });
}

/** The prefixes that label two lines or more, which a passing "EC2:" or "P1:" does not. */
function ownPrefixes(leads: Definition[]): string[] {
  return [...Map.groupBy(leads.filter(({ labelled }) => labelled), ({ prefix }) => prefix)]
    .filter(([prefix, series]) => prefix.length > 1 && series.length > 1).map(([prefix]) => prefix);
}

/** The ids that a file mentions, each under its story, or else under the nearest heading. */
function mentionsIn(part: TextFile, defined: Definition[], storiesOnly: boolean, isSource: boolean): Mention[] {
  const file = toPosix(part.path);
  const sections = new Map(sectionsOf(part).map((section) => [section.line, section]));
  const storyLines = new Set(parseEpics([part]).stories.map(({ line }) => line));
  let current: Section | undefined;
  let inStory = false;
  return proseLines(part.text).flatMap(({ text, line }) => {
    const starting = sections.get(line);
    if (starting && (!inStory || storyLines.has(line) || line === current?.end)) {
      current = starting;
      inStory = storyLines.has(line);
    }
    const lead = leadOf(text);
    if ((lead && (lead.retired || isUnfilled(lead))) || (storiesOnly && !inStory)) return [];
    return idsIn(isSource && lead ? lead.rest : text, defined).map((id) => {
      const section = current ? plainText(current.heading) : basename(file);
      return { ...id, citation: { section, file, line }, sectionLine: current?.line ?? 0 };
    });
  });
}

function firstInEachSection(mentions: Mention[] = []): Citation[] {
  return [...Map.groupBy(mentions, ({ citation, sectionLine }) => `${sectionLine} ${citation.file}`).values()]
    .map(([first]) => first.citation);
}
