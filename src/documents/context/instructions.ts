// The files of instructions for agents: finding them, and saving the context block in one.

import { join } from "node:path";
import { isAllowedOrNoted } from "../../fs/boundary/boundary.ts";
import { findFiles } from "../../fs/find.ts";
import { withFileLock } from "../../fs/flock.ts";
import { readTextIfPresent } from "../../fs/read.ts";
import { isFile, realPath } from "../../fs/stat.ts";
import { newTextFile, saveText } from "../../fs/write.ts";
import { Repository } from "../../git/repository.ts";
import { MARKDOWN_FILE } from "../../markdown/files.ts";
import { localDate } from "../../system/clock.ts";
import { UsageError } from "../../system/errors.ts";
import { findContextBlock, spliceContextBlock } from "./block.ts";
import { newStamp, type Stamp } from "./stamp.ts";

export const AGENTS_FILE = "AGENTS.md";
const INSTRUCTION_FILES = [AGENTS_FILE, "CLAUDE.md", "GEMINI.md", "copilot-instructions.md", "project-context.md"];

export interface SetContextOptions {
  keepStamp: boolean;
  dryRun: boolean;
}

export interface ContextChange {
  before: string;
  after: string;
  stamp: Stamp;
  /** The stamp that the block had. */
  oldStamp?: Stamp;
}

/** The project's files of instructions, the nearest to the root first. One that is linked to another counts once. */
export function findInstructions(root: string): string[] {
  const below = findFiles(root, `**/{${INSTRUCTION_FILES.join(",")}}`)
    .sort((a, b) => a.split("/").length - b.split("/").length);
  // A file at the root counts also where git ignores it.
  const paths = [...INSTRUCTION_FILES, ...below].map((path) => join(root, path)).filter((path) =>
    isFile(path) && isAllowedOrNoted(path)
  );
  return [...Map.groupBy(paths, realPath).values()].map(([first]) => first);
}

/** Makes `body` the context block of a file, which is created if need be. The stamp names the HEAD of `root`. */
export function setContextBlock(path: string, body: string, root: string, options: SetContextOptions): ContextChange {
  if (!MARKDOWN_FILE.test(path)) {
    throw new UsageError("Cannot write the context block: it is not a Markdown file", {
      file: path,
      hint: `Name a file such as ${AGENTS_FILE}.`,
    });
  }
  const fresh = newStamp(localDate(), Repository.ifAny(root)?.find("HEAD"));
  return withFileLock(path, () => {
    const file = readTextIfPresent(path) ?? newTextFile(path);
    const oldStamp = findContextBlock(file.text, path)?.stamp;
    const stamp = options.keepStamp && oldStamp ? oldStamp : fresh;
    const after = spliceContextBlock(file.text, body, stamp.comment, path);
    if (!options.dryRun) saveText(file, after);
    return { before: file.text, after, stamp, oldStamp };
  });
}
