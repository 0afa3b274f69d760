// The digest of an epic's planning documents. Its stamp names their content, since a clone resets every file's time.

import { join } from "node:path";
import { projectLocations } from "../config/locations.ts";
import { lineEnd, splitLines } from "../formats/lines.ts";
import { compareText } from "../formats/words.ts";
import { isHiddenOrArchive } from "../fs/archived.ts";
import { withFileLock } from "../fs/flock.ts";
import { isInside } from "../fs/paths.ts";
import { readText, readTextIfPresent } from "../fs/read.ts";
import { listFiles } from "../fs/walk.ts";
import { saveText } from "../fs/write.ts";
import { MARKDOWN_FILE } from "../markdown/files.ts";
import { estimateTokens } from "../markdown/prose.ts";
import { epicId, isSpecName, type StoryIndex } from "../sprint/mod.ts";
import { TroupeError } from "../system/errors.ts";
import { sha256 } from "../system/hash.ts";
import { blanks } from "./checks.ts";

/** `unstamped` is a digest from another tool, and `invalid` one that lacks its first line. */
export type Freshness = "fresh" | "stale" | "unstamped" | "invalid" | "missing";

const STAMP = /^<!-- troupe: planning (\w+) -->[ \t]*(?:\r\n|\n|\r|$)/m;

export function epicContext(catalog: StoryIndex, epic: string): { path: string; state: Freshness } {
  const path = contextPath(catalog, epic);
  const text = readTextIfPresent(path)?.text;
  if (text === undefined) return { path, state: "missing" };
  if (!opensWell(text, epic)) return { path, state: "invalid" };
  const stamp = STAMP.exec(text)?.[1];
  return { path, state: !stamp ? "unstamped" : stamp === planningHash(catalog) ? "fresh" : "stale" };
}

/** Records that the digest reflects the planning documents as they are now. */
export function stampEpicContext(
  catalog: StoryIndex,
  name: string,
  dryRun: boolean,
): { path: string; changed: boolean; tokens: number } {
  const epic = catalog.storiesOfEpic(name)[0].row.epic!;
  const { path } = readText(contextPath(catalog, epic), "Compile the epic's context into that file first.");
  return withFileLock(path, () => {
    const file = readText(path);
    if (!opensWell(file.text, epic)) {
      throw new TroupeError("Cannot stamp it: its first line is not the epic's heading", {
        file: path,
        hint: `Start it with "# Epic ${epic} Context:".`,
      });
    }
    const [blank] = blanks(file);
    if (blank) throw new TroupeError(`Cannot stamp it: ${blank.message}`, blank);
    const end = lineEnd(file.text);
    const body = file.text.replace(STAMP, "").trimEnd();
    const text = `${body}${end}${end}<!-- troupe: planning ${planningHash(catalog)} -->${end}`;
    return { path, changed: dryRun ? text !== file.text : saveText(file, text), tokens: estimateTokens(body) };
  });
}

function contextPath({ project }: StoryIndex, epic: string): string {
  return join(projectLocations(project).implementationArtifacts, `epic-${epic.replace(/[\\/]/g, "-")}-context.md`);
}

function opensWell(text: string, epic: string): boolean {
  return epicId(/^\s*# Epic (.+?) Context ?[:：]/.exec(text)?.[1] ?? "") === epic;
}

/** Blind to line ends, encodings and how a disk spells accents. Delivery's own files may share the folder. */
function planningHash({ project, stories }: StoryIndex): string {
  const { planningArtifacts, implementationArtifacts, deferredWork } = projectLocations(project);
  const delivered = new Set([deferredWork, ...stories.map(({ storyPath }) => storyPath)]);
  const isDelivery = (path: string): boolean =>
    isInside(implementationArtifacts, planningArtifacts)
      ? delivered.has(path) || isSpecName(path) || /epic-[^\\/]+-(?:context|retro-[^\\/]+)\.md$/.test(path)
      : isInside(implementationArtifacts, path);
  const documents = listFiles(planningArtifacts, isHiddenOrArchive)
    .filter((name) => MARKDOWN_FILE.test(name) && !isDelivery(join(planningArtifacts, name)))
    .map((name) => [name.normalize("NFC"), sha256(splitLines(readText(join(planningArtifacts, name)).text).join("\n"))])
    .sort(([a], [b]) => compareText(a, b));
  return sha256(JSON.stringify(documents)).slice(0, 16);
}
