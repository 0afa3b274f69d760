import { basename, dirname, join } from "node:path";
import type { Project } from "../config/project.ts";
import { isAllowedOrNoted } from "../fs/boundary/boundary.ts";
import { findFiles } from "../fs/find.ts";
import { asPrefix, isInside } from "../fs/paths.ts";
import { readText } from "../fs/read.ts";
import { SearchCache } from "../fs/search_cache.ts";
import { isFile } from "../fs/stat.ts";
import type { FolderEntry } from "../fs/walk.ts";
import { compareNumbered } from "../markdown/files.ts";
import { type Epics, openSprint, readEpics } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { notice } from "../system/notices.ts";
import { findContextBlock } from "./context/block.ts";
import { AGENTS_FILE } from "./context/instructions.ts";
import { type Kind, KINDS, nameWords, RESEARCH_TYPES } from "./kinds.ts";
import { searchFolders } from "./places/search.ts";
import { type Progress, readProgress } from "./progress.ts";

export interface FoundDocument {
  kind: Kind;
  /** A file, or the folder of its shards. */
  path: string;
  /** A digest for models, which does not stand for the document. */
  distillate: boolean;
  /** Of research: a standard type, such as market, or what its front matter says. */
  researchType?: string;
  progress: Progress;
}

export type ProjectEpics = Pick<Epics, "files" | "stories">;

/** The project's planning documents, by kind and then by name. */
export function findDocuments(project: Project, epics: ProjectEpics = projectEpics(project)): FoundDocument[] {
  const kinds = new Map(searchFolders(project));
  for (const file of contextFiles(project)) kinds.set(file, "project-context");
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

/** The project's rules for agents: each project-context.md, and an AGENTS.md that has a context block. */
function contextFiles({ root }: Project): string[] {
  // `activate` keeps this cache. It is only read here, since finding documents writes nothing.
  const cache = new SearchCache(root, "project-context.md");
  // An install has a template of this name.
  const mayBeInstall = ({ name, isDirectory }: FolderEntry): boolean => isDirectory && /^(?:\.|_?bmad$)/.test(name);
  const top = asPrefix(root);
  const list = (folder: string): FolderEntry[] =>
    cache.list(folder).filter((entry) => folder !== top || !mayBeInstall(entry));
  const files = findFiles(root, "**/project-context.md", list);
  if (hasContextBlock(join(root, AGENTS_FILE))) files.push(AGENTS_FILE);
  return files.map((file) => join(root, file));
}

function hasContextBlock(path: string): boolean {
  if (!isFile(path) || !isAllowedOrNoted(path)) return false;
  try {
    return !!findContextBlock(readText(path).text, path);
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
    notice(`${error.message}.`);
    return false;
  }
}

export function isDistillate(path: string, { fields }: Progress): boolean {
  return /-distillate-(?:\d+-)?$/.test(nameWords(basename(path))) || /distillate$/i.test(fields.type ?? "");
}

function researchTypeOf(path: string, { fields }: Progress): string | undefined {
  const typeIn = (name: string): string | undefined =>
    RESEARCH_TYPES.find((type) => nameWords(name).startsWith(`-${type}-`));
  // In a run folder's report, `type` is the type of research. Elsewhere it may be anything.
  const stated = basename(path) === "research.md" ? fields.research_type ?? fields.type : fields.research_type;
  return typeIn(basename(path)) ?? typeIn(basename(dirname(path))) ?? stated?.toLowerCase();
}
