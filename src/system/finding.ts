import { toPosix } from "../fs/paths.ts";
import { formatLocation } from "./errors.ts";

/** Something that a check found wrong. Every check reports in this shape. */
export interface Finding {
  /** An error fails the check; a warning does not. */
  severity: "error" | "warning";
  /** A stable name for this kind of finding. */
  rule: string;
  /** What is wrong, as a sentence without its full stop. */
  message: string;
  /** Absolute. */
  file?: string;
  line?: number;
  /** What to do about it. */
  hint: string;
}

/** Where a finding is, as far as that is known. */
export type FindingLocation = Pick<Finding, "file" | "line">;

export function errorAt({ file, line }: FindingLocation, rule: string, message: string, hint: string): Finding {
  return { severity: "error", rule, message, file, line, hint };
}

export function warningAt(location: FindingLocation, rule: string, message: string, hint: string): Finding {
  return { ...errorAt(location, rule, message, hint), severity: "warning" };
}

/** For a command that goes on in spite of these findings. */
export function asWarnings(findings: readonly Finding[]): Finding[] {
  return findings.map((finding) => ({ ...finding, severity: "warning" }));
}

export function errorsAmong<F extends Finding>(findings: readonly F[]): F[] {
  return findings.filter(({ severity }) => severity === "error");
}

/** The findings as a result holds them, with forward slashes in their paths. */
export function findingsJson(findings: readonly Finding[]): Finding[] {
  return findings.map((finding) => finding.file ? { ...finding, file: toPosix(finding.file) } : finding);
}

/** `file:line: message`, with `label` before the message if there is one. */
export function findingHeadline({ file, line, message }: Finding, label?: string): string {
  return [file && formatLocation(file, line), label, message].filter(Boolean).join(": ");
}

/** A finding and its hint on one line, for a result's `warnings`. */
export function findingSentence(finding: Finding): string {
  return `${findingHeadline(finding)}. ${finding.hint}`;
}
