import { isOldCopy } from "../fs/archived.ts";
import { shardFolder } from "../markdown/files.ts";

/** The kinds of document in the order in which they are written, each with a pattern for `nameWords`. */
const KEYWORDS = {
  "brainstorming": /-brainstorm(?:ing)?-/,
  "forge": /^-forge-report-/,
  "research": /-(?:(?:market|domain|technical)-(?:.*-)?)?research-/,
  "brief": /-(?:product-|project-)?brief-/,
  "prfaq": /-pr-?faq-/,
  "prd": /-(?:prd|product-requirements)-/,
  "prd-validation": /^(?=.*-prd-).*-validation-report-/,
  "prd-revision": /^-(?:prd|requirements)-revision-/,
  "ux": /-ux-/,
  "architecture": /-architecture-/,
  "epics": /-epics?-/,
  "readiness": /-(?:implementation-)?readiness-/,
  "project-context": /^-project-context-$/,
};

type NamedKind = keyof typeof KEYWORDS;
const NAMED_KINDS = Object.keys(KEYWORDS) as NamedKind[];

/** Project knowledge and specs are recognised by their folder as well as their name. */
export type Kind = NamedKind | "project-knowledge" | "spec";
export const KINDS: Kind[] = [...NAMED_KINDS, "project-knowledge", "spec"];

/** The types of research that Troupe's skill has. A team may add its own. */
export const RESEARCH_TYPES = ["market", "domain", "technical", "competitive", "user-voice", "academic-lit"];

/** Files about a PRD that count as documents of their own. */
const RECORDS = ["prd-validation", "prd-revision"] as const;
/** What `bmad-document-project` writes, apart from the architecture. */
export const KNOWLEDGE =
  /^-(?:project-overview|source-tree|(?:development|deployment|contribution)-guide|api-contracts|data-models|component-inventory|deep-dive)-/;

/** A file that is about a document, or made from it, has one of these words first or last. "spec" is only first. */
const COMPANION =
  "validation|review|retro|retrospective|checklist|progress|context|template|addendum|reconcile|revision|spec|story";
const COMPANION_NAME = new RegExp(`^-(?:tech-)?(?:${COMPANION})-|-(?:${COMPANION.replace("|spec|", "|")})-[\\d-]*$`);
/** Names that end in a topic or a project's name, which may be any word. */
const ENDS_FREELY = /^-(?:product-brief|prfaq|brainstorming-session|project-context)-/;

/** A UX design's name ends in "ux", or goes on to "design" or "spec". */
const UX_DESIGN = /-ux-(?:ui-)?(?:(?:design|spec|specification)s?-|(?:v?\d+-)*$)/;
const UX_NOTE = /-(?:notes?|feedback|ideas?|audit|directions|questions|todo|findings|meeting|prompt|handoff)-/;

/** The kinds whose names may end in such a topic. */
export const TOPIC_KINDS = new Set<Kind | undefined>([
  "brainstorming",
  "forge",
  "research",
  "brief",
  "prfaq",
  "project-knowledge",
]);

/** Whether a file is an old copy of a document, as `epics-old.md` is and `product-brief-cloud-backup.md` is not. */
export function isOldDocument(name: string, kind: Kind | undefined = kindOfName(name)): boolean {
  return !!kind && !TOPIC_KINDS.has(kind) && isOldCopy(name);
}

/** A name's words in lower case, each between dashes: `-product-brief-`. */
export function nameWords(name: string): string {
  return `-${shardFolder(name).toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("-") ?? ""}-`;
}

/** The kind whose keyword comes first in the name of a file or a folder. */
export function kindOfName(name: string): Kind | undefined {
  const words = nameWords(name);
  const record = RECORDS.find((kind) => KEYWORDS[kind].test(words));
  if (record) return record;
  if (words.includes("-validation-report-") || (COMPANION_NAME.test(words) && !ENDS_FREELY.test(words))) return;
  const found = NAMED_KINDS.map((kind) => ({ kind, at: words.search(KEYWORDS[kind]) })).filter(({ at }) => at >= 0);
  return found.sort((a, b) => a.at - b.at)[0]?.kind;
}

/** The kind of a file, which the folders above it (nearest first) can decide. */
export function kindOfFile(name: string, folders: readonly string[]): Kind | undefined {
  // The summary of a discussion is named for its topic, which may be any document.
  if (folders.includes("party-mode")) return undefined;
  const named = kindOfName(name);
  const depth = folders.findIndex((folder) => /^(?:research|brainstorming)$/i.test(folder));
  if (depth >= 0) {
    // A subfolder here holds one run: its report, and also its prompts and notes.
    const kind = kindOfName(folders[depth]);
    const isReport = depth === 0 ? !/^(?:index|readme)\./i.test(name) : depth === 1 && named === kind;
    return isReport ? kind : undefined;
  }
  const folderKind = kindOfName(folders[0] ?? "");
  if (/^(?:design|experience)\./i.test(name) && folderKind === "ux") return "ux";
  if (/^-validation-report-[\d-]*$/.test(nameWords(name)) && folderKind === "prd") return "prd-validation";
  return named;
}

/** Whether a file is named as a note on UX is, such as `ux-feedback.md`, and not as a UX design. */
export function isNamedAsUxNote(name: string): boolean {
  const words = nameWords(name);
  return KEYWORDS.ux.test(words) && (!UX_DESIGN.test(words) || UX_NOTE.test(words));
}
