// An epic's context is a digest of the planning documents. Its stamp is a hash of them, since a clone resets file times.

import { join } from "node:path";
import { projectLocations } from "../config/locations.ts";
import { lineEnd, splitLines, withLineEnds } from "../formats/lines.ts";
import { compareText } from "../formats/words.ts";
import { isHiddenOrArchive } from "../fs/archived.ts";
import { withFileLock } from "../fs/flock.ts";
import { isInside, relativePosix } from "../fs/paths.ts";
import { readText, readTextIfPresent } from "../fs/read.ts";
import { listFiles } from "../fs/walk.ts";
import { newTextFile, saveText } from "../fs/write.ts";
import { MARKDOWN_FILE } from "../markdown/files.ts";
import { estimateTokens } from "../markdown/prose.ts";
import { epicId, isSpecName, type StoryIndex } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { sha256 } from "../system/hash.ts";
import { placeholders } from "./checks.ts";

/** `unstamped` is a digest from another tool, and `invalid` one that lacks its first line. */
export type Freshness = "fresh" | "stale" | "unstamped" | "invalid" | "missing";

const STAMP = /^<!-- troupe: planning (\w+) -->[ \t]*(?:\r\n|\n|\r|$)/m;

export function epicContext(index: StoryIndex, epic: string): { path: string; state: Freshness } {
  const path = contextPath(index, epic);
  const text = readTextIfPresent(path)?.text;
  if (text === undefined) return { path, state: "missing" };
  if (!hasEpicHeading(text, epic)) return { path, state: "invalid" };
  const stamp = STAMP.exec(text)?.[1];
  return { path, state: !stamp ? "unstamped" : stamp === planningHash(index) ? "fresh" : "stale" };
}

/** Records that the digest reflects the planning documents as they are now. `body` is a new digest to write first. */
export function stampEpicContext(
  index: StoryIndex,
  name: string,
  { body: given, dryRun }: { body?: string; dryRun: boolean },
): { path: string; changed: boolean; tokens: number } {
  const epic = index.storiesOfEpic(name)[0].row.epic ?? name;
  const path = contextPath(index, epic);
  if (given === undefined) readText(path, "Compile the epic's context into that file first, or give it with --body.");
  const stamp = (): { path: string; changed: boolean; tokens: number } => {
    const file = readTextIfPresent(path) ?? newTextFile(path);
    const end = lineEnd(file.text);
    const digest = given === undefined ? file.text : withLineEnds(given, end);
    if (!hasEpicHeading(digest, epic)) {
      throw new TroupeError("Cannot stamp it: its first line is not the epic's heading", {
        file: path,
        hint: `Start it with "# Epic ${epic} Context:".`,
      });
    }
    const [placeholder] = placeholders({ ...file, text: digest });
    if (placeholder) throw new TroupeError(`Cannot stamp it: ${placeholder.message}`, placeholder);
    const body = digest.replace(STAMP, "").trimEnd();
    const text = `${body}${end}${end}<!-- troupe: planning ${planningHash(index)} -->${end}`;
    return { path, changed: dryRun ? text !== file.text : saveText(file, text), tokens: estimateTokens(body) };
  };
  return dryRun ? stamp() : withFileLock(path, stamp);
}

function contextPath({ project }: StoryIndex, epic: string): string {
  return join(projectLocations(project).implementationArtifacts, `epic-${epic.replace(/[\\/]/g, "-")}-context.md`);
}

function hasEpicHeading(text: string, epic: string): boolean {
  return epicId(/^\s*# Epic (.+?) Context ?[:：]/.exec(text)?.[1] ?? "") === epic;
}

/** The planning documents, without the work files that may share their folder. */
export function planningFiles({ project, stories }: StoryIndex): string[] {
  const { planningArtifacts, implementationArtifacts, deferredWork } = projectLocations(project);
  const outputs = new Set([deferredWork, ...stories.map(({ storyPath }) => storyPath)]);
  const isWorkOutput = (path: string): boolean =>
    isInside(implementationArtifacts, planningArtifacts)
      ? outputs.has(path) || isSpecName(path) || /epic-[^\\/]+-(?:context|retro-[^\\/]+)\.md$/.test(path)
      : isInside(implementationArtifacts, path);
  return listFiles(planningArtifacts, isHiddenOrArchive)
    .map((name) => join(planningArtifacts, name))
    .filter((path) => MARKDOWN_FILE.test(path) && !isWorkOutput(path));
}

/** Ignores line ends, encodings and how a disk spells accents. */
function planningHash(index: StoryIndex): string {
  const { planningArtifacts } = projectLocations(index.project);
  const documents = planningFiles(index)
    .map((
      path,
    ) => [relativePosix(planningArtifacts, path).normalize("NFC"), sha256(splitLines(readText(path).text).join("\n"))])
    .sort(([a], [b]) => compareText(a, b));
  return sha256(JSON.stringify(documents)).slice(0, 16);
}
