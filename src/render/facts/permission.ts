// Which files a fact may hand to a model. A team's override comes with the clone, so it cannot name private files.

import { dirname, join } from "node:path";
import { skillBehind } from "../../config/aliases.ts";
import { readCustomization } from "../../config/customization.ts";
import { projectLocations } from "../../config/locations.ts";
import { configFolders, type Project } from "../../config/project.ts";
import type { Skill } from "../../config/skills.ts";
import type { TableNode } from "../../formats/tree.ts";
import { accessRefusal, isTrusted, trustCommand } from "../../fs/boundary/boundary.ts";
import { isIgnored } from "../../fs/ignore.ts";
import { isInside, relativePosix, shellPath } from "../../fs/paths.ts";
import { realPath } from "../../fs/stat.ts";
import { TrackedFiles } from "../../git/tracked.ts";
import { MARKDOWN_FILE } from "../../markdown/files.ts";
import { factPattern, factsIn, searchFact } from "./search.ts";

/** What is wrong with a fact. `reason` continues "The fact file:x …". */
export interface FactProblem {
  reason: string;
  hint: string;
}

const IN_GIT: FactProblem = { reason: "leads into .git", hint: "Copy what the agent should know into a document." };
const NOT_MARKDOWN: FactProblem = {
  reason: "names a file that is not Markdown, in an output folder outside the project",
  hint: "Copy the file into the project.",
};

export function leadsOutside(place: string): FactProblem {
  return { reason: "leads outside the project", hint: `To allow it, run \`${trustCommand(place)}\`.` };
}

/** The places that one skill's facts can come from. */
export class FactScope {
  readonly outputFolders: string[];
  /** The skill's folder. An alias has two: its own, where a user may keep files, and that of the skill behind it. */
  readonly skillFolders: string[];
  readonly #tracked = new TrackedFiles();
  #personalFiles?: Set<string>;

  constructor(readonly project: Project, readonly skill: Skill, central?: TableNode) {
    const { outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge } = projectLocations(
      project,
      central,
    );
    this.skillFolders = [...new Set([skill.folder, skillBehind(skill, project).folder])];
    this.outputFolders = [...new Set([outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge])];
  }

  /** Why a fact in `layer` may not name `file`, if it may not. A link is judged by its real target. */
  refusal(file: string, layer: string): FactProblem | undefined {
    const real = realPath(file);
    const holds = (folder: string): boolean => isInside(realPath(folder), real);
    if (relativePosix(realPath(this.project.root), real).toLowerCase().split("/").includes(".git")) return IN_GIT;
    const denied = accessRefusal(file);
    if (denied) {
      const reason = holds(this.project.root)
        ? "is a link to a file that git does not track"
        : "leads outside the project";
      return { reason, hint: denied.hint ?? leadsOutside(real).hint };
    }

    const isOutput = this.outputFolders.some(holds);
    if (isOutput && MARKDOWN_FILE.test(real)) return undefined;
    // Where the skill itself did not come with the clone, neither did its files.
    const skillFolder = this.skillFolders.find(holds);
    if (skillFolder && !this.#isShared(realPath(join(skillFolder, "SKILL.md")))) return undefined;
    if (!holds(this.project.root) && !configFolders(this.project).some(holds)) {
      if (isOutput) return NOT_MARKDOWN;
      return isTrusted(real) ? undefined : leadsOutside(real);
    }
    if (this.#isShared(real) || this.#isNamedPersonally(real)) return undefined;
    return {
      reason: "names a file that git ignores",
      hint: isPersonalLayer(layer)
        ? "Git tracks this personal layer, so it does not count as yours. To allow it, untrack it with `git rm --cached`."
        : `To allow it, name it in your personal layer: \`troupe customize ${this.skill.name} persistent_facts ` +
          `${shellPath(`file:${relativePosix(realPath(this.project.root), real)}`)} --append --user\`.`,
    };
  }

  #isNamedPersonally(real: string): boolean {
    this.#personalFiles ??= new Set(
      factsIn(readCustomization(this.project, this.skill)).flatMap((fact) => {
        const pattern = factPattern(fact);
        const isOwn = isPersonalLayer(fact.file) &&
          ![fact.file, realPath(fact.file)].some((path) => this.#tracked.has(path));
        return pattern && isOwn ? searchFact(pattern, this).files.map(realPath) : [];
      }),
    );
    return this.#personalFiles.has(real);
  }

  /** Whether a real path is in the project's checkout, and is one that git would share with a clone. */
  #isShared(real: string): boolean {
    const tops = [this.project.root, ...configFolders(this.project).map(dirname)].map(realPath);
    const top = tops.find((candidate) => isInside(candidate, real));
    return top !== undefined && (!isIgnored(top, real) || this.#tracked.has(real));
  }
}

function isPersonalLayer(file: string): boolean {
  return file.endsWith(".user.toml");
}
