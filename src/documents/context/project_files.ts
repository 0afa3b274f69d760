// The files that instructions can name: those that are there now, and those that were at the stamp's commit.

import { dirname, join, resolve } from "node:path";
import { globToRegExp } from "../../formats/glob.ts";
import { findFiles } from "../../fs/find.ts";
import { IgnoreRules } from "../../fs/ignore.ts";
import { ancestors, asPrefix, isInside, relativePosix, toPosix } from "../../fs/paths.ts";
import { gitDiff, WORKING_TREE } from "../../git/diff.ts";
import type { Repository } from "../../git/repository.ts";
import { targetExists } from "../../markdown/links.ts";

/** What became of a path since a commit. */
export interface PathFate {
  /** From the root. A path that was deleted has none. */
  renamedTo?: string;
  isFolder?: boolean;
}

/** A file that is gone since a commit. Paths start at the root. */
interface GoneFile extends PathFate {
  path: string;
}

/** Looks a path up in the ways that people write one: from a base folder, as the end of a longer path, or as a glob. */
export class ProjectFiles {
  #files?: string[];
  #gone?: GoneFile[];

  /** `bases` are the folders that a path may start from. `since` is the commit to compare with. */
  constructor(
    private readonly root: string,
    private readonly bases: readonly string[],
    private readonly since?: { repository: Repository; commit: string },
  ) {}

  /** Whether the path leads somewhere from one of the bases. */
  has(path: string): boolean {
    return this.bases.some((base) => targetExists(resolve(base, path)));
  }

  /** Whether some file or folder of the project ends in this path, or matches it as a glob. */
  hasMatch(path: string): boolean {
    const pattern = endingPattern(path);
    // Looking for the plain start first is many times faster than the pattern.
    const [start] = path.split(/[*?[]/);
    this.#files ??= findFiles(this.root);
    return this.#files.some((file) => file.includes(start) && pattern.test(file));
  }

  /** What became of a path that was there at the commit; `undefined` if it was not. */
  fateOf(path: string): PathFate | undefined {
    for (const base of this.bases) {
      const fate = this.#fateFromRoot(relativePosix(this.root, resolve(base, path)));
      if (fate) return fate;
    }
  }

  /** The same for a path that was the end of a longer one, or a glob. */
  fateOfMatch(path: string): PathFate | undefined {
    const pattern = endingPattern(path);
    const matched = this.#goneFiles().map((file) => pattern.exec(file.path)?.[1]).find(Boolean);
    return matched ? this.#fateFromRoot(matched) : undefined;
  }

  /** Whether git ignores the path, as it does what a build or a developer makes. */
  isIgnored(path: string): boolean {
    return this.bases.some((base) => {
      const target = resolve(base, path);
      return ancestors(target).some((place) =>
        place !== this.root && isInside(this.root, place) &&
        IgnoreRules.above(dirname(place)).entering(dirname(place)).ignores(toPosix(place), true)
      );
    });
  }

  #fateFromRoot(path: string): PathFate | undefined {
    const gone = this.#goneFiles();
    const file = gone.find((candidate) => candidate.path === path);
    if (file) return file;

    const prefix = asPrefix(path);
    const below = gone.filter((candidate) => candidate.path.startsWith(prefix));
    if (!below.length) return undefined;
    // A folder has moved to where most of its files went.
    const destinations = below.flatMap(({ path: old, renamedTo }) => {
      const rest = old.slice(prefix.length);
      return renamedTo?.endsWith(`/${rest}`) ? [renamedTo.slice(0, -rest.length)] : [];
    });
    const [commonest] = [...Map.groupBy(destinations, (folder) => folder).values()].sort((a, b) => b.length - a.length);
    return { renamedTo: commonest?.[0], isFolder: true };
  }

  #goneFiles(): GoneFile[] {
    if (this.#gone || !this.since) return this.#gone ?? [];
    const { repository, commit } = this.since;
    const fromRoot = (path: string): string => relativePosix(this.root, join(repository.top, path));
    this.#gone = [];
    for (const { status, path, from } of gitDiff(repository, commit, WORKING_TREE, { namesOnly: true })) {
      if (status === "deleted") this.#gone.push({ path: fromRoot(path) });
      if (status === "renamed" && from) this.#gone.push({ path: fromRoot(from), renamedTo: fromRoot(path) });
    }
    return this.#gone;
  }
}

/** Matches the files that end in `path` or stand below a folder that does. It captures up to the end of `path`. */
function endingPattern(path: string): RegExp {
  const name = path.replace(/\/$/, "");
  const source = /[*?]/.test(name) ? globToRegExp(name).source.slice(1, -1) : RegExp.escape(name);
  return new RegExp(`^((?:.*/)?${source})(?:/|$)`, "s");
}
