// Before BMad Method had skills, it wrote a launcher for each agent and workflow, and listed none of them in a manifest.

import { posix } from "node:path";
import type { ProjectSnapshot } from "../state/snapshot.ts";
import { skillsFor } from "./old_workflows.ts";
import { activeText, filesIn, installedPathsIn, TOOL_FOLDERS } from "../calls/project_texts.ts";

/** A launcher whose target goes. */
export interface OldLauncher {
  path: string;
  /** What a user types to run it, such as `bmad-bmm-create-prd` or `bmad:bmm:agents:dev`. */
  name: string;
  /** The skills that do its work from now on. */
  replaced_by: string[];
}

/** What a replacement changes. */
export interface Replacement {
  /** The codes of the modules that are replaced. */
  codes: readonly string[];
  /** The skills that the project will have. */
  available: ReadonlySet<string>;
  isOwned(path: string): boolean;
  /** Whether a file is removed, or was gone already. */
  isGone(path: string): boolean;
}

/** The task that ran each workflow of 6.0, and that nearly every launcher names. */
const ENGINE = "/core/tasks/workflow.xml";
const KIND = "(?:agent|workflow|task|tool)s?";

export function findOldLaunchers(snapshot: ProjectSnapshot, replacement: Replacement): OldLauncher[] {
  const { codes, available, isOwned, isGone } = replacement;
  const modules = codes.map(RegExp.escape).join("|");
  const modulePrefix = new RegExp(`^bmad[-:](?:${KIND}[-:])?(?:${modules})[-:](?:${KIND}:|agents-)?`);
  const inReplacedModule = new RegExp(`^[_.]?bmad/(?:${modules})/`);

  return candidates(snapshot).filter(({ path }) => !isOwned(path)).flatMap(({ path, name }) => {
    const text = activeText(path, snapshot.content(path));
    const targets = installedPathsIn(text, path).map(({ target }) => target)
      .filter((target) => posix.extname(target) && !target.endsWith("/config.yaml"));
    const bare = name.replace(modulePrefix, "").replace(/^bmad-(?:(?:agent|task|workflow)-(?=bmad-))?/, "");
    const replaced_by = skillsFor(bare, available);
    // A team's own command may have such a name too, so without a module in its name it must be named for its target.
    const isNamedForTarget = replaced_by.length > 0 || targets.some((target) => target.includes(`/${bare}`));
    const losesTargets = targets.length > 0 &&
      targets.every((target) => isGone(target) && (inReplacedModule.test(target) || target.includes(`/${name}/`)));
    // One without a counterpart stays while it works, and what it loads stays with it.
    const stays = !replaced_by.length &&
      targets.some((target) => inReplacedModule.test(target) && !target.endsWith(ENGINE) && snapshot.content(target));
    const isStale = !stays && (modulePrefix.test(name) || (isNamedForTarget && losesTargets));
    return isStale ? { path, name, replaced_by } : [];
  });
}

/** The commands whose names start with `bmad`, and such skills that are a single file. */
function candidates(snapshot: ProjectSnapshot): Omit<OldLauncher, "replaced_by">[] {
  return TOOL_FOLDERS.flatMap((folder) => {
    const names = filesIn(snapshot, folder).map((path) => path.slice(folder.length + 1))
      .filter((name) => /^bmad[-/]/.test(name));
    if (posix.basename(folder) !== "skills") {
      return names.map((name) => ({ path: `${folder}/${name}`, name: name.split(".")[0].replaceAll("/", ":") }));
    }
    return [...Map.groupBy(names, (name) => name.split("/")[0])].filter(([, files]) => files.length === 1)
      .map(([name, [file]]) => ({ path: `${folder}/${file}`, name }));
  });
}
