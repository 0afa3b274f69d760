import { join } from "node:path";
import { projectLocations } from "../config/locations.ts";
import type { Project } from "../config/project.ts";
import { TOOLS } from "../config/tools.ts";
import { decodeText, isBinary } from "../formats/encoding.ts";
import { splitLines } from "../formats/lines.ts";
import { compareText } from "../formats/words.ts";
import { findFiles } from "../fs/find.ts";
import { isInside, relativePosix } from "../fs/paths.ts";
import { readBytes } from "../fs/read.ts";
import { isFolder, stat } from "../fs/stat.ts";
import { TroupeError } from "../system/errors.ts";
import { LIMITS } from "../system/limits.ts";
import { FILE_ROLES, languageOf } from "./file_roles.ts";

export interface Tally {
  name: string;
  files: number;
  lines: number;
}

/** Lines are counted in the files of known languages. Paths start at the surveyed folder. */
export interface Survey extends Record<keyof typeof FILE_ROLES, string[]> {
  files: number;
  lines: number;
  languages: Tally[];
  folders: Tally[];
}

/** The facts of a code base, without what git ignores and what Troupe installs or writes. */
export function surveyFolder(folder: string, project?: Project, onFile?: (path: string) => void): Survey {
  if (!isFolder(folder)) {
    throw new TroupeError("Cannot survey it: there is no such folder", { file: folder, hint: "Name a folder." });
  }
  // A plain `skills` folder may as well be the project's own source.
  const installed = ["_bmad", ...TOOLS.map((tool) => tool.skillsFolder).filter((name) => name.startsWith("."))];
  const skipped = [...installed, ...(project ? outputsOf(project) : []).map((path) => relativePosix(folder, path))];
  const paths = findFiles(folder).filter((path) => !skipped.some((name) => `${path}/`.startsWith(`${name}/`)));
  const files = paths.map((name): Tally => {
    onFile?.(name);
    return { name, files: 1, lines: languageOf(name) ? countLines(join(folder, name)) : 0 };
  });
  const matching = (role: keyof typeof FILE_ROLES): string[] => paths.filter((path) => FILE_ROLES[role].test(path));
  return {
    files: files.length,
    lines: totalLines(files),
    languages: tally(files, ({ name }) => languageOf(name) ?? "Other"),
    folders: tally(files, ({ name }) => name.includes("/") ? name.split("/")[0] : "."),
    manifests: matching("manifests"),
    tests: matching("tests"),
    ci: matching("ci"),
    docs: matching("docs"),
  };
}

/** What the skills write, except a folder that also holds the project's own documents. */
function outputsOf(project: Project): string[] {
  const { outputFolder, planningArtifacts, implementationArtifacts, projectKnowledge } = projectLocations(project);
  return [
    ...[outputFolder, planningArtifacts, implementationArtifacts].filter((path) => !isInside(path, projectKnowledge)),
    ...["md", "json"].map((extension) => join(projectKnowledge, `project-scan-report.${extension}`)),
  ];
}

function tally(files: Tally[], nameOf: (file: Tally) => string): Tally[] {
  return [...Map.groupBy(files, nameOf)]
    .map(([name, group]) => ({ name, files: group.length, lines: totalLines(group) }))
    .sort((a, b) => b.lines - a.lines || compareText(a.name, b.name));
}

function totalLines(files: Tally[]): number {
  return files.reduce((sum, { lines }) => sum + lines, 0);
}

function countLines(path: string): number {
  const info = stat(path);
  if (!info?.isFile || info.size > LIMITS.textFileBytes) return 0;
  try {
    const bytes = readBytes(path);
    return isBinary(bytes) ? 0 : splitLines(decodeText(bytes).text).length;
  } catch (error) {
    if (error instanceof Deno.errors.PermissionDenied) return 0;
    throw error;
  }
}
