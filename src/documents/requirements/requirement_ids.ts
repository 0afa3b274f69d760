import { countWords } from "../../markdown/prose.ts";

/** FR1, FR-001, FR2.1, FR3a, UX-DR4, NFR-SEC-05. */
export interface RequirementId {
  /** As written. */
  id: string;
  /** The same for every spelling: FR-001 is FR1. */
  key: string;
  prefix: string;
  number: number;
}

/** A line that defines an id, or retires one. */
export interface Lead extends RequirementId {
  retired: boolean;
  /** A colon follows the id. */
  labelled: boolean;
  rest: string;
}

/** The series that say why a product is built. Requirements answer them, so they need no story of their own. */
export const GOAL_PREFIXES = { pain: "PAIN", measure: "SM", counterMeasure: "SM-C", journey: "UJ" } as const;

const ID = /(?<![A-Za-z\d]|[A-Z]-)([A-Z]+(?:-[A-Z]+)*)-?(\d{1,9})((?:\.\d+)*[a-z]?)(?![A-Za-z\d])/;
/** A list marker with any checkbox, a heading's marks, or a table's bar. */
const MARKER = /((?:[-*+]|\d+[.)])\s+(?:\[[ xX]\]\s+)?|#{1,6}\s+|\|\s*)?/;
const RETIRED = /[*_`]*([Rr]etired:?[*_]*\s+[*_`]*)?/;
const LEAD = new RegExp(`^[\\s>]*${MARKER.source}${RETIRED.source}(${ID.source})[*_\`]*\\s*([:：])?(.*)`);
/** An id, and the last number if it starts a range. `\1` is its prefix. */
const CITATION = new RegExp(
  `${ID.source}(?:(?:[-–]|\\.{2,3}|…|\\sthrough\\s|\\s[-–]\\s(?=\\1))(?:\\1-?)?(\\d+)\\b)?`,
  "g",
);

/** The id that a list item, table row or heading starts with. A plain line counts if a colon follows the id. */
export function leadOf(line: string): Lead | undefined {
  const [, marker, retired, id, prefix, digits, tail, colon, rest] = LEAD.exec(line) ?? [];
  if (!id || !(marker || colon)) return undefined;
  return { ...identify(id, prefix, digits, tail), retired: !!retired, labelled: !!colon, rest };
}

/** A template's `- FR1: {capability}` is a place for a requirement, and not yet one. */
export function isUnfilled({ rest }: Lead): boolean {
  const filled = rest.replace(/\{[^{}]+\}/g, "");
  return filled !== rest && !countWords(filled);
}

/** The ids in a line. A range such as FR1–FR5 stands for its ends, and for whichever of `defined` lie between. */
export function idsIn(line: string, defined: readonly RequirementId[]): RequirementId[] {
  return [...line.matchAll(CITATION)].flatMap(([whole, prefix, digits, tail, last]) => {
    const first = identify(ID.exec(whole)?.[0] ?? whole, prefix, digits, tail);
    if (!last) return first;
    const end = identify(first.id.slice(0, -(digits + tail).length) + last, prefix, last, "");
    const between = defined.filter((id) => id.prefix === prefix && id.number > first.number && id.number < end.number);
    return end.number > first.number || whole.lastIndexOf(prefix) > 0 ? [first, ...between, end] : first;
  });
}

/** The id after the highest of these, spelled like it. */
export function nextFreeId(prefix: string, used: readonly RequirementId[]): string {
  if (!used.length) return `${prefix}1`;
  const highest = used.reduce((best, id) => id.number > best.number ? id : best);
  const [, dash = "", digits = ""] = /^(-?)(\d+)/.exec(highest.id.slice(prefix.length)) ?? [];
  return prefix + dash + String(highest.number + 1).padStart(digits.length, "0");
}

/** Whether a prefix is in a family: NFR-SEC is in NFR, and NFR is not in FR. */
export function belongsTo(prefix: string, family: string): boolean {
  return prefix === family || prefix.startsWith(`${family}-`);
}

function identify(id: string, prefix: string, digits: string, tail: string): RequirementId {
  return { id, key: prefix + Number(digits) + tail, prefix, number: Number(digits) };
}
