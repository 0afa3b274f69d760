import { basename, dirname, join, resolve } from "node:path";
import { readCentralConfig } from "../../config/central.ts";
import { findProject } from "../../config/project.ts";
import { lineEnd, splitLines, withFinalLineEnd } from "../../formats/lines.ts";
import { allowNamed } from "../../fs/boundary/boundary.ts";
import { withFileLock } from "../../fs/flock.ts";
import { ancestors, toPosix } from "../../fs/paths.ts";
import { readText, readTextIfPresent } from "../../fs/read.ts";
import { isFolder, linkStat } from "../../fs/stat.ts";
import { newTextFile, saveText } from "../../fs/write.ts";
import { Repository } from "../../git/repository.ts";
import { git, tryGit } from "../../git/run.ts";
import { TroupeError } from "../../system/errors.ts";
import type { Vocabulary } from "../board/states.ts";
import { openSprint, readVocabulary, type SprintOptions, type WriteOptions } from "../sprint.ts";
import { mergeBoards } from "./merge.ts";

const DRIVER = "troupe-sprint";

interface MergeResult {
  clean: boolean;
  /** The keys that are left between conflict markers. */
  conflicts: string[];
  /** `lines` when a version was no board, and git's own merge was used. */
  merged_by: "rows" | "lines";
}

interface DriverInstallResult {
  attributes_file: string;
  /** The line in that file. */
  attribute: string;
  /** The command in the repository's own configuration. */
  driver: string;
  changed: boolean;
}

/** Does a git merge driver's job: merges the files BASE, OURS and THEIRS into OURS. */
export function mergeFiles(
  paths: readonly string[],
  { projectRoot, dryRun }: SprintOptions & WriteOptions,
): MergeResult {
  const [was, mine, other] = paths.map((path) => readText(resolve(path)));
  const merged = mergeBoards(was.text, mine.text, other.text, tryVocabulary(projectRoot));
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
  const top = Repository.ifAny(cwd)?.top;
  if (!top) {
    throw new TroupeError(
      "Cannot register the merge driver: the sprint file is not in a git repository, or git is missing",
      {
        file: statusFile,
        hint: "Run `git init` first.",
      },
    );
  }
  const path = join(top, ".gitattributes");
  // In a monorepo, the top of the repository is above the project.
  if (!linkStat(path)?.isSymlink) allowNamed(dirname(path));
  const pattern = basename(statusFile).replace(/[\\*?[]|^[!#"]/g, "\\$&").replace(/\s/g, "[[:space:]]");
  const attribute = `${pattern} merge=${DRIVER}`;
  const driver = `${options.command ?? ownCommand()} sprint merge %O %A %B`;
  const defined = tryGit(["config", "--local", `merge.${DRIVER}.driver`], { cwd }).stdout.trim() === driver;

  const named = withFileLock(path, () => {
    const file = readTextIfPresent(path) ?? newTextFile(path);
    if (splitLines(file.text).some((line) => line.trim() === attribute)) return true;
    const end = lineEnd(file.text);
    if (!options.dryRun) saveText(file, withFinalLineEnd(file.text) + attribute + end);
    return false;
  });
  if (!defined && !options.dryRun) {
    git(["config", "--local", `merge.${DRIVER}.name`, "Sprint boards, merged by row"], { cwd });
    git(["config", "--local", `merge.${DRIVER}.driver`, driver], { cwd });
  }
  return { attributes_file: toPosix(path), attribute, driver, changed: !named || !defined };
}

/** This binary's own path, since it may not be on git's PATH. A clone's configuration is never shared. */
function ownCommand(): string {
  if (!Deno.build.standalone) return "troupe";
  return `'${toPosix(Deno.execPath()).replaceAll("'", "'\\''").replaceAll("%", "%%")}'`;
}

/** The team's status words, or none if the configuration cannot be read: it may be in conflict itself. */
function tryVocabulary(projectRoot?: string): Vocabulary | undefined {
  try {
    const project = findProject(projectRoot);
    return project && readVocabulary(readCentralConfig(project));
  } catch (error) {
    if (!(error instanceof TroupeError)) throw error;
  }
}
