import { allowOwn } from "./boundary/boundary.ts";

/** Makes a new private folder in the system's temporary folder, or in `fallback` where there is none. */
export function makeTemporaryFolder(fallback: string): string {
  let folder: string;
  try {
    folder = Deno.makeTempDirSync({ prefix: "troupe-" });
  } catch {
    Deno.mkdirSync(fallback, { recursive: true });
    folder = Deno.makeTempDirSync({ prefix: ".troupe-", dir: fallback });
  }
  allowOwn(folder);
  return folder;
}
