// The agents and workflows that BMad Method had in place of skills, as its manifests list them.

import { counterparts } from "../../config/renames.ts";
import { readTable } from "../migrate/bmad_install.ts";
import { isOwnablePath } from "../state/lockfile.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";

const FOLDERS = ["_bmad", ".bmad", "bmad"];

/** The agents and workflows of these modules. An agent's file was compiled on install, so no hash is listed for it. */
export function listOldWorkflows(
  snapshot: ProjectSnapshot,
  codes: readonly string[],
): { name: string; path: string }[] {
  return FOLDERS.flatMap((folder) =>
    ["agent-manifest.csv", "workflow-manifest.csv"].flatMap((table) => readTable(snapshot.absolute(folder), table))
      .map(({ name = "", path = "" }) => ({
        name,
        path: path.replaceAll("\\", "/").replace(/^[_.]?bmad\//, `${folder}/`),
      }))
      .filter(({ path }) => isOwnablePath(path) && codes.some((code) => path.startsWith(`${folder}/${code}/`)))
  );
}

/** The skills that do the work of the agent or workflow of this name, such as `dev` or `create-prd`. */
export function skillsFor(name: string, available: ReadonlySet<string>): string[] {
  const bare = name.replace(/^bmad-/, "");
  return [`bmad-${bare}`, `bmad-agent-${bare}`].map((id) => counterparts(id, available)).find(({ length }) => length) ??
    [];
}
