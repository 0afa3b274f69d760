// How every command shows its findings.

import { printable } from "../../formats/printable.ts";
import { plural } from "../../formats/words.ts";
import { errorsAmong, type Finding, findingHeadline } from "../../system/finding.ts";
import { paint, type Style } from "../layout.ts";

/** The word before a finding's message. */
export interface FindingLabel {
  text: string;
  style: Style;
}

/** A line for each finding, and its hint below it. A run of findings with one hint shows that hint once. */
export function findingLines<F extends Finding>(
  findings: readonly F[],
  color: boolean,
  labelOf: (finding: F) => FindingLabel = severityLabel,
): string[] {
  return findings.flatMap((finding, index) => {
    const line = headline(finding, labelOf(finding), color);
    return finding.hint === findings[index + 1]?.hint ? [line] : [line, `  hint: ${printable(finding.hint)}`];
  });
}

/** A line for each finding that the command has mended. */
export function fixedLines(findings: readonly Finding[], color: boolean): string[] {
  return findings.map((finding) => headline(finding, { text: "fixed", style: "green" }, color));
}

/** Such as `1 error, 2 warnings`. */
export function findingTotals(findings: readonly Finding[]): string {
  const errors = errorsAmong(findings).length;
  return `${plural(errors, "error")}, ${plural(findings.length - errors, "warning")}`;
}

function severityLabel({ severity }: Finding): FindingLabel {
  return { text: severity, style: severity === "error" ? "red" : "yellow" };
}

function headline(finding: Finding, { text, style }: FindingLabel, color: boolean): string {
  const { file, message } = finding;
  const safe = { ...finding, file: file && printable(file), message: printable(message) };
  return findingHeadline(safe, paint(text, style, color));
}
