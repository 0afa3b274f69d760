import { join } from "node:path";
import { CENTRAL_LAYERS } from "../config/central.ts";
import { defaultsFile } from "../config/customization.ts";
import { readLayer } from "../config/layers.ts";
import { configFile, configFolders, type Project } from "../config/project.ts";
import { otherNames } from "../config/renames.ts";
import { findSkill, listSkills, moduleOf, type Skill } from "../config/skills.ts";
import { didYouMean } from "../formats/words.ts";
import { listFolder, readText } from "../fs/read.ts";
import { isFile } from "../fs/stat.ts";
import { FactScope, factsIn, matchFact } from "../render/mod.ts";
import { asTroupeError } from "../system/errors.ts";
import { errorAt, type Finding, warningAt } from "../system/finding.ts";
import { checkOverride } from "./checks.ts";
import { CENTRAL, type Override, parseOverrideName, readOverride } from "./override.ts";

/** An override's name with the wrong extension. The groups are its subject, and `.user`. */
const MISNAMED = /^(.+?)(\.user)?(?:\.customize)?\.(?:ya?ml|json|tml|toml\.txt|toml\.toml)$/i;

/** Every layer that does not parse, and every mistake in an override. */
export function findMistakes(project: Project): Finding[] {
  const bases = [
    ...CENTRAL_LAYERS.slice(0, 2).map((name) => configFile(project, name)),
    ...listSkills(project).map(defaultsFile),
  ];
  const findings = [
    ...bases.flatMap((file) => catchAsFinding(file, () => void readLayer(file))),
    ...customFiles(project).flatMap((name) => mistakesInFile(project, name)),
  ];
  // A broken base layer is found again with each of its overrides.
  return [...new Map(findings.map((finding) => [JSON.stringify(finding), finding])).values()];
}

/** The mistakes in one skill's overrides, misspelled names included. Activation checks the facts itself. */
export function mistakesFor(project: Project, skill: Skill): Finding[] {
  const subjects = [CENTRAL, skill.name, ...otherNames(skill.name)];
  return customFiles(project).filter((name) => {
    const subject = name.split(".")[0];
    if (subject === CENTRAL && hasOnlyComments(configFile(project, `custom/${name}`))) return false;
    return subjects.includes(subject) || (didYouMean(subject, [CENTRAL, skill.name]) && !findSkill(project, subject));
  }).flatMap((name) => mistakesInFile(project, name, false));
}

/** The mistakes in one file, named from `_bmad/custom/`. */
export function mistakesInFile(project: Project, path: string, checkFacts = true): Finding[] {
  const file = configFile(project, `custom/${path}`);
  const name = parseOverrideName(path);
  const isWellNamed = name && !name.subject.includes(".");
  const [, subject, user = ""] = isWellNamed ? [] : MISNAMED.exec(path) ?? [];
  if (subject && (subject === CENTRAL || findSkill(project, subject))) {
    const hint = `Write it as TOML, and name it ${subject}${user}.toml.`;
    return [warningAt({ file }, "misnamed-override", "This file is never read", hint)];
  }
  if (!name) return [];
  return catchAsFinding(file, () => {
    const override = readOverride(project, name);
    if (!override) return [unknownSkill(project, name.subject, file)];
    return [...checkOverride(override, project), ...checkFacts ? unmatchedFacts(override, project) : []];
  });
}

/** The installer's two starter files hold only comments, and skipping them saves reading the configuration again. */
function hasOnlyComments(file: string): boolean {
  return isFile(file) && !/^\s*[^\s#]/m.test(readText(file).text);
}

function customFiles(project: Project): string[] {
  const entries = configFolders(project).flatMap((folder) => listFolder(join(folder, "custom")));
  return [
    ...new Set(entries.filter(({ name, isDirectory }) => !isDirectory && name[0] !== ".").map(({ name }) => name)),
  ];
}

function unknownSkill(project: Project, subject: string, file: string): Finding {
  const warning = (message: string, hint: string): Finding => warningAt({ file }, "unknown-skill", message, hint);
  if (findSkill(project, subject)) {
    const hint = "It applies once a version of the skill that takes overrides is installed.";
    return warning(`This file has no effect: "${subject}" has no customize.toml`, hint);
  }
  // Many teams keep their skills out of git, so a clone has the overrides without them.
  if (moduleOf(project, { name: subject, folder: "" })) {
    const message = `This file cannot be checked: "${subject}" is in the manifest, but not in this clone`;
    return warning(message, "Keep the file. It applies once the project's skills are installed here.");
  }
  const guess = didYouMean(subject, [CENTRAL, ...listSkills(project).map(({ name }) => name)]);
  const hint = guess ?? "Install the skill, or name the file after another. Others on your team may have the skill.";
  return warning(`This file has no effect: "${subject}" is not an installed skill`, hint);
}

function unmatchedFacts({ layer, skill }: Override, project: Project): Finding[] {
  if (!skill) return [];
  const scope = new FactScope(project, skill);
  return factsIn(layer).flatMap((fact) => matchFact(fact, scope).findings);
}

/** What `check` finds, or the failure that stopped it. */
export function catchAsFinding(path: string, check: () => Finding[] | undefined): Finding[] {
  try {
    return check() ?? [];
  } catch (error) {
    const { reason, file = path, line, hint = "Correct the file." } = asTroupeError(error);
    return [errorAt({ file, line }, "broken-layer", reason, hint)];
  }
}
