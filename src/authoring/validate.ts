import { basename, dirname, join, resolve } from "node:path";
import { configFolderIn, findProject, type Project } from "../config/project.ts";
import { listSkills, moduleOf } from "../config/skills.ts";
import { compareText } from "../formats/words.ts";
import { isInside, relativePosix } from "../fs/paths.ts";
import { isFile, isFolder, listFolder } from "../fs/read.ts";
import { UsageError } from "../system/errors.ts";
import { checkCustomization } from "./checks/customization.ts";
import { checkModule } from "./checks/module.ts";
import { checkReferences } from "./checks/references.ts";
import { checkSpecification } from "./checks/specification.ts";
import { checkText } from "./checks/text.ts";
import { discover, type DiscoveredSources, enclosingModule } from "./discover.ts";
import { type Fault, type Rule, RULES, SEVERITIES, type Severity } from "./rules.ts";
import { readSkillSource, tryRead } from "./skill_source.ts";
import { validationContext } from "./surroundings.ts";

/** A broken rule, with the fields that BMad Method's validator reports. */
export interface SkillFinding {
  /** The folder of the skill, or of the module, from the working directory. */
  skill: string;
  rule: Rule;
  title: string;
  severity: Severity;
  /** From that folder. */
  file: string;
  line: number | null;
  detail: string;
  fix: string;
}

export interface Validation {
  /** Whether nothing is critical or high. */
  ok: boolean;
  skills: number;
  modules: number;
  findings: SkillFinding[];
}

/**
 * Checks a skill, a module or a folder of them. With no path: those of the working directory, or else the installed
 * ones. `named` is a project that the user chose, and whose installed skills then come first.
 */
export function validateSkills(path?: string, named?: Project): Validation {
  const folder = path === undefined ? named?.root ?? Deno.cwd() : targetFolder(path);
  const project = named ?? findProject(undefined, folder) ?? findProject();
  let found: DiscoveredSources = path === undefined && named ? { modules: [], skills: [] } : discover(folder);
  if (!found.modules.length && !found.skills.length) {
    const installed = path === undefined ? project : configFolderIn(folder) && findProject(folder);
    found = { modules: [], skills: installed ? installedSkills(installed) : path === undefined ? [] : [folder] };
  }
  if (!found.modules.length && !found.skills.length) {
    throw new UsageError("Cannot validate: there is no skill or module here, and none is installed", {
      hint: "Name the folder of a skill or a module, or start one with `troupe new skill NAME`.",
    });
  }

  const outer = enclosingModule(dirname(folder));
  const neighbours = [...found.modules, ...outer ? discover(outer.folder).modules : []];
  const siblings = found.skills.includes(folder) ? skillsBeside(folder) : [];
  const around = validationContext({ skills: [...found.skills, ...siblings], modules: neighbours }, project);
  const findings: SkillFinding[] = [];
  let skills = 0;
  for (const module of [...found.modules, undefined]) {
    const sources = (module ?? found).skills.map(readSkillSource);
    skills += sources.length;
    if (module) findings.push(...report(module.folder, checkModule(module, sources, around)));
    for (const skill of sources) {
      const checks = [checkSpecification, checkText, checkReferences, checkCustomization];
      const faults = [...skill.faults, ...checks.flatMap((check) => [...check(skill, around)])];
      for (const finding of report(skill.folder, faults)) findings.push(finding);
    }
  }
  const ok = findings.every(({ severity }) => severity === "MEDIUM" || severity === "LOW");
  return { ok, skills, modules: found.modules.length, findings };
}

function targetFolder(path: string): string {
  const target = resolve(path);
  if (isFolder(target)) return target;
  if (isFile(target) && ["SKILL.md", "module.yaml"].includes(basename(target))) return dirname(target);
  throw new UsageError("Cannot validate it: it is not a folder", {
    file: target,
    hint: "Name the folder of a skill or a module, or one that holds several.",
  });
}

/** A neighbour that cannot be read is no fault of this skill. */
function skillsBeside(folder: string): string[] {
  const quietly = <T>(read: () => T): T | undefined => tryRead([], "READ-ERR", folder, read);
  return (quietly(() => listFolder(dirname(folder))) ?? []).map(({ name }) => join(dirname(folder), name))
    .filter((other) => quietly(() => isFile(join(other, "SKILL.md"))));
}

/** The user's own skills in their home folder are no part of the project. */
function installedSkills(project: Project): string[] {
  return listSkills(project)
    .filter((skill) => isInside(project.root, skill.folder) || moduleOf(project, skill))
    .map(({ folder }) => folder);
}

function report(folder: string, faults: readonly Fault[]): SkillFinding[] {
  const skill = relativePosix(Deno.cwd(), folder) || ".";
  const findings = faults.map(({ rule, file, line = null, detail, fix }): SkillFinding => {
    const [severity, title] = RULES[rule];
    return { skill, rule, title, severity, file: relativePosix(folder, file) || ".", line, detail, fix };
  });
  return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()].sort((a, b) =>
    SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || compareText(a.rule, b.rule) ||
    compareText(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0)
  );
}
