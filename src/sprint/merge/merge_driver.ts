import { basename, dirname, join, resolve } from "node:path";
import { readCentralConfig } from "../../config/central.ts";
import { findProject } from "../../config/project.ts";
import { lineEnd, splitLines } from "../../formats/lines.ts";
import { withFileLock } from "../../fs/flock.ts";
import { ancestors, toPosix } from "../../fs/paths.ts";
import { isFolder, readText, readTextIfPresent } from "../../fs/read.ts";
import { newTextFile, saveText } from "../../fs/write.ts";
import { git, tryGit } from "../../git/run.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Vocabulary } from "../board/states.ts";
import { openSprint, readVocabulary, type SprintOptions } from "../sprint.ts";
import { mergeBoards } from "./merge.ts";

const DRIVER = "troupe-sprint";

export interface MergeOptions {
  base: string;
  /** Receives the result. */
  ours: string;
  theirs: string;
  projectRoot?: string;
  dryRun?: boolean;
}

export interface MergeResult {
  /** Whether no conflict is left. */
  clean: boolean;
  /** The keys that are left between conflict markers. */
  conflicts: string[];
  /** `lines` when a version was no board, and git's own merge was used. */
  merged_by: "rows" | "lines";
}

export interface DriverInstallResult {
  attributes_file: string;
  /** The line that it has. */
  attribute: string;
  /** The command in the repository's own configuration. */
  driver: string;
  changed: boolean;
}

/** Does a git merge driver's job: merges three files into `ours`. */
export function mergeFiles({ base, ours, theirs, projectRoot, dryRun }: MergeOptions): MergeResult {
  const [was, mine, other] = [base, ours, theirs].map((path) => readText(resolve(path)));
  const merged = mergeBoards(was.text, mine.text, other.text, teamWords(projectRoot));
  if (merged) {
    if (!dryRun) withFileLock(mine.path, () => saveText(mine, merged.text));
    return { clean: !merged.conflicts.length, conflicts: merged.conflicts, merged_by: "rows" };
  }
  const labels = ["ours", "base", "theirs"].flatMap((label) => ["-L", label]);
  const { code } = tryGit(["merge-file", ...(dryRun ? ["--stdout"] : []), ...labels, mine.path, was.path, other.path]);
  return { clean: code === 0, conflicts: [], merged_by: "lines" };
}

/** Names the driver in `.gitattributes`, which the team shares, and defines it in this clone's configuration. */
export function installDriver(options: SprintOptions & { command?: string; dryRun?: boolean }): DriverInstallResult {
  const { statusFile } = openSprint(options);
  const cwd = [...ancestors(dirname(statusFile))].find(isFolder)!;
  const top = tryGit(["rev-parse", "--show-toplevel"], { cwd });
  if (top.code) {
    throw new TroupeError("Cannot register the merge driver: the sprint file is not in a git repository", {
      file: statusFile,
      hint: "Run `git init` first.",
    });
  }
  const path = join(top.stdout.replace(/\r?\n$/, ""), ".gitattributes");
  const pattern = basename(statusFile).replace(/[\\*?[]|^[!#"]/g, "\\$&").replace(/\s/g, "[[:space:]]");
  const attribute = `${pattern} merge=${DRIVER}`;
  const driver = `${options.command ?? ownCommand()} sprint merge %O %A %B`;
  const defined = tryGit(["config", "--local", `merge.${DRIVER}.driver`], { cwd }).stdout.trim() === driver;

  const named = withFileLock(path, () => {
    const file = readTextIfPresent(path) ?? newTextFile(path);
    if (splitLines(file.text).some((line) => line.trim() === attribute)) return true;
    const end = lineEnd(file.text);
    if (!options.dryRun) saveText(file, file.text + (/[^\r\n]$/.test(file.text) ? end : "") + attribute + end);
    return false;
  });
  if (!defined && !options.dryRun) {
    git(["config", "--local", `merge.${DRIVER}.name`, "Sprint boards, merged by row"], { cwd });
    git(["config", "--local", `merge.${DRIVER}.driver`, driver], { cwd });
  }
  return { attributes_file: toPosix(path), attribute, driver, changed: !named || !defined };
}

/** The clone's configuration is not shared, so it can name this very binary, which need not be on git's PATH. */
function ownCommand(): string {
  if (!Deno.build.standalone) return "troupe";
  return `'${toPosix(Deno.execPath()).replaceAll("'", "'\\''").replaceAll("%", "%%")}'`;
}

/** In the midst of a merge the configuration may itself be in conflict, which must not stop this one. */
function teamWords(projectRoot?: string): Vocabulary | undefined {
  try {
    const project = findProject(projectRoot);
    return project && readVocabulary(readCentralConfig(project));
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
  }
}
