// Files that the installer creates once, and that are the user's from then on.

import { lineEnd, splitLines, withFinalLineEnd } from "../../formats/lines.ts";
import { readTextIfPresent } from "../../fs/read.ts";
import { STATE_FOLDER } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { type FileChange, planRewrite } from "./compare.ts";

const IGNORED: Record<string, string[]> = {
  "_bmad/.gitignore": ["/config.user.toml", "/*/config.yaml", `${STATE_FOLDER.slice("_bmad".length)}/`, ".troupe-lock"],
  "_bmad/custom/.gitignore": ["*.user.toml"],
};

const STUBS: Record<string, string> = {
  "_bmad/custom/config.toml":
    `# The team's overrides of the configuration. Commit this file; the installer never changes it.
# Write one with \`troupe config set KEY VALUE\`.
`,
  "_bmad/custom/config.user.toml":
    `# Your own overrides, above the team's. Git ignores this file; the installer never changes it.
# Write one with \`troupe config set KEY VALUE --user\`.
`,
  "_bmad/render/.gitignore": "*\n!.gitignore\n",
};

/** Adds the lines that keep personal values and this machine's state out of git. */
export function planIgnores(snapshot: ProjectSnapshot): FileChange[] {
  return Object.entries(IGNORED).flatMap(([path, patterns]) => {
    const file = readTextIfPresent(snapshot.absolute(path));
    const text = file?.text ?? "";
    const present = splitLines(text).map((line) => line.trimEnd());
    const missing = patterns.filter((pattern) => !present.includes(pattern));
    if (!missing.length) return [];
    const end = lineEnd(text);
    return planRewrite(snapshot, path, withFinalLineEnd(text) + missing.join(end) + end, file);
  });
}

export function planStubs(snapshot: ProjectSnapshot): FileChange[] {
  return Object.entries(STUBS).flatMap(([path, text]) =>
    snapshot.isMissing(path) ? planRewrite(snapshot, path, text) : []
  );
}
