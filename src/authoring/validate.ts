import { basename, dirname, join, resolve } from "node:path";
import { configFolderIn, findProject, type Project } from "../config/project.ts";
import { listSkills, moduleOf } from "../config/skills.ts";
import { compareText } from "../formats/words.ts";
import { isInside, toPosix } from "../fs/paths.ts";
import { listFolder } from "../fs/read.ts";
import { isFile, isFolder } from "../fs/stat.ts";
import { UsageError } from "../system/errors.ts";
import { checkCustomization } from "./checks/customization.ts";
import { checkModule } from "./checks/module.ts";
import { checkReferences } from "./checks/references.ts";
import { checkSpecification } from "./checks/specification.ts";
import { checkText } from "./checks/text.ts";
import { discover, type DiscoveredSources, enclosingModule } from "./discover.ts";
import { type RuleFinding, RULES, SEVERITIES } from "./rules.ts";
import { readSkillSource, type SkillSource, tryRead } from "./skill_source.ts";
import { validationContext } from "./surroundings.ts";

export interface Validation {
  skills: number;
  modules: number;
  /** Each with the folder of its skill or module. */
  findings: (RuleFinding & { folder: string })[];
}

const SKILL_CHECKS = [checkSpecification, checkText, checkReferences, checkCustomization];

/**
 * Checks a skill, a module or a folder of them. With no path: those of the working directory, or else the installed
 * ones. `named` is a project that the user chose, and whose installed skills then come first.
 */
export function validateSkills(path?: string, named?: Project): Validation {
  const folder = path === undefined ? named?.root ?? Deno.cwd() : targetFolder(path);
  const project = named ?? findProject(undefined, folder) ?? findProject();
  const found: DiscoveredSources = path === undefined && named ? { modules: [], skills: [] } : discover(folder);
  if (!found.modules.length && !found.skills.length) {
    const installedIn = path === undefined ? project : configFolderIn(folder) && findProject(folder);
    if (installedIn) found.skills = installedSkills(installedIn);
    else if (path !== undefined) found.skills = [folder];
    if (!found.skills.length) {
      const hint = "Name the folder of a skill or a module, or start one with `troupe new skill NAME`.";
      throw new UsageError("Cannot validate: there is no skill or module here, and none is installed", { hint });
    }
  }

  const outer = enclosingModule(dirname(folder));
  const neighbours = [...found.modules, ...outer ? discover(outer.folder).modules : []];
  const siblings = found.skills.includes(folder) ? skillsBeside(folder) : [];
  const context = validationContext({ skills: [...found.skills, ...siblings], modules: neighbours }, project);
  const checkSkill = (skill: SkillSource): Validation["findings"] =>
    worstFirst(skill.folder, [...skill.findings, ...SKILL_CHECKS.flatMap((check) => [...check(skill, context)])]);
  const inModules = found.modules.flatMap((module) => {
    const skills = module.skills.map(readSkillSource);
    return [...worstFirst(module.folder, checkModule(module, skills, context)), ...skills.flatMap(checkSkill)];
  });
  return {
    skills: [found, ...found.modules].flatMap(({ skills }) => skills).length,
    modules: found.modules.length,
    findings: [...inModules, ...found.skills.map(readSkillSource).flatMap(checkSkill)],
  };
}

function targetFolder(path: string): string {
  const target = resolve(path);
  if (isFolder(target)) return target;
  if (isFile(target) && ["SKILL.md", "module.yaml"].includes(basename(target))) return dirname(target);
  const hint = "Name the folder of a skill or a module, or one that holds several.";
  throw new UsageError("Cannot validate it: it is not a folder", { file: target, hint });
}

/** The skills in the same parent folder, without those that cannot be read. */
function skillsBeside(folder: string): string[] {
  const quietly = <T>(read: () => T): T | undefined => tryRead([], "READ-ERR", folder, read);
  return (quietly(() => listFolder(dirname(folder))) ?? []).map(({ name }) => join(dirname(folder), name))
    .filter((other) => quietly(() => isFile(join(other, "SKILL.md"))));
}

/** The folders of the project's skills, without the user's own skills in their home folder. */
function installedSkills(project: Project): string[] {
  return listSkills(project)
    .filter((skill) => isInside(project.root, skill.folder) || moduleOf(project, skill))
    .map(({ folder }) => folder);
}

/** The findings of one skill or module in order, each once. */
function worstFirst(folder: string, findings: readonly RuleFinding[]): Validation["findings"] {
  const rank = ({ rule }: RuleFinding): number => SEVERITIES.indexOf(RULES[rule][0]);
  const distinct = new Map(findings.map((finding) => [JSON.stringify(finding), { ...finding, folder }]));
  return [...distinct.values()].sort((a, b) =>
    rank(a) - rank(b) || compareText(a.rule, b.rule) || compareText(toPosix(a.file), toPosix(b.file)) ||
    (a.line ?? 0) - (b.line ?? 0)
  );
}
