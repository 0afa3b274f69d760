import { projectPath } from "../../config/project.ts";
import { decodeText, isBinary } from "../../formats/encoding.ts";
import type { Node } from "../../formats/tree.ts";
import { isInside } from "../../fs/paths.ts";
import { readBytes } from "../../fs/read.ts";
import { realPath, requireStat } from "../../fs/stat.ts";
import { splitFrontMatter } from "../../markdown/front_matter.ts";
import { asTroupeError } from "../../system/errors.ts";
import { type Finding, findingSentence, warningAt } from "../../system/finding.ts";
import { LIMITS } from "../../system/limits.ts";
import { type FactProblem, type FactScope, leadsOutside } from "./permission.ts";
import { factPattern, searchFact } from "./search.ts";

/** A file that a `file:` fact names. */
export interface FactFile {
  /** Relative to the project, where it is inside. */
  path: string;
  /** Missing when the file is binary, or past the limit of one activation. */
  text?: string;
}

/** The files of a fact that may be read, and why some or all are missing. */
type FactMatch = { files: string[]; findings: Finding[] };

const NO_FILE: FactProblem = {
  reason: "matches no file",
  hint: "Name a file in the project, as in file:{project-root}/docs/rules.md.",
};

/** Finds a fact's files. Those that are refused for one reason make one finding. */
export function matchFact(fact: Node, scope: FactScope): FactMatch {
  const pattern = factPattern(fact);
  if (!pattern) return { files: [], findings: [] };
  const finding = (rule: string, { reason, hint }: FactProblem, more = 0): Finding =>
    warningAt(fact, rule, `The fact file:${pattern} ${reason}${more ? ` (${more + 1} files)` : ""}`, hint);

  const { files: found, outside } = searchFact(pattern, scope);
  if (outside) return { files: [], findings: [finding("refused-fact", leadsOutside(outside))] };
  if (!found.length) {
    // It is normal for a glob in the skill's own defaults to match nothing.
    const isOptional = scope.skillFolders.some((folder) => isInside(folder, fact.file)) && pattern.includes("*");
    return { files: [], findings: isOptional ? [] : [finding("idle-fact", NO_FILE)] };
  }
  const files: string[] = [];
  const refusals: FactProblem[] = [];
  for (const file of found) {
    const refusal = scope.refusal(file, fact.file);
    if (refusal) refusals.push(refusal);
    else files.push(file);
  }
  const byReason = [...Map.groupBy(refusals, ({ reason }) => reason).values()];
  return { files, findings: byReason.map(([first, ...rest]) => finding("refused-fact", first, rest.length)) };
}

/** Reads the files of these facts, each once. Whatever goes wrong with one is added to `warnings`. */
export function readFactFiles(facts: readonly Node[], scope: FactScope, warnings: string[]): FactFile[] {
  const byRealPath = new Map<string, string>();
  for (const file of facts.flatMap((fact) => filesOf(fact, scope, warnings))) {
    byRealPath.getOrInsert(realPath(file), file);
  }
  let room: number = LIMITS.inlinedFactBytes;
  return [...byRealPath.values()].map((file): FactFile => {
    const path = projectPath(file, scope.project);
    try {
      if (requireStat(file).size > room) return { path };
      const bytes = readBytes(file);
      if (isBinary(bytes)) return { path };
      room -= bytes.length;
      return { path, text: withoutProgress(decodeText(bytes).text) };
    } catch (error) {
      warnings.push(asTroupeError(error).message);
      return { path };
    }
  });
}

function filesOf(fact: Node, scope: FactScope, warnings: string[]): string[] {
  try {
    const { files, findings } = matchFact(fact, scope);
    warnings.push(...findings.map(findingSentence));
    return files;
  } catch (error) {
    warnings.push(asTroupeError(error).message);
    return [];
  }
}

/** Drops front matter that has `stepsCompleted`, which the agent would take for the progress of this run. */
function withoutProgress(text: string): string {
  const { yamlLines, body } = splitFrontMatter(text);
  return yamlLines.some((line) => /^["']?stepsCompleted["']?\s*:/.test(line)) ? body.replace(/^[\r\n]+/, "") : text;
}
