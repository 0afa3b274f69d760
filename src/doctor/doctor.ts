import { dirname } from "node:path";
import { readCentralConfig } from "../config/central.ts";
import { refreshMirrors } from "../config/mirrors.ts";
import type { Project } from "../config/project.ts";
import { findMistakes } from "../customize/mod.ts";
import { toPosix } from "../fs/paths.ts";
import { isFile } from "../fs/stat.ts";
import { installWithHooks, readLockfile, Transaction } from "../install/mod.ts";
import { FIXABLE, openSprint, validateSprint } from "../sprint/mod.ts";
import { asTroupeError } from "../system/errors.ts";
import { errorAt, type Finding, findingsJson } from "../system/finding.ts";
import { checkBoundary } from "./boundary.ts";
import { checkInstall, checkMirrors, RESTORABLE } from "./checks.ts";

/** Whether a project's files are sound. */
export interface Diagnosis {
  /** No finding is an error. */
  ok: boolean;
  /** Errors first. */
  findings: Finding[];
  /** What was found before {@linkcode fixProject} ran, and is found no more. */
  fixed: Finding[];
}

/** Checks the installed files, the layers, the board and the command. It changes nothing. */
export function doctor(project: Project): Diagnosis {
  const checks: [rule: string, check: (project: Project) => Finding[]][] = [
    ["outside-project", checkBoundary],
    ["broken-layer", findMistakes],
    ["broken-install", checkInstall],
    ["broken-layer", checkMirrors],
    ["broken-board", checkSprint],
  ];
  // A file that does not parse stops several checks in the same way.
  const findings = new Map<string, Finding>();
  for (const [rule, check] of checks) {
    let found: Finding[];
    try {
      found = check(project);
    } catch (error) {
      found = [asFinding(rule, error)];
    }
    for (const finding of found) if (!findings.has(identity(finding))) findings.set(identity(finding), finding);
  }
  return diagnosis([...findings.values()], []);
}

/** Mends what has one right answer and loses nothing, then checks again. */
export async function fixProject(project: Project): Promise<Diagnosis> {
  const directory = dirname(project.folder);
  const before = doctor(project).findings;
  const failures: Finding[] = [];
  const attempt = async (mend: () => unknown): Promise<void> => {
    try {
      await mend();
    } catch (error) {
      failures.push(asFinding("cannot-fix", error));
    }
  };

  // Starting a transaction rolls back an interrupted change.
  await attempt(() => new Transaction(directory, {}));
  if (doctor(project).findings.some(({ rule }) => RESTORABLE.includes(rule))) {
    await attempt(() =>
      readLockfile(directory) && installWithHooks({ directory, frozen: true }, { operation: "doctor" })
    );
  }
  const left = doctor(project).findings;
  if (left.some(({ rule }) => rule === "stale-mirror")) {
    await attempt(() => refreshMirrors(project, readCentralConfig(project)));
  }
  if (left.some(({ hint }) => hint === FIXABLE)) {
    await attempt(() => validateSprint({ projectRoot: project.root, fix: true }));
  }

  const after = doctor(project).findings;
  const remaining = new Set(after.map(identity));
  const isNotRemaining = (finding: Finding): boolean => !remaining.has(identity(finding));
  return diagnosis([...after, ...failures.filter(isNotRemaining)], before.filter(isNotRemaining));
}

/** Whether {@linkcode fixProject} tries to mend a finding. */
export function isFixable({ rule, hint }: Finding): boolean {
  return ["interrupted", "stale-mirror", ...RESTORABLE].includes(rule) || hint === FIXABLE;
}

function checkSprint({ root: projectRoot }: Project): Finding[] {
  return isFile(openSprint({ projectRoot }).statusFile) ? validateSprint({ projectRoot }).findings : [];
}

function diagnosis(findings: Finding[], fixed: Finding[]): Diagnosis {
  const { error = [], warning = [] } = Object.groupBy(findings, ({ severity }) => severity);
  return { ok: !error.length, findings: findingsJson([...error, ...warning]), fixed: findingsJson(fixed) };
}

function asFinding(rule: string, error: unknown): Finding {
  const { reason, file, line, hint = "Correct the file." } = asTroupeError(error);
  return errorAt({ file, line }, rule, reason, hint);
}

function identity({ file, line, message }: Finding): string {
  return [file && toPosix(file), line, message].join("\0");
}
