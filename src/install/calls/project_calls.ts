// What a project's skills, launchers and instruction files call, and whether it is there.

import { posix } from "node:path";
import { possibleFolders } from "../../config/tools.ts";
import { lineFinder, splitLines } from "../../formats/lines.ts";
import { skillsFolders } from "../request/selection.ts";
import { type Lockfile, moduleCodes, skillNames } from "../state/lockfile.ts";
import { belongsToModule, CONFIG_FOLDER, isHomePath, skillFolderAround, skillNameOf } from "../state/paths.ts";
import type { PlannedProject } from "./planned_project.ts";
import { INSTRUCTION_FILES, TOOL_FOLDERS } from "./project_texts.ts";
import { findCalls, type PathCall, type SkillCall, type TextCall } from "./text_calls.ts";

export interface ProjectCall {
  /** The file that holds the call. */
  path: string;
  line: number;
  kind: TextCall["kind"];
  /** A skill's name, or a path from the project's root. */
  target: string;
  isMissing: boolean;
}

const LAUNCHER_FOLDERS = TOOL_FOLDERS.filter((folder) => !folder.endsWith("/skills"));
const HOLDS_CALLS = /\.(?:mdc?|toml|xml|ya?ml)$/;
/** Files that describe a skill, or that it copies elsewhere. Their calls are not the skill's own. */
const NOT_INSTRUCTIONS =
  /(?:^|\/)(?:assets|evals|examples?|samples?|tests?)\/|template|sample|(?:README|CHANGELOG)[^/]*$/i;
/** Files that people write or that a run makes, and that a skill reads only if they are there. */
const OPTIONAL_FILE = /^[._]?bmad\/(?:custom\/|_?memory\/|render\/|[^/]+$)|-sidecar\/|\/config[^/]*$/;
/** A line that gives an example, forbids something, or allows for the target's absence. */
const HEDGED =
  /\be\.g\.|\b(?:example|such as|never|do not|don't|no longer|deprecated|removed|optional(?:ly)?)\b|\b(?:if|when|unless)\b.{0,80}\b(?:exists?|installed|available|present|missing|absent)\b/i;

/** The calls in the project's skills, launchers and instruction files. Troupe's own skills are passed over. */
export function findProjectCalls(project: PlannedProject, lockfile: Lockfile): ProjectCall[] {
  const skillFiles = [...new Set([...possibleFolders(false), ...skillsFolders(lockfile)])]
    .flatMap((folder) => project.filesBelow(folder))
    .filter((path) => !isHomePath(path) || lockfile.modules.some((module) => belongsToModule(module, path)));
  const launchers = LAUNCHER_FOLDERS.flatMap((folder) => project.filesBelow(folder));
  const targets = new Targets(project, lockfile, skillFiles, launchers);

  const embedded = lockfile.modules.flatMap(({ source, skills }) => source?.kind === "embedded" ? skills : []);
  const instructs = (path: string): boolean => {
    const folder = skillFolderAround(path);
    if (!folder || NOT_INSTRUCTIONS.test(path.slice(folder.length))) return false;
    const isInstalledHere = skillsFolders(lockfile).includes(posix.dirname(folder));
    return !(isInstalledHere && embedded.includes(posix.basename(folder)));
  };
  const callers = [...skillFiles.filter(instructs), ...launchers, ...INSTRUCTION_FILES];
  return callers.filter((path) => HOLDS_CALLS.test(path)).flatMap((path) => callsIn(path, project.text(path), targets));
}

function callsIn(path: string, text: string, targets: Targets): ProjectCall[] {
  const calls = findCalls(text);
  if (!calls.length) return [];
  const lineOf = lineFinder(text);
  const lines = splitLines(text);
  return calls.flatMap((call) => {
    const found = call.kind === "skill" ? targets.skill(call, path) : targets.file(call, path);
    const line = lineOf(call.offset);
    if (!found || (found.isMissing && HEDGED.test(lines[line - 1]))) return [];
    return { path, line, kind: call.kind, ...found };
  });
}

type Target = Pick<ProjectCall, "target" | "isMissing">;

/** Looks up what a call names. What the lockfile lists counts as there, since a clone may lack it. */
class Targets {
  /** The project's skills, and those in the user's home. */
  readonly #skills: Set<string>;
  /** The commands that launchers add. */
  readonly #commands: Set<string>;
  /** A name with one of these first words is taken for a skill's. */
  readonly #prefixes: string[];

  constructor(
    readonly project: PlannedProject,
    readonly lockfile: Lockfile,
    readonly skillFiles: readonly string[],
    launchers: readonly string[],
  ) {
    const skills = skillFiles.filter((path) => path.endsWith("/SKILL.md")).flatMap((path) => skillNameOf(path) ?? []);
    const inHome = possibleFolders(true).flatMap((folder) => project.namesIn(folder));
    this.#skills = new Set([...skillNames(lockfile), ...skills, ...inHome]);
    this.#commands = new Set(launchers.map((path) => posix.basename(path).split(".")[0]));
    this.#prefixes = ["bmad", ...moduleCodes(lockfile).filter((code) => code !== "core")];
  }

  skill({ name, isRequired, isCertain }: SkillCall, caller: string): Target | undefined {
    // A launcher is named after the skill that it starts, and cannot stand in for it.
    const isLauncherOf = !skillFolderAround(caller) && posix.basename(caller).split(".")[0] === name;
    if (this.#skills.has(name) || (this.#commands.has(name) && !isLauncherOf)) {
      return { target: name, isMissing: false };
    }
    // A module may well suggest the skills of modules that are not installed.
    if (!isRequired && this.lockfile.modules.some((module) => belongsToModule(module, caller))) return undefined;
    const isProgram = ["bmad-method", ...this.#prefixes].includes(name) || name.includes(".");
    const looksLikeSkill = this.#prefixes.some((prefix) => name.startsWith(`${prefix}-`));
    if (!isProgram && (looksLikeSkill || (isCertain && name.includes("-")))) return { target: name, isMissing: true };
  }

  file({ kind, path, base }: PathCall, caller: string): Target | undefined {
    const skill = skillFolderAround(caller);
    if (!skill && base !== "project") return undefined;
    const places: string[] = [];
    if (base !== "project") places.push(posix.join(skill ?? "", path));
    if (base !== "skill") places.push(posix.normalize(path));
    const found = places.find((place) => this.project.has(place));
    if (found) return { target: found, isMissing: false };

    const [target] = places;
    if (Object.hasOwn(this.lockfile.files, target) || OPTIONAL_FILE.test(target)) return undefined;
    if (kind === "file" && (base === "skill" || (skill && !target.startsWith(`${CONFIG_FOLDER}/`)))) return undefined;
    // A plain `scripts/x.py` may be another skill's, or, in a skill without scripts, one of the user's project.
    // In background reading it is mostly an example.
    if (base === "either") {
      if (/\/references?\//.test(caller)) return undefined;
      const hasScripts = this.skillFiles.some((file) => file.startsWith(`${skill}/scripts/`));
      if (!hasScripts || this.skillFiles.some((file) => file.endsWith(`/${path}`))) return undefined;
    }
    return { target, isMissing: true };
  }
}
