import { toPosix } from "../../fs/paths.ts";

/** The `path` of a command that takes any number of files: the one file, or `null` if there are more or none. */
export function onlyPath(files: readonly { path: string }[]): string | null {
  return files.length === 1 ? toPosix(files[0].path) : null;
}
