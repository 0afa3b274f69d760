import nativePath from "node:path";
import { shellWord } from "../formats/shell.ts";

/** One platform's path rules; tests pass `win32` to try Windows paths anywhere. */
type PathRules = typeof nativePath;

/** Where the files that `deno compile` embeds are found: the checkout, or the binary's own copy of it. */
export const PACKAGE_ROOT: string = nativePath.join(import.meta.dirname ?? ".", "..", "..");

/** The path with forward slashes, as all output shows it. */
export function toPosix(path: string, rules: PathRules = nativePath): string {
  return rules.sep === "/" ? path : path.replaceAll("\\", "/");
}

/** A folder with forward slashes and a final one. */
export function asPrefix(folder: string): string {
  return toPosix(folder).replace(/\/?$/, "/");
}

/** The relative path from `from` to `to`, with forward slashes. */
export function relativePosix(from: string, to: string, rules: PathRules = nativePath): string {
  return toPosix(rules.relative(from, to), rules);
}

/** Whether `path` is `folder` or below it, by name alone: links are not followed. */
export function isInside(folder: string, path: string, rules: PathRules = nativePath): boolean {
  const relative = rules.relative(folder, path);
  return relative !== ".." && !relative.startsWith(`..${rules.sep}`) && !rules.isAbsolute(relative);
}

/** A path for a message: relative when it is below the working directory. */
export function displayPath(path: string): string {
  const below = nativePath.isAbsolute(path) && isInside(Deno.cwd(), path);
  return below ? relativePosix(Deno.cwd(), path) || "." : toPosix(path);
}

/** Makes `refuge` the working directory, if that is now in a folder which is about to be removed. */
export function leaveFolder(folder: string, refuge: string): void {
  if (isInside(folder, Deno.cwd())) Deno.chdir(refuge);
}

/** A path to paste into a shell. */
export function shellPath(path: string): string {
  return shellWord(toPosix(path));
}

/** The user's home folder. A scratch container has none. */
export function homeFolder(): string | undefined {
  const home = Deno.build.os === "windows" ? Deno.env.get("USERPROFILE") : Deno.env.get("HOME");
  return home ? nativePath.resolve(home) : undefined;
}

/** A typed path made absolute. A shell leaves the tilde of `--directory=~/app` alone, so that is expanded too. */
export function resolveTyped(path: string): string {
  return nativePath.resolve(withoutLongPrefix(path).replace(/^~(?=[\\/]|$)/, () => homeFolder() ?? "~"));
}

/** The usual spelling of a Windows path such as `\\?\C:\app` or `\\?\UNC\server\share`. */
export function withoutLongPrefix(path: string, rules: PathRules = nativePath): string {
  if (rules.sep === "/") return path;
  return path.replace(/^[\\/]{2}\?[\\/]UNC[\\/]/i, "\\\\").replace(/^[\\/]{2}\?[\\/](?=[a-z]:)/i, "");
}

/** `folder`, then each folder above it. */
export function* ancestors(folder: string): Generator<string> {
  yield folder;
  const parent = nativePath.dirname(folder);
  if (parent !== folder) yield* ancestors(parent);
}
