import { displayPath } from "../fs/paths.ts";

const MAX_NAMED = 5;

/** The first few paths, and how many more there are. */
export function listPaths(paths: readonly string[]): string {
  const more = paths.length > MAX_NAMED ? ` and ${paths.length - MAX_NAMED} more` : "";
  return paths.slice(0, MAX_NAMED).join(", ") + more;
}

/** Where the user is to do something: `here`, or `in FOLDER`. */
export function placeOf(folder: string): string {
  const path = displayPath(folder);
  return path === "." ? "here" : `in ${path}`;
}
