// What older installers left where tools still look. It is never Troupe's, so it is reported and not removed.

import { posix } from "node:path";
import { plural } from "../../formats/words.ts";
import { homeFolder } from "../../fs/paths.ts";
import { isFile, listFolder, readText } from "../../fs/read.ts";
import type { Finding } from "../../system/finding.ts";
import { pointerPath } from "../plan/launchers.ts";
import { skillsFolders } from "../request/selection.ts";
import type { Lockfile } from "../state/lockfile.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";

const PARENTS: Record<string, string> = {
  commands: ".augment .claude .codebuddy .crush .cursor .gemini .iflow .opencode .qwen .roo",
  workflows: ".agent .clinerules .kilocode .rovodev .windsurf",
  skills: ".augment .codex .crush .cursor .gemini .github .kilocode .kimi .opencode .pi .roo .rovodev .windsurf " +
    "~/.augment ~/.cursor ~/.gemini ~/.github ~/.kimi ~/.opencode ~/.pi ~/.roo ~/.rovodev ~/.windsurf " +
    "~/.codeium/windsurf",
  prompts: ".codex ~/.codex .github",
  agents: ".github .opencode",
  agent: ".opencode",
  command: ".opencode",
  steering: ".kiro",
  rules: ".trae",
};

const SHARED_FILES: [string, RegExp][] = [
  [".github/copilot-instructions.md", /<!-- BMAD:START -->/],
  [".kilocodemodes", /slug"?: *["']?bmad-/],
  [".rovodev/prompts.yml", /name: *["']?bmad-/],
];

/** `leaving` has the paths that are about to change. */
export function findLegacyFiles(snapshot: ProjectSnapshot, lock: Lockfile, leaving: readonly string[] = []): Finding[] {
  const ids = lock.modules.flatMap(({ skills }) => skills);
  // Before it had skills, those folders were the install itself.
  if (!ids.length) return [];
  const pointers = new Set([...leaving, ...lock.tools.flatMap((tool) => ids.map((id) => pointerPath(tool, id)))]);
  const inUse = skillsFolders(lock).map((folder) => snapshot.folder(folder).location);

  const folders = Object.entries(PARENTS)
    .flatMap(([name, parents]) => parents.split(" ").map((parent) => posix.join(parent, name)))
    .filter((folder) => folder[0] !== "~" || homeFolder());
  const entries = folders.flatMap((folder) => {
    const names = readableNames(snapshot, folder, inUse)
      .filter((name) => /^bmad(?!-os-)/i.test(name) && !pointers.has(`${folder}/${name}`));
    if (!names.length) return [];
    const message = `It holds ${plural(names.length, "entry", "entries")} of an older install, such as ${names[0]}`;
    return leftover(
      snapshot,
      folder,
      message,
      "Delete those that you do not use: a tool may list them beside the new skills.",
    );
  });
  const blocks = SHARED_FILES.filter(([path, mark]) =>
    isFile(snapshot.absolute(path)) && mark.test(readText(snapshot.absolute(path)).text)
  );
  return [
    ...entries,
    ...blocks.map(([path]) =>
      leftover(snapshot, path, "It holds bmad entries of an older install", "Delete those entries.")
    ),
  ];
}

/** The skills that modules have retired, where a tool still has a copy that no lock claims. */
export function findRetired(
  snapshot: ProjectSnapshot,
  lock: Lockfile,
  ids: readonly string[],
  touched: readonly string[],
): Finding[] {
  const entries = skillsFolders(lock).flatMap((folder) => ids.map((id) => `${folder}/${id}/SKILL.md`));
  const current = lock.modules.flatMap(({ skills }) => skills);
  return entries.filter((path) => !current.includes(path.split("/").at(-2)!) && !touched.includes(path))
    .filter((path) => isFile(snapshot.absolute(path)))
    .map((path) =>
      leftover(snapshot, posix.dirname(path), "Its module has retired this skill", "Delete it if you do not use it.")
    );
}

function leftover(snapshot: ProjectSnapshot, path: string, message: string, hint: string): Finding {
  return { severity: "warning", rule: "legacy-files", message, file: snapshot.absolute(path), hint };
}

function readableNames(snapshot: ProjectSnapshot, folder: string, inUse: readonly string[]): string[] {
  try {
    const { exists, location } = snapshot.folder(folder);
    return exists && !inUse.includes(location) ? listFolder(location).map(({ name }) => name) : [];
  } catch {
    // Another tool's folder that cannot be read is no concern of an install.
    return [];
  }
}
