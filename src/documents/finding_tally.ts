import type { Finding } from "../system/finding.ts";

const MAX_LISTED = 50;

/** Counts a document's findings, and keeps only the first few of each rule. */
export class FindingTally {
  errors = 0;
  readonly #listed: Finding[] = [];
  readonly #byRule = new Map<string, { count: number; last: Finding }>();

  add(finding: Finding): void {
    if (finding.severity === "error") this.errors++;
    const count = (this.#byRule.get(finding.rule)?.count ?? 0) + 1;
    this.#byRule.set(finding.rule, { count, last: finding });
    if (count <= MAX_LISTED) this.#listed.push(finding);
  }

  /** The findings in the order of `files` and by line. One more for each rule says how many are left out. */
  findings(files: readonly string[]): Finding[] {
    const rank = ({ file }: Finding): number => files.indexOf(file ?? "");
    const findings = this.#listed.toSorted((a, b) => rank(a) - rank(b) || (a.line ?? 0) - (b.line ?? 0));
    for (const { count, last } of this.#byRule.values()) {
      const more = count - MAX_LISTED;
      if (more === 1) findings.push(last);
      if (more > 1) {
        findings.push({ ...last, message: `${more} more ${last.rule} findings, up to this line, are not listed` });
      }
    }
    return findings;
  }
}
