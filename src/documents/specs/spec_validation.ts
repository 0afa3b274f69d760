// Checks a whole spec folder: SPEC.md, stories.yaml, and how the two and the stories' files fit together.

import { basename, dirname, join } from "node:path";
import type { Project } from "../../config/project.ts";
import { listFolder } from "../../fs/read.ts";
import { isFolder, stat } from "../../fs/stat.ts";
import { type FolderStory, readSpecFolder, type SpecFolder, STORY_LIST_FILE, UNRESOLVED } from "../../sprint/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import { errorAt, errorsAmong, type Finding, warningAt } from "../../system/finding.ts";
import { idsIn } from "../requirements/requirement_ids.ts";
import { checkContract, type CheckedContract } from "./contract.ts";
import { specFileIn, specFileNames } from "./spec_file.ts";

export interface ValidatedSpec extends CheckedContract {
  /** The SPEC.md. */
  path: string;
  /** `undefined` without a stories.yaml. */
  stories?: FolderStory[];
}

/** `given` is the folder, its SPEC.md or its stories.yaml. */
export function validateSpecFolder(given: string, project?: Project): ValidatedSpec {
  const path = contractAt(given, project);
  const contract = checkContract(path, project);
  const folder = readSpecFolder(dirname(path));
  if (!folder) return { ...contract, path };
  const findings = [
    ...contract.findings,
    ...folder.findings,
    ...checkFiles(folder),
    ...checkCoverage(folder, contract),
  ];
  return { ...contract, path, stories: folder.stories, findings };
}

function contractAt(given: string, project?: Project): string {
  const hint = "Name a spec folder. `troupe doc find spec` lists them.";
  if (!stat(given)) {
    throw new TroupeError("Cannot check the spec: there is no such file or folder", { file: given, hint });
  }
  if (!isFolder(given) && basename(given) !== STORY_LIST_FILE) return given;
  const folder = isFolder(given) ? given : dirname(given);
  const names = specFileNames(project);
  const found = specFileIn(folder, names);
  if (found) return found;
  throw new TroupeError(`Cannot check the spec: the folder has no ${names[0]}`, { file: folder, hint });
}

/** A story's id is fixed once its file exists, so a file that no id finds shows that one was changed or dropped. */
function* checkFiles({ path, stories, findings }: SpecFolder): Generator<Finding> {
  for (const { id, files, line } of stories.filter(({ files }) => files.length > 1)) {
    const message = `Story ${id} has several files: ${files.map((file) => basename(file.path)).join(", ")}`;
    yield errorAt(
      { file: join(path, STORY_LIST_FILE), line },
      "several-files",
      message,
      "Keep one, and move the others away.",
    );
  }
  // An entry with a fault is left out of the list, and its file would seem to have none.
  if (errorsAmong(findings).length) return;
  const listed = new Set(stories.flatMap(({ files }) => files.map((file) => basename(file.path))));
  for (const { name } of listFolder(join(path, "stories"))) {
    if (!/^[A-Za-z\d]+-.*\.md$/.test(name) || listed.has(name)) continue;
    const hint = name.endsWith(`-${UNRESOLVED}.md`)
      ? "An unattended run that was given this id left its result here. Delete the file once it has been read."
      : "Give the story its id back. If it was dropped, move the file to an archive/ folder.";
    yield warningAt(
      { file: join(path, "stories", name) },
      "unlisted-file",
      "No story in stories.yaml has this file's id",
      hint,
    );
  }
}

/** Stories need not cite capabilities. Where they do, the citations must be right and complete. */
function* checkCoverage({ path, stories }: SpecFolder, { capabilities }: CheckedContract): Generator<Finding> {
  const file = join(path, STORY_LIST_FILE);
  const cited = new Set<string>();
  for (const { id, title, description, line } of stories) {
    for (const citation of idsIn(`${title} ${description}`, capabilities).filter(({ prefix }) => prefix === "CAP")) {
      cited.add(citation.key);
      if (capabilities.some(({ key }) => key === citation.key)) continue;
      const message = `Story ${id} cites ${citation.id}, which is retired or not in the spec`;
      yield warningAt({ file, line }, "unknown-capability", message, "Correct the id, or drop the story.");
    }
  }
  const uncited = capabilities.filter(({ key }) => !cited.has(key)).map(({ id }) => id);
  if (cited.size && uncited.length) {
    yield warningAt(
      { file },
      "uncited-capability",
      `No story cites ${uncited.join(", ")}`,
      "Cite it in the story that builds it, or add one.",
    );
  }
}
