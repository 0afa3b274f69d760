import { dirname } from "node:path";
import type { Project } from "../../config/project.ts";
import { findSpecFolders, readSpecFolder, type SpecFolder } from "../../sprint/mod.ts";
import { searchFolders } from "../places/search.ts";

/** The spec folders that have stories: those below the output folder, and any other that `doc find` lists. */
export function projectSpecFolders(project: Project): SpecFolder[] {
  const usual = findSpecFolders(project);
  const others = [...searchFolders(project)].filter(([, kind]) => kind === "spec").map(([path]) => dirname(path))
    .filter((folder) => !usual.some(({ path }) => path === folder));
  return [...usual, ...others.flatMap((folder) => readSpecFolder(folder) ?? [])];
}
