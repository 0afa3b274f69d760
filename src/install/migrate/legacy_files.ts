// What older installers left where tools still look. Only `--replace` removes any of it, so the rest is reported.

import { posix } from "node:path";
import { possibleFolders } from "../../config/tools.ts";
import { plural } from "../../formats/words.ts";
import { homeFolder } from "../../fs/paths.ts";
import { listFolder, readText } from "../../fs/read.ts";
import { isFile } from "../../fs/stat.ts";
import { listFiles } from "../../fs/walk.ts";
import { type Finding, warningAt } from "../../system/finding.ts";
import { launcherPath } from "../plan/launchers.ts";
import { skillsFolders } from "../request/selection.ts";
import { type Lockfile, skillNames } from "../state/lockfile.ts";
import { isHomePath } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";

const RULE = "legacy-files";
/** The folders that older installers wrote to, as a name and the folders that may hold one of that name. */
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

export const LEGACY_FOLDERS = Object.entries(PARENTS)
  .flatMap(([name, parents]) => parents.split(" ").map((parent) => posix.join(parent, name)));

const SHARED_FILES: [string, RegExp][] = [
  [".github/copilot-instructions.md", /<!-- BMAD:START -->/],
  [".kilocodemodes", /slug"?: *["']?bmad-/],
  [".rovodev/prompts.yml", /name: *["']?bmad-/],
];

/** The `planned` paths are not reported, since the plan sees to them. */
export function findLegacyFiles(
  snapshot: ProjectSnapshot,
  lockfile: Lockfile,
  planned: readonly string[] = [],
): Finding[] {
  const ids = skillNames(lockfile);
  // Before BMad Method had skills, those folders were the install itself.
  if (!ids.length) return [];
  const ignored = new Set([...planned, ...lockfile.tools.flatMap((tool) => ids.map((id) => launcherPath(tool, id)))]);
  const isSeenTo = (path: string): boolean => {
    if (ignored.has(path)) return true;
    if (!planned.some((file) => file.startsWith(`${path}/`))) return false;
    return listFiles(snapshot.absolute(path)).every((name) => ignored.has(`${path}/${name}`));
  };
  const inUse = skillsFolders(lockfile).map((folder) => snapshot.folder(folder).location);

  const folders = LEGACY_FOLDERS.filter((folder) => folder[0] !== "~" || homeFolder());
  const findings: Finding[] = [];
  const onlyCopies = findOlderSkillsFolder(snapshot, lockfile);
  for (const folder of folders) {
    if (folder === onlyCopies) {
      const message = "It holds the install's skills, and is not where Troupe looks for them";
      const hint = `To keep them, move them to ${skillsFolders(lockfile).join(" or ") || "your tool's folder"}.`;
      findings.push(warningAt({ file: snapshot.absolute(folder) }, RULE, message, hint));
      continue;
    }
    const names = readableNames(snapshot, folder, inUse)
      .filter((name) => /^bmad(?!-os-)/i.test(name) && !isSeenTo(`${folder}/${name}`));
    if (!names.length) continue;
    const message = `It holds ${plural(names.length, "entry", "entries")} of an older install, such as ${names[0]}`;
    const hint =
      "Keep your own. Of the rest, delete those that you do not use: a tool may list them beside the new skills.";
    findings.push(warningAt({ file: snapshot.absolute(folder) }, RULE, message, hint));
  }
  for (const [path, marker] of SHARED_FILES) {
    const file = snapshot.absolute(path);
    if (!isFile(file) || !marker.test(readText(file).text)) continue;
    findings.push(warningAt({ file }, RULE, "It holds bmad entries of an older install", "Delete those entries."));
  }
  return findings;
}

/** The older folder that has a BMad install's skills, if the folders of its tools have none of them. */
export function findOlderSkillsFolder(snapshot: ProjectSnapshot, lockfile: Lockfile): string | undefined {
  // Only a BMad install has no owned files.
  if (Object.keys(lockfile.files).length) return undefined;
  const holdsSkills = (folder: string): boolean =>
    readableNames(snapshot, folder, []).some((name) => skillNames(lockfile).includes(name));
  if (possibleFolders(false, lockfile.tools).some(holdsSkills)) return undefined;
  return LEGACY_FOLDERS.filter((folder) => !isHomePath(folder) && folder.endsWith("/skills")).find(holdsSkills);
}

/** The copies that a tool still has of the `retired` skills, and that the plan does not see to. */
export function findRetiredSkills(
  snapshot: ProjectSnapshot,
  lockfile: Lockfile,
  retired: readonly string[],
  planned: readonly string[],
): Finding[] {
  const ids = retired.filter((id) => !skillNames(lockfile).includes(id));
  return skillsFolders(lockfile).flatMap((folder) => ids.map((id) => `${folder}/${id}/SKILL.md`))
    .filter((path) => !planned.includes(path) && isFile(snapshot.absolute(path)))
    .map((path) => snapshot.absolute(posix.dirname(path)))
    .map((file) => warningAt({ file }, RULE, "Its module has retired this skill", "Delete it if you do not use it."));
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
