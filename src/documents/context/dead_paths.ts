// Finds the paths in instructions for agents that no longer lead anywhere.

import { dirname, extname } from "node:path";
import { realPath } from "../../fs/stat.ts";
import { Repository } from "../../git/repository.ts";
import type { MarkdownFile } from "../../markdown/sections.ts";
import { TroupeError } from "../../system/errors.ts";
import { errorAt, type Finding, warningAt } from "../../system/finding.ts";
import { languageOf } from "../file_roles.ts";
import { FindingTally } from "../finding_tally.ts";
import { type ContextBlock, findContextBlock, MARKERS_HINT } from "./block.ts";
import { type MentionedPath, mentionedPaths } from "./mentioned_paths.ts";
import { type PathFate, ProjectFiles } from "./project_files.ts";
import type { Stamp } from "./stamp.ts";

export interface CheckedInstructions {
  hasBlock: boolean;
  stamp?: Stamp;
  /** `undefined` when the stamp names no commit that git knows. */
  commitsSince?: number;
  findings: Finding[];
  errors: number;
}

type Fault = Omit<Finding, "file" | "line">;

/**
 * Checks the paths that a file names, from its own folder and from `root`. Where it has a context block, what is dead
 * outside the block only warns. `since` stands in for the block's own stamp.
 */
export function checkInstructions(file: MarkdownFile, root: string, since?: Stamp): CheckedInstructions {
  const tally = new FindingTally();
  let block: ContextBlock | undefined;
  try {
    block = findContextBlock(file.text, file.path);
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    tally.add(errorAt(error, "context-markers", error.reason, MARKERS_HINT));
  }
  const stamp = since ?? block?.stamp;

  const repository = Repository.ifAny(root);
  const commit = stamp?.commit && repository?.find(stamp.commit);
  if (stamp?.commit && !commit) {
    const message = `Git does not know the stamp's commit, ${stamp.commit}, so renames cannot be followed`;
    const hint = "Fetch the whole history, or verify the block again.";
    tally.add(warningAt({ file: file.path, line: block?.opener.line }, "unknown-commit", message, hint));
  }
  const history = repository && commit ? { repository, commit } : undefined;
  const files = new ProjectFiles(realPath(root), [realPath(dirname(file.path)), realPath(root)], history);

  const faults = new Map<string, Fault | undefined>();
  for (const mention of mentionedPaths(file)) {
    const fault = faults.getOrInsertComputed(`${mention.form} ${mention.written}`, () => {
      const found = pathFault(mention, files);
      return found && !files.isIgnored(mention.path) ? found : undefined;
    });
    if (!fault) continue;
    const isOutside = block && (mention.line < block.opener.line || mention.line > block.closer.line);
    tally.add({ ...fault, severity: isOutside ? "warning" : fault.severity, file: file.path, line: mention.line });
  }
  return {
    hasBlock: !!block,
    stamp,
    commitsSince: history &&
      Number(history.repository.ask("rev-list", "--count", `${history.commit}..HEAD`, "--") ?? 0),
    findings: tally.findings([file.path]),
    errors: tally.errors,
  };
}

function pathFault(mention: MentionedPath, files: ProjectFiles): Fault | undefined {
  const { written, path, form } = mention;
  if (files.has(path)) return undefined;
  // A bare word in code, such as `build`, may be a command that shares its name with a folder.
  const isBareWord = !/[./]/.test(path);
  let fate = files.fateOf(path);
  if (!fate && form !== "link" && !isBareWord) {
    if (files.hasMatch(path)) return undefined;
    fate = files.fateOfMatch(path);
  }
  if (fate) return { ...goneFault(written, fate), severity: isBareWord && fate.isFolder ? "warning" : "error" };

  const severity = severityOfUnknown(mention, files);
  const hint = "Correct the path, or remove it. Put (planned) on the line of one that is yet to be made.";
  return severity && { severity, rule: "dead-path", message: `${written} leads to no file`, hint };
}

function goneFault(written: string, { renamedTo }: PathFate): Omit<Fault, "severity"> {
  if (renamedTo) {
    const state = written.includes("*") ? "matches no file, and one that it matched is now" : "is now";
    return { rule: "renamed-path", message: `${written} ${state} ${renamedTo}`, hint: "Write the new path." };
  }
  const hint = "Point to what took its place, or remove the rule.";
  return { rule: "deleted-path", message: `${written} has been deleted`, hint };
}

/** How sure it is that a name which git never knew was meant as a path. `origin/main` and `text/html` were not. */
function severityOfUnknown({ path, form }: MentionedPath, files: ProjectFiles): Finding["severity"] | undefined {
  if (form === "link") return "error";
  const [first, second] = path.split("/");
  const isFileName = !!languageOf(path);
  if (second === undefined) return form === "span" && isFileName && !path.includes("*") ? "warning" : undefined;
  const startsInProject = files.has(first);
  if (form === "word") return startsInProject && isFileName && !/\s/.test(path) ? "warning" : undefined;
  if (isFileName || path.endsWith("/") || (startsInProject && extname(path))) return "error";
  return startsInProject ? "warning" : undefined;
}
