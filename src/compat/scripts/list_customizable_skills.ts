import { dirname, join, resolve } from "node:path";
import { defaultsFile, overrideFile, readDefaults } from "../../config/customization.ts";
import { customFolder, findProject, type Project } from "../../config/project.ts";
import { findSkill, listSkills, type Skill } from "../../config/skills.ts";
import { compareText } from "../../formats/words.ts";
import { allowNamed } from "../../fs/boundary/boundary.ts";
import { resolveTyped, toPosix } from "../../fs/paths.ts";
import { listFolder, readText } from "../../fs/read.ts";
import { isFile, isFolder, realPath } from "../../fs/stat.ts";
import { parseFrontMatter } from "../../markdown/front_matter_yaml.ts";
import { asTroupeError, UsageError } from "../../system/errors.ts";
import type { Script } from "../script.ts";

/** The tables through which a skill can be customized. */
const SURFACES = ["agent", "workflow"] as const;

export const SCRIPT: Script = {
  options: [{ name: "project-root", required: true }, { name: "skills-root" }, { name: "extra-root" }],
  run(args, folder) {
    const root = realFolder(args.value("project-root")!);
    if (!isFolder(root)) {
      throw new UsageError("Cannot use it for --project-root: it is no folder", {
        file: root,
        hint: "Check the path.",
      });
    }
    const project = findProject(root) ?? { root, folder: join(root, "_bmad"), rule: "flag" };
    const first = args.value("skills-root") ?? ownSkillsFolder(project, folder);
    // The helper's own skill may be outside the project, as after an install with --global.
    if (first) allowNamed(resolveTyped(first));
    const roots = [...new Set([first, ...args.values("extra-root")].filter((it) => it !== undefined).map(realFolder))];

    const errors: string[] = [];
    const found = new Map<string, { skill: Skill; surfaces: string[] }>();
    for (const parent of roots) {
      if (!isFolder(parent)) errors.push(`${toPosix(parent)}: Cannot look for skills in it: there is no such folder`);
      for (const { name } of listFolder(parent)) {
        const skill = { name, folder: join(parent, name) };
        if (found.has(name) || !isFile(defaultsFile(skill))) continue;
        try {
          const { entries } = readDefaults(skill);
          const surfaces = SURFACES.filter((surface) => entries.has(surface));
          if (surfaces.length) found.set(name, { skill, surfaces });
          else errors.push(`${toPosix(defaultsFile(skill))}: It has neither [agent] nor [workflow]`);
        } catch (error) {
          errors.push(asTroupeError(error).message);
        }
      }
    }
    const offering = (surface: string): object[] =>
      [...found.values()].filter(({ surfaces }) => surfaces.includes(surface))
        .sort((a, b) => compareText(a.skill.name, b.skill.name)).map(({ skill }) => describe(project, skill, surface));
    return {
      json: {
        agents: offering("agent"),
        custom_dir: toPosix(customFolder(project)),
        errors,
        project_root: toPosix(root),
        scanned_roots: roots.filter(isFolder).map((path) => toPosix(path)),
        workflows: offering("workflow"),
      },
    };
  },
};

/** The folder that holds the helper's own skill: two above the script, or wherever that skill is installed. */
function ownSkillsFolder(project: Project, scriptFolder?: string): string | undefined {
  if (scriptFolder && isFile(resolve(scriptFolder, "..", "SKILL.md"))) return resolve(scriptFolder, "..", "..");
  const skill = findSkill(project, "bmad-customize") ?? listSkills(project).at(0);
  return skill && dirname(skill.folder);
}

function describe(project: Project, skill: Skill, surface: string): object {
  const [team, user] = [overrideFile(project, skill.name, "team"), overrideFile(project, skill.name, "user")];
  return {
    description: descriptionOf(skill),
    has_team_override: isFile(team),
    has_user_override: isFile(user),
    install_path: toPosix(skill.folder),
    name: skill.name,
    skills_root: toPosix(dirname(skill.folder)),
    surface,
    team_override_path: toPosix(team),
    user_override_path: toPosix(user),
  };
}

function descriptionOf({ folder }: Skill): string {
  try {
    const { description } = parseFrontMatter(readText(join(folder, "SKILL.md")).text).fields;
    return typeof description === "string" ? description.trim() : "";
  } catch {
    // The skill can be customized all the same.
    return "";
  }
}

function realFolder(path: string): string {
  return realPath(resolveTyped(path));
}
