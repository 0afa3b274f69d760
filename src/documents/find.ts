import { basename, dirname, join } from "node:path";
import { type Locations, projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { isHiddenOrArchive } from "../fs/archived.ts";
import { findFiles } from "../fs/find.ts";
import { isInside } from "../fs/paths.ts";
import { isFile, listFolder } from "../fs/read.ts";
import { compareNumbered, INDEX_FILE, MARKDOWN_FILE } from "../markdown/files.ts";
import { isCollection, isKnowledge, type Kind, kindOfFile, kindOfName, KINDS, nameWords } from "./kinds.ts";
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

  const visit = (folder: string, above: string[], root: string): void => {
    const add = (path: string, kind?: Kind): void => {
      // An architecture among the project's knowledge describes the code as it is; it plans nothing.
      const describesCode = isKnowledge(basename(path)) || (kind === "architecture" && root !== planningArtifacts);
      if (root === projectKnowledge && describesCode) kinds.set(path, "project-knowledge");
      else if (kind) kinds.set(path, kind);
    };
    for (const entry of listFolder(folder).filter((entry) => !isHiddenOrArchive(entry))) {
      const path = join(folder, entry.name);
      if (!entry.isDirectory) {
        if (MARKDOWN_FILE.test(path) && isFile(path)) add(path, kindOfFile(entry.name, above));
      } else if (!roots.has(path) && (path !== implementationArtifacts || isInside(path, planningArtifacts))) {
        if (holdsShards(path)) add(path, kindOfFile(entry.name, above));
        else visit(path, [entry.name, ...above], root);
      }
    }
  };
  for (const root of roots) visit(root, [], root);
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

/** Without an index, a folder is one document only when it has a kind's own name and no file of that kind. */
function holdsShards(folder: string): boolean {
  const name = basename(folder);
  const kind = kindOfName(name);
  const files = listFolder(folder).map((entry) => entry.name).filter((file) => MARKDOWN_FILE.test(file));
  if (!kind || isCollection(name) || !files.some((file) => file !== INDEX_FILE)) return false;
  if (files.includes(INDEX_FILE) || name.endsWith("-distillate")) return true;
  return name.toLowerCase() === kind && !files.some((file) => kindOfFile(file, [name]) === kind);
}
