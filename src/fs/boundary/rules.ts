// What one command has been allowed so far, and the decision on a path.

import { basename, sep } from "node:path";
import { TrackedFiles } from "../../git/tracked.ts";
import { TroupeError } from "../../system/errors.ts";
import { LinkResolver, type ResolvedPath } from "../links.ts";
import { displayPath, isInside, shellPath } from "../paths.ts";
import { readTrust } from "./trust.ts";

/** `.git` in each spelling that some file system takes for it. */
const GIT_FOLDER = /(?:^|[\\/])(?:\.git|git~1)[. ]*(?:[\\/:]|$)/i;

/** A path is outside what the command may touch. */
export class BoundaryError extends TroupeError {
  constructor(path: string, state: string, trustCommand: string) {
    super(`Cannot use it: ${state}`, {
      file: path,
      hint: `If you want this project to use it, run \`${trustCommand}\`.`,
    });
  }
}

export class Boundary {
  resolver = new LinkResolver();
  /** The real locations of the project, and of a worktree's main checkout. */
  readonly projects = new Set<string>();
  /** Real locations that Troupe itself picked, such as its cache. */
  readonly own = new Set<string>();
  /** Paths that the user typed or configured, as they were given. */
  readonly named = new Set<string>();
  /** Folders outside the project that its configuration names. They allow nothing, and only shape a hint. */
  readonly configured = new Set<string>();
  /** Links on the way to the project and to Troupe's own places: the user's, even in a repository of dotfiles. */
  readonly #usersLinks = new Set<string>();
  readonly #tracked = new TrackedFiles();
  #trust?: ReturnType<typeof readTrust>;

  refusal(path: string, resolved: ResolvedPath): BoundaryError | undefined {
    const { location, links } = resolved;
    if (!links.length && isInAny(this.projects, location)) return undefined;
    if (this.isTrusted(location)) return undefined;

    const trackedLink = this.#trackedLink(resolved);
    if (trackedLink && this.#renamesPrivateFile(path, resolved)) {
      return new BoundaryError(
        path,
        `a link in the repository leads to ${displayPath(location)}, which git does not track`,
        this.trustCommand(location),
      );
    }
    if (isInAny(this.projects, location) || this.#isChosen(resolved)) return undefined;
    const end = GIT_FOLDER.test(location) ? "outside the project's files, into .git" : "outside the project";
    const state = trackedLink
      ? `the link ${displayPath(trackedLink)} in the repository leads ${end}`
      : `it leads ${end}`;
    return new BoundaryError(path, state, this.trustCommand(this.#placeToTrust(location, trackedLink)));
  }

  isTrusted(location: string): boolean {
    const trust = this.#trust ??= readTrust();
    // Outside any project, `troupe trust` records the working directory.
    const roots = this.projects.size ? [...this.projects] : [this.resolver.folder(Deno.cwd()).location];
    return roots.some((root) => isInAny(trust.get(root)?.paths ?? [], location));
  }

  /** The command that trusts the project with `place`, when it is run from the working directory. */
  trustCommand(place: string): string {
    const [root] = this.projects;
    const isHere = root === undefined || isInside(root, this.resolver.folder(Deno.cwd()).location);
    return `troupe trust ${shellPath(place)}${isHere ? "" : ` --project-root ${shellPath(root)}`}`;
  }

  /** What the user would want to trust: the whole target of the link, or the whole folder that is configured. */
  #placeToTrust(location: string, link: string | undefined): string {
    const places = link ? [link] : [...this.configured];
    return places.map((place) => this.resolver.resolve(place).location).find((place) => isInside(place, location)) ??
      location;
  }

  /** Whether the path ends in a place that is allowed, and no link of a repository led it there from elsewhere. */
  #isChosen(resolved: ResolvedPath): boolean {
    const places = [...this.own, ...this.named.values().flatMap((path) => this.#withoutTrackedLinks(path))];
    // A link of the user's own, in a place that is allowed, allows its target too.
    for (const link of resolved.links) {
      if (isInAny([...this.projects, ...places], link)) places.push(...this.#withoutTrackedLinks(link));
    }
    const trackedLinks = resolved.links.filter((link) => this.#isRepositoryLink(link));
    return places.some((place) =>
      isInAny([place], resolved.location) &&
      trackedLinks.every((link) =>
        isInside(place, link) || isInAny(this.projects, this.resolver.resolve(link).location)
      )
    );
  }

  /** The real location of `path`, unless a link of a repository is on the way to it. */
  #withoutTrackedLinks(path: string): string[] {
    try {
      const resolved = this.resolver.folder(path);
      return this.#trackedLink(resolved) ? [] : [resolved.location];
    } catch {
      // What cannot be resolved allows nothing. Its own use will say why.
      return [];
    }
  }

  #trackedLink({ links }: ResolvedPath): string | undefined {
    return links.findLast((link) => this.#isRepositoryLink(link));
  }

  #isRepositoryLink(link: string): boolean {
    return !this.#usersLinks.has(link) && this.#tracked.has(link);
  }

  /** Such as `workflow.md` leading to `.env`: inside the project, and still not the repository's to show. */
  #renamesPrivateFile(path: string, { location, info }: ResolvedPath): boolean {
    return !!info?.isFile && basename(location) !== basename(path) && !this.#tracked.has(location);
  }

  add(places: Set<string>, path: string): void {
    const { location, links } = this.resolver.folder(path);
    places.add(location);
    for (const link of links) this.#usersLinks.add(link);
  }
}

/** Whether `location` is in one of these folders, and not in a `.git` below it. */
export function isInAny(folders: Iterable<string>, location: string): boolean {
  for (const folder of folders) {
    // Nearly every path is settled by the quick test of its start.
    const isBelow = location.startsWith(folder + sep) || isInside(folder, location);
    if (isBelow && !GIT_FOLDER.test(location.slice(folder.length))) return true;
  }
  return false;
}
