import { possibleFolders } from "../config/tools.ts";
import { plural } from "../formats/words.ts";
import { accessRefusal } from "../fs/boundary/boundary.ts";
import { listFolder } from "../fs/read.ts";
import { type Lockfile, type ProjectSnapshot, skillsFolders } from "../install/mod.ts";
import { type Finding, warningAt } from "../system/finding.ts";

/** BMad skills that a tool finds and no update reaches: their folder, or their name, is not in the manifest. */
export function checkUnlistedSkills(snapshot: ProjectSnapshot, lockfile: Lockfile): Finding[] {
  const listed = new Set(lockfile.modules.flatMap(({ skills }) => skills));
  // One tool's folder, or one skill in it, may be a link to another's.
  const locationOf = (path: string): string => snapshot.folder(path).location;
  const inUse = [...skillsFolders(lockfile), ...lockfile.global ? [] : possibleFolders(false, lockfile.tools)];
  const seen = new Set(inUse.flatMap((folder) => [...listed].map((name) => locationOf(`${folder}/${name}`))));

  const findings: Finding[] = [];
  for (const folder of possibleFolders(false)) {
    const file = snapshot.absolute(folder);
    if (accessRefusal(file) || !snapshot.folder(folder).exists) continue;
    const names = listFolder(file).map(({ name }) => name).filter((name) =>
      (listed.has(name) || name.startsWith("bmad-")) && snapshot.find(`${folder}/${name}/SKILL.md`).kind === "file" &&
      !seen.has(locationOf(`${folder}/${name}`))
    ).sort();
    if (!names.length) continue;
    for (const name of names) seen.add(locationOf(`${folder}/${name}`));
    const message = `It holds ${plural(names.length, "skill")} that the manifest does not list here, such as ${
      names[0]
    }`;
    // A name alone does not tell a team's own skill from one that an older install left.
    const hint = !inUse.includes(folder) && names.some((name) => listed.has(name))
      ? "No update reaches this folder. If you use its tool, move the copies of installed skills away and add the tool " +
        "with `troupe install --tools`. Your own skills can stay."
      : "Troupe neither updates nor removes these. If they are your own, there is nothing to do.";
    findings.push(warningAt({ file }, "unlisted-skills", message, hint));
  }
  return findings;
}
