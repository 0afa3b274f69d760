// The claims in a research run's memory log, such as `- (claim) ref=[3] status=verified …`.

import { splitLines } from "../../formats/lines.ts";
import { splitFrontMatter } from "../../markdown/front_matter.ts";

const TAG = /^- \(([\p{L}\p{N}_-]+)(?: by [^)]*)?\)/u;

/** The type of each entry, and the status of each claim. Entries with one `ref` are one claim, with the last status. */
export function readLedger(log: string): { types: string[]; statuses: string[] } {
  const types: string[] = [];
  const statuses = new Map<string, string>();
  for (const entry of splitLines(splitFrontMatter(log).body).filter((line) => line.startsWith("- "))) {
    const type = TAG.exec(entry)?.[1] ?? "note";
    types.push(type);
    if (type !== "claim") continue;
    const ref = /\bref=\[?(\d+)/.exec(entry)?.[1];
    const claim = ref ? `ref ${Number(ref)}` : `entry ${types.length}`;
    statuses.set(claim, /\bstatus=([\p{L}\p{N}_-]+)/u.exec(entry)?.[1] ?? "unknown");
  }
  return { types, statuses: [...statuses.values()] };
}
