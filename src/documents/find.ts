import { basename, dirname, join } from "node:path";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { isHiddenOrArchive, isOldCopy } from "../fs/archived.ts";
import { findFiles } from "../fs/find.ts";
import { isInside } from "../fs/paths.ts";
import { listFolder } from "../fs/read.ts";
import { isFileEntry, walk, type WalkEntry } from "../fs/walk.ts";
import { compareNumbered, INDEX_FILE, MARKDOWN_FILE } from "../markdown/files.ts";
import { type Epics, openSprint, readEpics } from "../sprint/mod.ts";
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

export type ProjectEpics = Pick<Epics, "files" | "stories">;

/** The project's planning documents, by kind and then by name. */
export function findDocuments(project: Project, epics: ProjectEpics = projectEpics(project)): FoundDocument[] {
  const { planningArtifacts, outputFolder, projectKnowledge, implementationArtifacts } = projectLocations(project);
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
      // An architecture among the project's knowledge describes the code as it is, unless the plans are kept there.
      const describesCode = KNOWLEDGE.test(nameWords(entry.name)) ||
        (named === "architecture" && root !== planningArtifacts && !holdsPlans(dirname(path)));
      const kind = root === projectKnowledge && describesCode ? "project-knowledge" : named;
      if (kind && !isOldDocument(entry.name, kind)) kinds.set(path, kind);
    }
  }
  for (const file of findFiles(project.root, "**/project-context.md")) {
    // An install has a template of this name.
    if (!/^(?:\.|_?bmad\/)/.test(file)) kinds.set(join(project.root, file), "project-context");
  }

  alignEpics(kinds, epics.files);

  return [...kinds]
    .map(([path, kind]) => {
      const progress = readProgress(path);
      const researchType = kind === "research" ? researchTypeOf(path, progress) : undefined;
      return { kind, path, distillate: isDistillate(path, progress), researchType, progress };
    })
    .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || compareNumbered(a.path, b.path));
}

/** The epics that `sprint plan` would read. */
export function projectEpics({ root }: Project): ProjectEpics {
  return readEpics(openSprint({ projectRoot: root }));
}

/** Makes the epics among the documents just these files, or the sharded folders that hold them. */
function alignEpics(kinds: Map<string, Kind>, files: readonly string[]): void {
  const named = [...kinds.keys()].filter((path) => kinds.get(path) === "epics");
  for (const path of named) if (!nameWords(basename(path)).includes("-distillate-")) kinds.delete(path);
  for (const file of files) {
    const path = named.find((document) => document === file || isInside(document, file)) ?? file;
    // A PRD that lists the stories is still the PRD.
    if (!kinds.has(path)) kinds.set(path, "epics");
  }
}

/** Whether a folder has a PRD, and nothing that `bmad-document-project` wrote. */
function holdsPlans(folder: string): boolean {
  const names = listFolder(folder).map(({ name }) => name);
  return names.some((name) => kindOfName(name) === "prd") && !names.some((name) => KNOWLEDGE.test(nameWords(name)));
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
