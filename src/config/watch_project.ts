import { dirname } from "node:path";
import { waitForProject, watchForMoves } from "../fs/flock.ts";
import { findProject } from "./project.ts";

/**
 * Notes where the documents are as a command or a library call starts, so that it cannot write to a place that they
 * leave meanwhile. Returns the root of the install, if there is one.
 */
export function watchProject(projectRoot: string | undefined, writes: boolean): string | undefined {
  const root = installRoot(projectRoot);
  if (!root) return undefined;
  watchForMoves(root);
  // A write starts after an update that is under way, and so finds the documents in their new place.
  if (writes) waitForProject(root);
  return root;
}

function installRoot(projectRoot: string | undefined): string | undefined {
  try {
    const project = findProject(projectRoot);
    return project && dirname(project.folder);
  } catch {
    // Whatever needs the project says what is wrong with it.
    return undefined;
  }
}
