// What stays in a project, and names a skill, a command or a file that goes.

import { lineAt } from "../../formats/lines.ts";
import { entryNameOf, installedPathsIn } from "../calls/project_texts.ts";
import { findNamedSkills } from "../calls/text_calls.ts";

/** The first place where a skill or a file names a target that will not be there. */
export interface BrokenReference {
  /** The skill that holds the file, or else the file. */
  source: string;
  path: string;
  line: number;
  /** A skill, a command or a path. */
  target: string;
  replaced_by: string[];
}

/** What an agent remembers tells of a skill without starting it. */
const MEMORY = /^[_.]?bmad\/_?memory\//;

/** `texts` stay, by path. `goneNames` has each skill or command that goes, with what takes its place. */
export function findBrokenReferences(
  texts: ReadonlyMap<string, string>,
  goneNames: ReadonlyMap<string, string[]>,
  removed: ReadonlySet<string>,
): BrokenReference[] {
  const found = new Map<string, BrokenReference>();
  for (const [path, text] of texts) {
    const isInSkill = /\/skills\/[^/]+\//.test(path);
    const source = (isInSkill && entryNameOf(path)) || path;
    const files = installedPathsIn(text, path).filter(({ target }) => removed.has(target));
    const names = MEMORY.test(path) ? [] : findNamedSkills(text).filter(({ target }) => goneNames.has(target));
    for (const { target, offset } of [...names, ...files]) {
      const key = `${source}\0${target}`;
      if (found.has(key)) continue;
      found.set(key, { source, path, line: lineAt(text, offset), target, replaced_by: goneNames.get(target) ?? [] });
    }
  }
  return [...found.values()];
}
