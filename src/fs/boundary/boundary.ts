// The one rule for which files a command may read, write, list or remove. docs/security.md has the reasons.
//
// A command starts with access to nothing. Its project, and what the user chose, are added as they become known. Every
// function of fs/ that touches content asks here first.

import { dirname, join } from "node:path";
import { notice } from "../../system/notices.ts";
import { LinkResolver } from "../links.ts";
import { isInside, PACKAGE_ROOT } from "../paths.ts";
import { isFolder } from "../stat.ts";
import { isBesideProject } from "./beside.ts";
import { Boundary, type BoundaryError, isInAny } from "./rules.ts";

const EMBEDDED = ["skills", "src/dashboard/assets", ".cache/build.json"].map((path) => join(PACKAGE_ROOT, path));

// A plain variable, because Deno's AsyncLocalStorage leaks a store out of a dynamic import.
let current: Boundary | undefined;
let asyncRuns = 0;

/** Runs synchronous work inside a boundary of its own. Build scripts run without one. */
export function withBoundary<T>(work: () => T): T {
  const outer = current;
  current = new Boundary();
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** The same for a command, or an install through the library. Runs that overlap in one process share a boundary. */
export async function withAsyncBoundary<T>(work: () => Promise<T>): Promise<T> {
  if (asyncRuns++ === 0) current = new Boundary();
  forgetLinks();
  try {
    return await work();
  } finally {
    if (--asyncRuns === 0) current = undefined;
  }
}

/** Allows a project's folder, apart from `.git`, and whatever the user has trusted that project with. */
export function allowProject(root: string): void {
  current?.add(current.projects, root);
}

/** Allows a place that no project's file had a say in, such as a temporary folder. */
export function allowOwn(path: string): void {
  current?.add(current.own, path);
}

/** Allows a path that the user chose, unless a link of a repository is on the way to it. */
export function allowNamed(path: string): void {
  current?.named.add(path);
}

/** Allows a path from the project's configuration, if it is beside the project. */
export function allowConfigured(path: string, root: string): void {
  if (isInside(root, path)) return;
  if (isBesideProject(path, root)) allowNamed(path);
  else current?.configured.add(path);
}

/** Like {@linkcode allowNamed}. A file brings its folder, where its lock and its shards are. */
export function allowTyped(path: string): void {
  try {
    allowNamed(isFolder(path) ? path : dirname(path));
  } catch {
    // The word is no usable path, which its command will say.
  }
}

/** Whether the user has allowed this real location with `troupe trust`. */
export function isTrusted(location: string): boolean {
  return current?.isTrusted(location) ?? false;
}

/** The command for a hint, with which the user allows `place`. */
export function trustCommand(place: string): string {
  return (current ?? new Boundary()).trustCommand(place);
}

/** Why the command may not use what `path` leads to, if it may not. */
export function accessRefusal(path: string): BoundaryError | undefined {
  if (!current || isEmbedded(path)) return undefined;
  return current.refusal(path, current.resolver.resolve(path));
}

/** Throws unless the command may use what `path` leads to. */
export function checkAccess(path: string): void {
  const refusal = accessRefusal(path);
  if (refusal) throw refusal;
}

/** For a search that can go on without `path`: a refusal becomes a notice. */
export function isAllowedOrNoted(path: string): boolean {
  const refusal = accessRefusal(path);
  if (refusal) notice(`${refusal.message}, so it is left out. ${refusal.hint}`, "left out");
  return !refusal;
}

/** Like {@linkcode checkAccess}, for creating, renaming and removing, which do not follow a link at `path` itself. */
export function checkEntryAccess(path: string): void {
  const refusal = current?.refusal(path, current.resolver.entry(path));
  if (refusal) throw refusal;
}

/** Call this after removing something that may have been a link, or may have held one. */
export function forgetLinks(): void {
  if (current) current.resolver = new LinkResolver();
}

function isEmbedded(path: string): boolean {
  return EMBEDDED.some((start) => path.startsWith(start)) && isInAny(EMBEDDED, join(path));
}
