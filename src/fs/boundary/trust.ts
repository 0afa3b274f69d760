// What the user has allowed each project on this machine. The record is outside every repository, so a clone cannot
// add to it.

import { isAbsolute, join } from "node:path";
import { TroupeError } from "../../system/errors.ts";
import { homeFolder } from "../paths.ts";
import { ifPresent } from "../stat.ts";

export interface ProjectTrust {
  /** Real locations outside the project that it may use, each with all below it. */
  paths: string[];
  /** The commands that its skills may be given in the user's home folder. */
  commands: string[];
}

export const TRUST_FORMAT = 1;

/** Where the record is kept. A scratch container may have no place for it. */
export function trustFile(): string | undefined {
  const [named, home] = [Deno.env.get("XDG_CONFIG_HOME"), homeFolder()];
  const folder = named && isAbsolute(named) ? named : home && join(home, ".config");
  return folder && join(folder, "troupe", "trust.json");
}

/** Each project's trust, by the real location of its root. */
export function readTrust(): Map<string, ProjectTrust> {
  const file = trustFile();
  const text = file && ifPresent(() => Deno.readTextFileSync(file));
  if (!text) return new Map();
  try {
    const { format, projects } = JSON.parse(text);
    const entries = Object.entries<ProjectTrust>(projects);
    const isSound = entries.every(([, { paths, commands }]) => paths.every(isAbsolute) && Array.isArray(commands));
    if (format === TRUST_FORMAT && isSound) return new Map(entries);
  } catch {
    // Reported below, like a record of another shape.
  }
  throw new TroupeError("Cannot read it: it is damaged, or from a newer Troupe", {
    file,
    hint: "Delete it, and run `troupe trust` again where a command asks for it.",
  });
}
