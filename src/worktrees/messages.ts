import { displayPath } from "../fs/paths.ts";

/** Where the user is to do something: `here`, or `in FOLDER`. */
export function placeOf(folder: string): string {
  const path = displayPath(folder);
  return path === "." ? "here" : `in ${path}`;
}
