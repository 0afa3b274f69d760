import { shardFolder } from "../markdown/files.ts";

/** In the order in which they are written, each with the words that give it away in a name. */
const KEYWORDS = {
  "brainstorming": /-brainstorm(?:ing)?-/,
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

/** Project knowledge is told by its folder as well as its name. */
export type Kind = NamedKind | "project-knowledge";
export const KINDS: Kind[] = [...NAMED_KINDS, "project-knowledge"];

/** The companions that are kinds of their own. */
const RECORDS = ["prd-validation", "prd-revision"] as const;
/** What `bmad-document-project` writes, apart from the architecture. */
const KNOWLEDGE =
  /^-(?:project-overview|source-tree|(?:development|deployment|contribution)-guide|api-contracts|data-models|component-inventory|deep-dive)-/;

/** What is written about a document, or from it, has one of these words first or last. */
const COMPANION =
  "validation|review|retro|retrospective|checklist|progress|context|template|addendum|revision|spec|story";
const COMPANION_NAME = new RegExp(`^-(?:tech-)?(?:${COMPANION})-|-(?:${COMPANION.replace("|spec|", "|")})-[\\d-]*$`);
/** These end in a topic or a project's name, which may be any word. */
const ENDS_FREELY = /^-(?:product-brief|prfaq|brainstorming-session|project-context)-/;

/** A name's words in lower case, each between dashes. */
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

/** Whether a file of this name, in the folder of project knowledge, describes the code as it is. */
export function isKnowledge(name: string): boolean {
  return KNOWLEDGE.test(nameWords(name));
}

/** Whether a folder of this name gathers documents, and is not the shards of one. */
export function isCollection(name: string): boolean {
  return /^(?:research|brainstorming|ux-designs)$/i.test(name);
}

/** The kind of a file, which the folders above it (nearest first) can decide. */
export function kindOfFile(name: string, folders: readonly string[]): Kind | undefined {
  const named = kindOfName(name);
  const depth = folders.findIndex((folder) => /^(?:research|brainstorming)$/i.test(folder));
  if (depth >= 0) {
    // Below these, a run's own folder also holds prompts and notes.
    const kind = kindOfName(folders[depth]);
    const isReport = depth === 0 ? !/^(?:index|readme)\./i.test(name) : depth === 1 && named === kind;
    return isReport ? kind : undefined;
  }
  return named ?? (/^(?:design|experience)\./i.test(name) && kindOfName(folders[0] ?? "") === "ux" ? "ux" : undefined);
}
