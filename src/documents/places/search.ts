// Walks the folders in which plans are kept, and tells each document's kind from its name and its place.

import { basename, dirname, join } from "node:path";
import { type Locations, projectLocations } from "../../config/locations.ts";
import type { Project } from "../../config/project.ts";
import { isHiddenOrArchive, isOldCopy } from "../../fs/archived.ts";
import { isAllowedOrNoted } from "../../fs/boundary/boundary.ts";
import { isInside } from "../../fs/paths.ts";
import { listFolder } from "../../fs/read.ts";
import { isFileEntry, walk, type WalkEntry } from "../../fs/walk.ts";
import { INDEX_FILE, MARKDOWN_FILE } from "../../markdown/files.ts";
import {
  isNamedAsUxNote,
  isOldDocument,
  type Kind,
  kindOfFile,
  kindOfName,
  KNOWLEDGE,
  nameWords,
  TOPIC_KINDS,
} from "../kinds.ts";
import { readProgress } from "../progress.ts";
import { isContract, isNamedForItsSpec, specFileIn, specFileNames } from "../specs/spec_file.ts";
import { skillOutputFolders } from "./output_fields.ts";
import { hasUxPair, isRunFolder, kindInRun } from "./run_files.ts";

type Found = [path: string, kind: Kind];

/** The documents in the planning, output and knowledge folders, and wherever an override has a skill write. */
export function* searchFolders(project: Project): Generator<Found> {
  const locations = projectLocations(project);
  const { planningArtifacts, outputFolder, projectKnowledge, implementationArtifacts } = locations;
  const standard = [planningArtifacts, outputFolder, projectKnowledge];
  const others = skillOutputFolders(project).filter((folder) => !standard.some((root) => isInside(root, folder)));
  const roots = new Set([...standard, ...others]);
  const specNames = specFileNames(project);

  for (const root of roots) {
    const skip = (entry: WalkEntry): boolean => {
      const path = join(root, entry.path);
      const holdsStories = path === implementationArtifacts && !isInside(path, planningArtifacts);
      if (roots.has(path) || holdsStories) return true;
      return isHiddenOrArchive(entry) && !endsInTopic(entry) && !isNamedForItsSpec(path, specNames);
    };
    // A spec folder, a run folder and a folder of shards are each judged as a whole.
    const wholes = new Set<string>();
    // An override may name the project's root, most of which is code.
    const isShallow = root === project.root && !standard.includes(root);
    for (const entry of walk(root, { skip, enter: ({ path }) => !isShallow && !wholes.has(path) })) {
      const path = join(root, entry.path);
      const inside = entry.isDirectory ? documentsOfRun(path, specNames) : undefined;
      const isSharded = entry.isDirectory && !inside && holdsShards(path);
      if (inside || isSharded) wholes.add(entry.path);
      if (inside) yield* inside;
      else if (isSharded || (MARKDOWN_FILE.test(path) && isFileEntry(root, entry))) {
        const kind = specNames.includes(entry.name) && isContract(path) ? "spec" : kindAt(root, entry, locations);
        if (kind) yield [path, kind];
      }
    }
  }
}

/** The documents of a spec folder or a run folder; `undefined` for any other folder. */
function documentsOfRun(folder: string, specNames: readonly string[]): Found[] | undefined {
  const spec = specFileIn(folder, specNames);
  if (spec && isAllowedOrNoted(spec) && isContract(spec)) return [[spec, "spec"]];
  if (!isRunFolder(folder) || holdsShards(folder)) return undefined;
  return [...walk(folder, { enter: () => false })].flatMap((entry): Found[] => {
    const path = join(folder, entry.name);
    const kind = kindInRun(path);
    return kind && (entry.isDirectory ? holdsShards(path) : isFileEntry(folder, entry)) ? [[path, kind]] : [];
  });
}

function kindAt(root: string, entry: WalkEntry, { planningArtifacts, projectKnowledge }: Locations): Kind | undefined {
  const path = join(root, entry.path);
  const named = hasUxPair(path) ? "ux" : kindByName(entry);
  // Whatever its name, a file that records a workflow's steps is no mere note.
  if (named === "ux" && isNamedAsUxNote(entry.name) && !readProgress(path).steps.length) return undefined;
  // An architecture among the project's knowledge describes the code as it is, unless the plans are kept there.
  const describesCode = KNOWLEDGE.test(nameWords(entry.name)) ||
    (named === "architecture" && !/-spine-/.test(nameWords(entry.name)) && root !== planningArtifacts &&
      !holdsPlans(dirname(path)));
  const kind = root === projectKnowledge && describesCode ? "project-knowledge" : named;
  return isOldDocument(entry.name, kind) ? undefined : kind;
}

function kindByName({ name, path }: WalkEntry): Kind | undefined {
  return kindOfFile(name, path.split("/").reverse().slice(1));
}

/** `brief-cloud-backup/` is named for its topic, and `brief-backup/` is an archive. */
function endsInTopic(entry: WalkEntry): boolean {
  return /^\w+-\w+-/.test(entry.name) && isOldCopy(entry.name) && TOPIC_KINDS.has(kindByName(entry));
}

/** Whether a folder has a PRD, and nothing that `bmad-document-project` wrote. */
function holdsPlans(folder: string): boolean {
  const names = listFolder(folder).map(({ name }) => name);
  return names.some((name) => kindOfName(name) === "prd") && !names.some((name) => KNOWLEDGE.test(nameWords(name)));
}

/** Whether a folder is one document. Without an index, it needs a kind's own name and no file of that kind. */
function holdsShards(folder: string): boolean {
  const name = basename(folder);
  const kind = kindOfName(name);
  // A folder with one of these names holds many documents, and not the shards of one.
  if (!kind || /^(?:research|brainstorming|ux-designs)$/i.test(name)) return false;
  const files = listFolder(folder).map((entry) => entry.name).filter((file) => MARKDOWN_FILE.test(file));
  if (files.every((file) => file === INDEX_FILE)) return false;
  if (files.includes(INDEX_FILE) || name.endsWith("-distillate")) return true;
  return name.toLowerCase() === kind && !files.some((file) => kindOfFile(file, [name]) === kind);
}
