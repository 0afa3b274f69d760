import { join } from "node:path";
import { CENTRAL_LAYERS } from "../config/central.ts";
import { defaultsFile } from "../config/customization.ts";
import { readLayer } from "../config/layers.ts";
import { customFolder, type Project } from "../config/project.ts";
import { otherNames } from "../config/renames.ts";
import { findSkill, listSkills, type Skill } from "../config/skills.ts";
import { didYouMean } from "../formats/words.ts";
import { isFile, listFolder, readText } from "../fs/read.ts";
import { factPattern, matchFact } from "../render/mod.ts";
import { asTroupeError } from "../system/errors.ts";
import type { Finding } from "../system/finding.ts";
import { checkOverride, warning } from "./checks.ts";
import { fieldsOf } from "./keys.ts";
import { CENTRAL, type Override, parseOverrideName, readOverride } from "./override.ts";

const MISNAMED = /^(.+?)(\.user)?(?:\.customize)?\.(?:ya?ml|json|tml|toml\.txt|toml\.toml)$/i;

/** Every layer that does not parse, and every mistake in an override. */
export function findMistakes(project: Project): Finding[] {
  const bases = [
    ...CENTRAL_LAYERS.slice(0, 2).map((name) => join(project.folder, name)),
    ...listSkills(project).map(defaultsFile),
  ];
  const findings = [
    ...bases.flatMap((file) => unlessBroken(file, () => (readLayer(file), []))),
    ...customFiles(project).flatMap((name) => mistakesInFile(project, name)),
  ];
  // A broken base is met again under each override that lies on it.
  return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()];
}

/** The mistakes that bear on one skill, in files whose names are its own or close to it. Facts are left to activation. */
export function mistakesFor(project: Project, skill: Skill): Finding[] {
  const subjects = [CENTRAL, skill.name, ...otherNames(skill.name)];
  return customFiles(project).filter((name) => {
    const subject = name.split(".")[0];
    if (subject === CENTRAL && isStub(join(customFolder(project), name))) return false;
    return subjects.includes(subject) || (didYouMean(subject, [CENTRAL, skill.name]) && !findSkill(project, subject));
  }).flatMap((name) => mistakesInFile(project, name, false));
}

/** The mistakes in one file, named from `_bmad/custom/`. */
export function mistakesInFile(project: Project, path: string, checkFacts = true): Finding[] {
  const file = join(customFolder(project), path);
  const name = parseOverrideName(path);
  const [, subject, user = ""] = name && !name.subject.includes(".") ? [] : MISNAMED.exec(path) ?? [];
  if (subject && (subject === CENTRAL || findSkill(project, subject))) {
    const [message, hint] = ["This file is never read", `Write it as TOML, and name it ${subject}${user}.toml.`];
    return [{ severity: "warning", rule: "misnamed-override", message, file, hint }];
  }
  if (!name) return [];
  return unlessBroken(file, () => {
    const override = readOverride(project, name);
    if (!override) return [unknownSkill(project, name.subject, file)];
    return [...checkOverride(override, project), ...checkFacts ? idleFacts(override, project) : []];
  });
}

/** Most projects have the installer's two files of comments, which are not worth reading the configuration again for. */
function isStub(file: string): boolean {
  return isFile(file) && !/^\s*[^\s#]/m.test(readText(file).text);
}

function customFiles(project: Project): string[] {
  return listFolder(customFolder(project)).filter(({ name, isDirectory }) => !isDirectory && name[0] !== ".")
    .map(({ name }) => name);
}

function unknownSkill(project: Project, subject: string, file: string): Finding {
  const installed = findSkill(project, subject);
  const state = installed ? "has no customize.toml" : "is not an installed skill";
  const message = `This file has no effect: "${subject}" ${state}`;
  const guess = installed ? undefined : didYouMean(subject, [CENTRAL, ...listSkills(project).map(({ name }) => name)]);
  const hint = guess ?? "Remove the file, or name it after another skill.";
  return { severity: "warning", rule: "unknown-skill", message, file, hint };
}

function idleFacts({ layer, skill }: Override, project: Project): Finding[] {
  const facts = fieldsOf(layer).flatMap(([path, node]) =>
    path.at(-1) === "persistent_facts" && path.length === 2 && node.kind === "array" ? node.items : []
  );
  return facts.flatMap((fact): Finding[] => {
    const pattern = factPattern(fact);
    const problem = skill && pattern && matchFact(pattern, project, skill).problem;
    if (!problem) return [];
    const hint = "Name a file in the project, as in file:{project-root}/docs/rules.md.";
    return [warning("idle-fact", fact, `The fact file:${pattern} ${problem}`, hint)];
  });
}

/** What `check` finds, or the failure that stopped it. */
export function unlessBroken(path: string, check: () => Finding[]): Finding[] {
  try {
    return check();
  } catch (error) {
    const { reason, file = path, line, hint = "Correct the file." } = asTroupeError(error);
    return [{ severity: "error", rule: "broken-layer", message: reason, file, line, hint }];
  }
}
