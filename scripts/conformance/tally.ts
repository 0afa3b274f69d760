const MOST_SHOWN = 5;
const CONTEXT = 40;

/** Counts comparisons, and keeps what differed. */
export class Tally {
  passed = 0;
  failed = 0;
  readonly report: string[] = [];

  compare(name: string, reference: unknown, troupe: unknown): void {
    const found = differences(reference, troupe);
    if (found.length) this.fail(name, found);
    else this.passed++;
  }

  fail(name: string, reasons: readonly string[]): void {
    this.failed++;
    const more = reasons.length > MOST_SHOWN ? [`and ${reasons.length - MOST_SHOWN} more`] : [];
    this.report.push(`  FAILED ${name}`, ...[...reasons.slice(0, MOST_SHOWN), ...more].map((line) => `    ${line}`));
  }

  toString(): string {
    return `${this.passed} passed, ${this.failed} failed`;
  }
}

/** Where two JSON values differ. The order of items counts; that of keys does not. */
export function differences(reference: unknown, troupe: unknown, path = ""): string[] {
  if (reference instanceof Object && troupe instanceof Object && Array.isArray(reference) === Array.isArray(troupe)) {
    const [left, right] = [new Map(Object.entries(reference)), new Map(Object.entries(troupe))];
    return [...new Set([...left.keys(), ...right.keys()])]
      .flatMap((key) => differences(left.get(key), right.get(key), `${path}/${key}`));
  }
  if (reference === troupe) return [];
  const [left, right] = [reference, troupe].map((value) => JSON.stringify(value) ?? "nothing");
  const start = Math.max(0, left.split("").findIndex((unit, index) => unit !== right[index]) - CONTEXT);
  const excerpt = (text: string): string => (start ? "…" : "") + text.slice(start, start + 4 * CONTEXT);
  return [`${path || "/"}: the reference has ${excerpt(left)}, Troupe ${excerpt(right)}`];
}
