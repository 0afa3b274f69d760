// Findings about what is called and is not there.

import { HELP_COLUMNS, isShortRow, parseHelpCatalogue } from "../../formats/help_catalogue.ts";
import { firstFew, plural } from "../../formats/words.ts";
import { HELP_FILE } from "../../modules/mod.ts";
import { type Finding, findingSentence, warningAt } from "../../system/finding.ts";
import type { FileChange } from "../plan/compare.ts";
import type { LockedModule, Lockfile } from "../state/lockfile.ts";
import { belongsToModule, CONFIG_FOLDER, skillNameOf } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { PlannedProject } from "./planned_project.ts";
import { findProjectCalls, type ProjectCall } from "./project_calls.ts";

const MAX_NAMED = 3;

const HINTS: Record<ProjectCall["kind"], string> = {
  skill: "Install the module that has the skill, or change the call.",
  script: "Restore the script, or change the call. For a module's skill, tell its author.",
  file: "Restore the file, or change what loads it. Delete a launcher that you no longer use.",
};

/** For `doctor`: each missing target once for each skill or file that calls it, and the modules' other gaps. */
export function checkCalls(snapshot: ProjectSnapshot, lockfile: Lockfile): Finding[] {
  const project = new PlannedProject(snapshot);
  const calls = missingCalls(project, lockfile).map(({ path, line, kind, target }) => {
    const message = `${skillNameOf(path) ?? "It"} ${
      kind === "file" ? "loads" : "calls"
    } the ${kind} ${target}, which is not there`;
    return warningAt({ file: snapshot.absolute(path), line }, `missing-called-${kind}`, message, HINTS[kind]);
  });
  return [...calls, ...lockfile.modules.flatMap((module) => checkModule(project, lockfile, module))];
}

/** For an install: a line for each gap of a module from a source, as the changes will leave it. */
export function moduleWarnings(
  snapshot: ProjectSnapshot,
  lockfile: Lockfile,
  changes: readonly FileChange[],
): string[] {
  const modules = lockfile.modules.filter(({ source }) => source && source.kind !== "embedded");
  if (!modules.length || !changes.length) return [];
  const project = new PlannedProject(snapshot, changes);
  const missing = missingCalls(project, lockfile);
  return modules.flatMap((module) => {
    const warnings = checkModule(project, lockfile, module).map(findingSentence);
    const own = missing.filter(({ path }) => belongsToModule(module, path));
    for (const [kind, calls] of Map.groupBy(own, ({ kind }) => kind)) {
      const targets = [...new Set(calls.map(({ target }) => target))];
      const names = firstFew(targets, MAX_NAMED);
      const subject = plural(targets.length, `${kind} that is`, `${kind}s that are`);
      warnings.push(
        `The module ${module.code} calls ${subject} not there: ${names}. \`troupe doctor\` says where.`,
      );
    }
    return warnings;
  });
}

function missingCalls(project: PlannedProject, lockfile: Lockfile): ProjectCall[] {
  const missing = findProjectCalls(project, lockfile).filter(({ isMissing }) => isMissing);
  // Each tool has its own copy of a skill.
  const keyOf = ({ path, target }: ProjectCall): string =>
    `${skillNameOf(path) ?? path} ${target.replace(/^.*?\/skills\//, "")}`;
  return [...Map.groupBy(missing, keyOf).values()].map(([first]) => first);
}

function checkModule(project: PlannedProject, lockfile: Lockfile, { code, source, skills }: LockedModule): Finding[] {
  if (!source || source.kind === "embedded") return [];
  const findings: Finding[] = [];
  // With --skills, a module may have been left without any on purpose.
  if (!skills.length && !lockfile.skills) {
    const hint =
      "A skill is a folder with a SKILL.md; `*.agent.yaml` and `workflow.yaml` files are not installed as skills.";
    findings.push(warningAt({}, "module-without-skills", `The module ${code} has no skill`, hint));
  }
  const path = `${CONFIG_FOLDER}/${code}/${HELP_FILE}`;
  const file = project.snapshot.absolute(path);
  const short = parseHelpCatalogue(project.text(path), file).rows.filter(isShortRow);
  if (short.length) {
    const lines = firstFew(short.map(({ line }) => String(line)), MAX_NAMED);
    const message = `Help leaves out ${plural(short.length, "row")} with too few cells (line ${lines})`;
    const hint = `Give each row ${HELP_COLUMNS.length} cells, the empty ones too, in the module's source.`;
    findings.push(warningAt({ file }, "short-help-row", message, hint));
  }
  return findings;
}
