// A spec folder holds what `bmad-spec` writes: SPEC.md, its companions, and perhaps stories.yaml and their work files.

import { basename, dirname, join } from "node:path";
import type { Project } from "../../config/project.ts";
import { plural } from "../../formats/words.ts";
import { isAllowedOrNoted } from "../../fs/boundary/boundary.ts";
import { listFolder } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { isFinished, readState, STORY_LIST_FILE } from "../../sprint/mod.ts";
import { overriddenField } from "../places/output_fields.ts";
import { readProgress } from "../progress.ts";

const SPEC_FILE = "SPEC.md";

/** The names that a project's contracts may have: that of its override, and the standard one. */
export function specFileNames(project?: Project): string[] {
  const chosen = project && overriddenField(project, "bmad-spec", "spec_filename");
  return chosen && chosen !== SPEC_FILE ? [chosen, SPEC_FILE] : [SPEC_FILE];
}

/** The file of one of these names in a folder. The letter case counts, since other methods write a `spec.md`. */
export function specFileIn(folder: string, names: readonly string[]): string | undefined {
  const present = listFolder(folder).map(({ name }) => name);
  return names.filter((name) => present.includes(name)).map((name) => join(folder, name)).find(isFile);
}

/** Whether such a file is a contract of `bmad-spec`, and not, say, the description of a protocol. */
export function isContract(file: string): boolean {
  return /^spec-/i.test(basename(dirname(file))) || isFile(join(dirname(file), STORY_LIST_FILE)) ||
    /^SPEC-/.test(readProgress(file).fields.id ?? "");
}

/** Such as `1 of 3 stories finished`. */
export function finishedStories(stories: readonly { status: string }[]): string {
  const finished = stories.filter(({ status }) => isFinished(readState("story", status)));
  return `${finished.length} of ${plural(stories.length, "story", "stories")} finished`;
}

/** Whether a folder has the name that its spec's id gives it, as `spec-db-backup` may and a copy of it does not. */
export function isNamedForItsSpec(folder: string, names: readonly string[]): boolean {
  const file = /^spec-/.test(basename(folder)) && isAllowedOrNoted(folder) && specFileIn(folder, names);
  return !!file && isAllowedOrNoted(file) &&
    readProgress(file).fields.id?.toLowerCase() === basename(folder).toLowerCase();
}
