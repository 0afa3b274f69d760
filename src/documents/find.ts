import { basename, dirname, join } from "node:path";
import { type Locations, projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { isHiddenOrArchive, isOldCopy } from "../fs/archived.ts";
import { findFiles } from "../fs/find.ts";
import { isInside } from "../fs/paths.ts";
import { listFolder } from "../fs/read.ts";
import { isFileEntry, walk, type WalkEntry } from "../fs/walk.ts";
import { compareNumbered, INDEX_FILE, MARKDOWN_FILE } from "../markdown/files.ts";
import { isOldDocument, type Kind, kindOfFile, kindOfName, KINDS, KNOWLEDGE, nameWords, TOPIC_KINDS } from "./kinds.ts";
import { type Progress, readProgress } from "./progress.ts";

export interface FoundDocument {
  kind: Kind;
  /** A file, or the folder of its shards. */
  path: string;
  /** A digest for models, which does not stand for the document. */
  distillate: boolean;
  /** Of research: market, domain, technical, or what its front matter says. */
  researchType?: string;
  progress: Progress;
}

/** The project's planning documents, by kind and then by name. */
export function findDocuments(project: Project, locations: Locations = projectLocations(project)): FoundDocument[] {
  const { planningArtifacts, outputFolder, projectKnowledge, implementationArtifacts } = locations;
  const roots = new Set([planningArtifacts, outputFolder, projectKnowledge]);
  const kinds = new Map<string, Kind>();

  const kindOf = ({ name, path }: WalkEntry): Kind | undefined => kindOfFile(name, path.split("/").reverse().slice(1));
  // `brief-cloud-backup/` is named for its topic, and `brief-backup/` is an archive.
  const endsInTopic = (entry: WalkEntry): boolean =>
    /^\w+-\w+-/.test(entry.name) && isOldCopy(entry.name) && TOPIC_KINDS.has(kindOf(entry));

  for (const root of roots) {
    const skip = (entry: WalkEntry): boolean => {
      const path = join(root, entry.path);
      const holdsStories = path === implementationArtifacts && !isInside(path, planningArtifacts);
      return roots.has(path) || holdsStories || (isHiddenOrArchive(entry) && !endsInTopic(entry));
    };
    for (const entry of walk(root, { skip, enter: ({ path }) => !holdsShards(join(root, path)) })) {
      const path = join(root, entry.path);
      if (!(entry.isDirectory ? holdsShards(path) : MARKDOWN_FILE.test(path) && isFileEntry(root, entry))) continue;
      const named = kindOf(entry);
      // An architecture among the project's knowledge describes the code as it is; it plans nothing.
      const describesCode = KNOWLEDGE.test(nameWords(entry.name)) ||
        (named === "architecture" && root !== planningArtifacts);
      const kind = root === projectKnowledge && describesCode ? "project-knowledge" : named;
      if (kind && !isOldDocument(entry.name, kind)) kinds.set(path, kind);
    }
  }
  for (const file of findFiles(project.root, "**/project-context.md")) {
    if (!file.startsWith(".")) kinds.set(join(project.root, file), "project-context");
  }

  return [...kinds]
    .map(([path, kind]) => {
      const progress = readProgress(path);
      const researchType = kind === "research" ? researchTypeOf(path, progress) : undefined;
      return { kind, path, distillate: isDistillate(path, progress), researchType, progress };
    })
    .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || compareNumbered(a.path, b.path));
}

export function isDistillate(path: string, { fields }: Progress): boolean {
  return /-distillate-(?:\d+-)?$/.test(nameWords(basename(path))) || /distillate$/i.test(fields.type ?? "");
}

function researchTypeOf(path: string, { fields }: Progress): string | undefined {
  const typeIn = (name: string): string | undefined => /^-(market|domain|technical)-/.exec(nameWords(name))?.[1];
  return typeIn(basename(path)) ?? typeIn(basename(dirname(path))) ?? fields.research_type?.toLowerCase();
}

/** Whether a folder is one document. Without an index, it needs a kind's own name and no file of that kind. */
function holdsShards(folder: string): boolean {
  const name = basename(folder);
  const kind = kindOfName(name);
  // These gather many documents.
  if (!kind || /^(?:research|brainstorming|ux-designs)$/i.test(name)) return false;
  const files = listFolder(folder).map((entry) => entry.name).filter((file) => MARKDOWN_FILE.test(file));
  if (files.every((file) => file === INDEX_FILE)) return false;
  if (files.includes(INDEX_FILE) || name.endsWith("-distillate")) return true;
  return name.toLowerCase() === kind && !files.some((file) => kindOfFile(file, [name]) === kind);
}
