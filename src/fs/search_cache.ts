import { dirname, join } from "node:path";
import { readableEntries } from "./find.ts";
import { withFolderLock } from "./flock.ts";
import { linkAtCache } from "./links.ts";
import { readTextIfPresent } from "./read.ts";
import { stat } from "./stat.ts";
import type { FolderEntry } from "./walk.ts";
import { writeAtomic } from "./write.ts";

/** When the folder last changed, then its entries of interest: a folder's name ends in `/`. */
type Listing = [changed: number, ...names: string[]];

/** A search that reads fewer entries than this is fast enough without a cache. */
const MIN_ENTRIES_TO_SAVE = 5000;
/** A folder that changed this recently is not cached: a coarse clock could hide its next change. */
const SETTLING_MS = 2000;

/**
 * Speeds up a repeated search of a large tree for one file name. A folder's time changes whenever an entry comes or
 * goes, so an unchanged folder need not be read again. A damaged or lost cache costs one full search.
 */
export class SearchCache {
  readonly #known = new Map<string, Listing>();
  readonly #seen = new Map<string, Listing>();
  readonly #file: string;
  readonly #started = Date.now();
  #entriesRead = 0;

  constructor(root: string, private readonly name: string) {
    this.#file = join(root, "_bmad", "render", `.index-${name}.json`);
    try {
      if (!linkAtCache(this.#file)) this.#known = new Map(JSON.parse(readTextIfPresent(this.#file)?.text ?? "[]"));
    } catch {
      // Start without a cache.
    }
  }

  list = (folder: string): FolderEntry[] => {
    const changed = changeTime(folder);
    let listing = this.#known.get(folder);
    if (!Array.isArray(listing) || listing[0] !== changed) {
      const entries = readableEntries(folder);
      this.#entriesRead += entries.length;
      const kept = entries.filter(({ name, isDirectory }) =>
        isDirectory || [this.name, ".gitignore", ".git"].includes(name)
      );
      listing = [changed, ...kept.map(({ name, isDirectory }) => isDirectory ? `${name}/` : name)];
    }
    if (changed < this.#started - SETTLING_MS) this.#seen.set(folder, listing);
    const [, ...names] = listing;
    // Whether a file is a link is not kept, so each is checked as if it were.
    return names.map((name) => ({
      name: name.replace(/\/$/, ""),
      isDirectory: name.endsWith("/"),
      isFile: false,
      isSymlink: true,
    }));
  };

  save(): void {
    if (this.#entriesRead < MIN_ENTRIES_TO_SAVE || linkAtCache(this.#file)) return;
    withFolderLock(dirname(this.#file), () => writeAtomic(this.#file, JSON.stringify([...this.#seen])));
  }
}

/** Unlike the modification time, the change time cannot be set back by an unpacked archive. */
function changeTime(folder: string): number {
  try {
    const { ctime, mtime } = stat(folder) ?? {};
    return Math.max(ctime?.getTime() ?? 0, mtime?.getTime() ?? NaN);
  } catch {
    return NaN;
  }
}
