import { dirname } from "node:path";
import { TroupeError } from "../../system/errors.ts";
import { withFileLock } from "../flock.ts";
import { followLinks } from "../links.ts";
import { writeAtomic } from "../write.ts";
import { allowOwn } from "./boundary.ts";
import { type ProjectTrust, readTrust, TRUST_FORMAT, trustFile } from "./trust.ts";

export function trustOf(root: string): ProjectTrust {
  return readTrust().get(followLinks(root)) ?? { paths: [], commands: [] };
}

/** Changes what the project at `root` is trusted with. Returns whether that made a difference. */
export function editTrust(root: string, edit: (trust: ProjectTrust) => ProjectTrust, dryRun = false): boolean {
  const before = trustOf(root);
  const changes = JSON.stringify(withoutRepeats(edit(before))) !== JSON.stringify(withoutRepeats(before));
  if (!changes || dryRun) return changes;

  const file = trustFile();
  if (!file) {
    throw new TroupeError("Cannot record it: there is no home folder", { hint: "Set HOME or XDG_CONFIG_HOME." });
  }
  allowOwn(dirname(file));
  withFileLock(file, () => {
    const projects = readTrust().set(followLinks(root), withoutRepeats(edit(trustOf(root))));
    writeAtomic(file, `${JSON.stringify({ format: TRUST_FORMAT, projects: Object.fromEntries(projects) }, null, 2)}\n`);
  });
  return true;
}

function withoutRepeats({ paths, commands }: ProjectTrust): ProjectTrust {
  return { paths: [...new Set(paths)].sort(), commands: [...new Set(commands)].sort() };
}
