import type { Finding } from "../../system/finding.ts";

const MAX_EXAMPLES = 3;

/**
 * The findings in at most `height` lines. If they do not all fit, each rule gets a few examples and a count, and the
 * rules for which there is no room are only counted.
 */
export function groupedLines(
  findings: readonly Finding[],
  height: number,
  linesOf: (findings: readonly Finding[]) => string[],
): string[] {
  const groups = [...Map.groupBy(findings, ({ severity, rule }) => `${severity} ${rule}`).values()];
  const whole = groups.flatMap((group) => linesOf(group));
  if (whole.length <= height) return whole;

  const summarize = (shown: Finding[][], examples: number): string[] =>
    shown.flatMap((group) => {
      const lines = linesOf(group.slice(0, examples));
      return group.length > examples ? [...lines, `  and ${group.length - examples} more like it`] : lines;
    });
  const footer = "Add --all to list every finding.";
  for (let examples = MAX_EXAMPLES; examples > 0; examples--) {
    const lines = summarize(groups, examples);
    if (lines.length < height) return [...lines, footer];
  }
  let count = groups.length - 1;
  while (count > 1 && summarize(groups.slice(0, count), 1).length > height - 2) count--;
  const others = groups.slice(count).map((group) => `${group.length} ${group[0].rule}`);
  return [...summarize(groups.slice(0, count), 1), `Also: ${others.join(", ")}.`, footer];
}
