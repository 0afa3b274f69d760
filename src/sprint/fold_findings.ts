import { basename } from "node:path";
import type { Finding } from "../system/finding.ts";

/** Up to this many findings of one rule are each shown. */
const MAX_SEPARATE = 3;
const MAX_PLACES = 6;

/** The findings in their order, with many of one rule folded into the first, which then says where the others are. */
export function foldFindings(findings: readonly Finding[]): Finding[] {
  const byRule = Map.groupBy(findings, ({ rule }) => rule);
  return findings.flatMap((finding) => {
    const sameRule = byRule.get(finding.rule) ?? [];
    if (sameRule.length <= MAX_SEPARATE) return finding;
    if (finding !== sameRule[0]) return [];
    const others = sameRule.slice(1);
    const places = others.slice(0, MAX_PLACES).map(({ file = "", line }) =>
      file === finding.file ? `line ${line}` : `${basename(file)}:${line}`
    );
    if (others.length > MAX_PLACES) places.push("…");
    return { ...finding, message: `${finding.message} (${others.length} more like it: ${places.join(", ")})` };
  });
}
