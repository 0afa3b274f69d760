import { printable } from "../../../formats/printable.ts";
import { toPosix } from "../../../fs/paths.ts";
import { foldFindings } from "../../../sprint/fold_findings.ts";
import { openSprint } from "../../../sprint/mod.ts";
import type { SprintOptions, WriteOptions } from "../../../sprint/sprint.ts";
import { type Finding, findingSentence, findingsJson } from "../../../system/finding.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";

/** The flags that the sprint commands share. */
export function sprintOptions(call: Call): SprintOptions & WriteOptions {
  return {
    projectRoot: call.value("project-root"),
    statusFile: call.value("status-file"),
    epicFiles: call.values("epic-file"),
    storiesDir: call.value("stories-dir"),
    date: call.value("date"),
    dryRun: call.has("dry-run"),
  };
}

/** The board that the flags choose. */
export function boardPath(call: Call): string {
  return toPosix(openSprint(sprintOptions(call)).statusFile);
}

/** A result about the board, with the board as `path`. */
export function boardJson(result: { status_file: string; findings?: readonly Finding[] }): object {
  return { path: result.status_file, ...result, findings: result.findings && findingsJson(result.findings) };
}

/** Prints findings as warnings, with many of one kind as one. */
export function warnOfFindings(call: Call, findings: readonly Finding[]): void {
  call.warn(foldFindings(findings).map((finding) => printable(findingSentence(finding))));
}

/** The text of a command that writes: these lines, and a note if it was a dry run. */
export function writeReport(call: Call, lines: readonly string[]): string {
  return [...lines, ...call.has("dry-run") ? ["Dry run: nothing was written."] : []].map(printable).join("\n");
}

export function writeOutcome(call: Call, json: object, lines: readonly string[]): Outcome {
  const dryRun = call.has("dry-run");
  return { json: { ok: true, dry_run: dryRun, ...json }, text: writeReport(call, lines), wrote: !dryRun };
}
