import nativePath from "node:path";

/** One platform's path rules; tests pass `win32` to try Windows paths anywhere. */
export type PathRules = typeof nativePath;

/** The path with forward slashes, as all output shows it. */
export function toPosix(path: string, rules: PathRules = nativePath): string {
  return rules.sep === "/" ? path : path.replaceAll("\\", "/");
}

/** The way from `from` to `to`, with forward slashes. */
export function relativePosix(from: string, to: string, rules: PathRules = nativePath): string {
  return toPosix(rules.relative(from, to), rules);
}

/** Whether `path` is `folder` or below it, by name alone: links are not followed. */
export function isInside(folder: string, path: string, rules: PathRules = nativePath): boolean {
  const way = rules.relative(folder, path);
  return way !== ".." && !way.startsWith(`..${rules.sep}`) && !rules.isAbsolute(way);
}

/** A path for a message: relative when it is below the working directory. */
export function displayPath(path: string): string {
  const below = nativePath.isAbsolute(path) && isInside(Deno.cwd(), path);
  return below ? relativePosix(Deno.cwd(), path) || "." : toPosix(path);
}

/** The user's home folder. A scratch container has none. */
export function homeFolder(): string | undefined {
  const home = Deno.build.os === "windows" ? Deno.env.get("USERPROFILE") : Deno.env.get("HOME");
  return home ? nativePath.resolve(home) : undefined;
}

/** `folder`, then each folder above it. */
export function* ancestors(folder: string): Generator<string> {
  for (let previous; folder !== previous; [previous, folder] = [folder, nativePath.dirname(folder)]) yield folder;
}
