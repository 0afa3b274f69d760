// What a plan does about the files around those that came with the project: the launchers that lead to them, and the
// skills, overrides and instructions that load them.

import type { TargetState } from "../plan/target_state.ts";
import type { InstallRequest } from "../request/request.ts";
import { type Lockfile, moduleCodes } from "../state/lockfile.ts";
import { mirrorPath } from "../state/owned_files.ts";
import { belongsToModule, CONFIG_FOLDER, isConfigPath } from "../state/paths.ts";
import type { Content, ProjectSnapshot } from "../state/snapshot.ts";
import { replacedModules, skillSet } from "./kept_skills.ts";
import { findLoadedFiles, type LoadedFile } from "./loaded_files.ts";
import { findOldLaunchers, type OldLauncher } from "./old_launchers.ts";
import { listOldWorkflows } from "./old_workflows.ts";
import { activeText, givesOrders, listProjectTexts } from "../calls/project_texts.ts";

type Target = Pick<TargetState, "wanted" | "unedited">;

const SHARED_FOLDERS = ["_config", "_cfg", "docs", "scripts"];
const GENERATED_TABLES = ["skill-manifest.csv", "files-manifest.csv", "bmad-help.csv"]
  .map((name) => `${CONFIG_FOLDER}/_config/${name}`);

export interface Takeover {
  launchers: OldLauncher[];
  loaded: LoadedFile[];
}

/** Adds the launchers whose target goes to the files that `target` may replace, and takes out what is still loaded. */
export function takeOver(snapshot: ProjectSnapshot, request: InstallRequest, target: Target): Takeover {
  const { previous, modules, replacing } = request;
  const { wanted, unedited } = target;
  const codes = replacing ? replacedModules(previous, modules).map(({ code }) => code) : [];
  const allowRemoval = ({ path }: { path: string }): void => {
    const content = snapshot.content(path);
    if (content) unedited.set(path, [content.hash]);
  };
  let launchers: OldLauncher[] = [];
  if (codes.length) {
    listOldWorkflows(snapshot, codes).filter(({ path }) => path.includes("/agents/")).forEach(allowRemoval);
    launchers = findOldLaunchers(snapshot, {
      codes,
      available: skillSet(modules),
      isOwned: (path) => unedited.has(path),
      isGone: (path) => !wanted.has(path) && (unedited.has(path) || snapshot.isMissing(path)),
    });
    launchers.forEach(allowRemoval);
    for (const path of unedited.keys()) if (!wanted.has(path) && isLeftInPlace(path, request)) unedited.delete(path);
  }
  const sourced = modules.filter(({ source }) => source)
    .map((module) => ({ code: module.code, skills: [...skillSet([module])] }));
  return { launchers, loaded: spareLoadedFiles(snapshot, previous, target, sourced) };
}

/**
 * Takes the files that came with the project and are still loaded out of `unedited`. They are no longer owned then, so
 * no later change removes them. The `sourced` modules bring all that they need, and are not asked.
 */
export function spareLoadedFiles(
  snapshot: ProjectSnapshot,
  previous: Lockfile | undefined,
  { wanted, unedited }: Target,
  sourced: readonly { code: string; skills: string[] }[] = [],
): LoadedFile[] {
  const hasSource = (path: string): boolean =>
    !!previous?.files[path] && previous.modules.some((module) => module.source && belongsToModule(module, path));
  const isGenerated = (path: string): boolean =>
    moduleCodes(previous).map(mirrorPath).includes(path) || GENERATED_TABLES.includes(path);
  const going = [...unedited.keys()]
    .filter((path) => isConfigPath(path) && !wanted.has(path) && !hasSource(path) && !isGenerated(path))
    .filter((path) => snapshot.content(path));
  if (!going.length) return [];

  const staying = stayingTexts(snapshot, wanted, sourced, (path) => unedited.has(path) && !wanted.has(path));
  const loaded = findLoadedFiles(snapshot, going, staying);
  for (const { path } of loaded) unedited.delete(path);
  return loaded;
}

/** Whether a file is of a module that Troupe does not manage: one outside `_bmad/`, or one that no manifest names. */
function isLeftInPlace(path: string, { previous, leftInPlace = [] }: InstallRequest): boolean {
  const [parent, folder] = path.split("/");
  if (!isConfigPath(path) || SHARED_FOLDERS.includes(folder)) return false;
  return leftInPlace.includes(`${parent}/${folder}`) || !moduleCodes(previous).includes(folder);
}

/** The project's texts as a plan leaves them, by path, without those that the `sourced` modules bring. */
export function stayingTexts(
  snapshot: ProjectSnapshot,
  wanted: ReadonlyMap<string, Content>,
  sourced: readonly { code: string; skills: string[] }[],
  isRemoved: (path: string) => boolean,
): Map<string, string> {
  const isFromSource = (path: string): boolean =>
    wanted.has(path) && sourced.some((module) => belongsToModule(module, path));
  const paths = new Set([...listProjectTexts(snapshot), ...wanted.keys().filter(givesOrders)]);
  return new Map(
    [...paths].filter((path) => !isRemoved(path) && !isFromSource(path))
      .map((path) => [path, activeText(path, wanted.get(path) ?? snapshot.content(path))]),
  );
}
