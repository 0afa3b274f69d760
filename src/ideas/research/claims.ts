// The claims in a research run's memory log, such as `- (claim) ref=[3] status=verified class=price pub=2026-01 — …`.

import { eachLine } from "../../formats/lines.ts";
import { findHead } from "../../markdown/front_matter.ts";

export interface LoggedClaim {
  /** The number of its source. */
  ref?: number;
  status: string;
  /** The kind of fact, which decides how long it stays fresh. */
  class?: string;
  /** When its source was published, as written. */
  published?: string;
  text: string;
  /** Of its last entry. */
  line: number;
}

const TAG = /^- \(([\p{L}\p{N}_-]+)(?: by [^)]*)?\)/u;
const LEADING_FIELDS = /^(?:\s*(?:ref|status|class|pub)=\S*){0,8}\s*[—–-]*\s*/;

/** The type of each entry, and the claims. Entries with one `ref` are one claim, and what the later one says counts. */
export function readLedger(log: string): { types: string[]; claims: LoggedClaim[] } {
  const types: string[] = [];
  const claims = new Map<string, LoggedClaim>();
  for (const { text: entry, line } of eachLine(log).drop(findHead(log).closingLine)) {
    if (!entry.startsWith("- ")) continue;
    const type = TAG.exec(entry)?.[1] ?? "note";
    types.push(type);
    if (type !== "claim") continue;
    const digits = /\bref=\[?(\d+)/.exec(entry)?.[1];
    const ref = digits ? Number(digits) : undefined;
    const key = digits ? `ref ${ref}` : `line ${line}`;
    const earlier = claims.get(key);
    claims.set(key, {
      ref,
      status: fieldIn(entry, "status") ?? "unknown",
      class: fieldIn(entry, "class")?.toLowerCase() ?? earlier?.class,
      published: fieldIn(entry, "pub") ?? earlier?.published,
      text: entry.replace(TAG, "").replace(LEADING_FIELDS, "") || (earlier?.text ?? ""),
      line,
    });
  }
  return { types, claims: [...claims.values()] };
}

function fieldIn(entry: string, name: string): string | undefined {
  return new RegExp(`\\b${name}=([\\p{L}\\p{N}_-]+)`, "u").exec(entry)?.[1];
}
