// What was last written. The lock says what the team's files should be; two records that stay on this machine add what
// the lock cannot know: the files that an older lock left here, and those in a home folder, which projects share.

import { join } from "node:path";
import { isUneditedMirror, mirrorFile } from "../../config/mirrors.ts";
import { decodeText } from "../../formats/encoding.ts";
import { toPosix } from "../../fs/paths.ts";
import { isFile } from "../../fs/read.ts";
import { type FileChange, type Plan, planRewrite } from "../plan/compare.ts";
import { skillsFolders } from "../request/selection.ts";
import { isOwnablePath, type Lockfile, type Selection } from "./lockfile.ts";
import { CONFIG_FOLDER, HOME_RECORD, isHomePath, isSafePath, isWithin, LOCK_FILE, STATE_FOLDER } from "./paths.ts";
import { checkHashes, expect, formatRecord, isJson, isStringList, readRecord } from "./records.ts";
import type { ProjectSnapshot } from "./snapshot.ts";

const LOCAL_RECORD = `${STATE_FOLDER}/written.json`;
const HINT = "Delete that file, then run `troupe update --force`.";

interface HomeRecord {
  /** The skills that each project, by its root, has in this folder. */
  projects: Record<string, string[]>;
  /** By their paths within the folder. */
  files: Record<string, string>;
}

export class OwnedFiles {
  readonly #local: Record<string, string>;
  readonly #homes = new Map<string, HomeRecord>();
  readonly #project: string;

  /** Of two `homeFolders` that are one through a link, the first is used. */
  constructor(
    private readonly snapshot: ProjectSnapshot,
    private readonly lock: Lockfile | undefined,
    homeFolders: readonly string[],
  ) {
    const local = readRecord(snapshot.absolute(LOCAL_RECORD), HINT, (it) => checkHashes(it.files, isOwnablePath));
    this.#local = local ?? {};
    this.#project = toPosix(snapshot.folder(".").location);
    for (const [, [folder]] of Map.groupBy(homeFolders, (folder) => snapshot.folder(folder).location)) {
      this.#homes.set(folder, readHomeRecord(snapshot, folder));
    }
  }

  /** Whether this project has been installed into a home folder on this machine. */
  get isAtHome(): boolean {
    return [...this.#homes.values()].some(({ projects }) => Object.hasOwn(projects, this.#project));
  }

  /** The hash that each of this project's files should have. */
  expected(): Map<string, string> {
    const atHome = [...this.#homes].flatMap(([folder, { projects, files }]) =>
      Object.entries(files).filter(([path]) => projects[this.#project]?.includes(skillOf(path)))
        .map(([path, hash]): [string, string] => [`${folder}/${path}`, hash])
    );
    return new Map([...Object.entries(this.lock?.files ?? {}), ...atHome]);
  }

  /** The files that this project may replace or remove, with their unedited hashes. */
  written(isWanted: (path: string) => boolean = () => false): Map<string, string[]> {
    const written = new Map<string, string[]>();
    const add = (path: string, hash: string): unknown => written.set(path, [...written.get(path) ?? [], hash]);
    for (const files of [this.lock?.files ?? {}, this.#local]) for (const path in files) add(path, files[path]);
    for (const [folder, record] of this.#homes) {
      const shared = new Set(Object.values(this.#others(record)).flat());
      for (const [path, hash] of Object.entries(record.files)) {
        if (!shared.has(skillOf(path)) || isWanted(`${folder}/${path}`)) add(`${folder}/${path}`, hash);
      }
    }
    return written;
  }

  /** The changes that record `owned` as ours once `plan` is carried out. A file that it keeps, keeps its hash. */
  planRecords(owned: ReadonlyMap<string, string>, { kept }: Plan): FileChange[] {
    const edited = new Set(kept.map(({ path }) => path));
    const earlier = this.written((path) => owned.has(path));
    const entries = [...owned].map(([path, hash]) => [path, edited.has(path) && earlier.get(path)?.at(-1) || hash]);
    // An edited file that outlives its skill is still ours, for `--force` or for the skill's return.
    const stranded = kept.filter(({ path, reason }) => reason === "edited" && !owned.has(path) && earlier.has(path))
      .map(({ path }) => [path, earlier.get(path)!.at(-1)!]);
    const local = [...entries, ...stranded].filter(([path]) => !isHomePath(path));
    const changes = planRewrite(this.snapshot, LOCAL_RECORD, recordOf(local, {}));

    for (const [folder, record] of this.#homes) {
      const own = entries.filter(([path]) => isWithin(folder, path))
        .map(([path, hash]) => [path.slice(folder.length + 1), hash]);
      const theirs = Object.entries(record.files).filter(([path]) => !earlier.has(`${folder}/${path}`));
      const projects = this.#others(record);
      if (own.length) projects[this.#project] = [...new Set(own.map(([path]) => skillOf(path)))];
      const sorted = Object.fromEntries(Object.entries(projects).sort());
      changes.push(
        ...planRewrite(this.snapshot, `${folder}/${HOME_RECORD}`, recordOf([...theirs, ...own], { projects: sorted })),
      );
    }
    return changes;
  }

  /** A project that has been deleted holds on to nothing. */
  #others({ projects }: HomeRecord): HomeRecord["projects"] {
    const others = Object.entries(projects).filter(([root]) => root !== this.#project && isFile(join(root, LOCK_FILE)));
    return Object.fromEntries(others);
  }
}

/** The tools' home folders that these choices use, in order. */
export function homeFoldersOf(...selections: (Selection | undefined)[]): string[] {
  return [...new Set(selections.flatMap((selection) => selection?.global ? skillsFolders(selection) : []))];
}

export function mirrorPath(code: string): string {
  return toPosix(mirrorFile(CONFIG_FOLDER, code));
}

/** A mirror is in no record, since it holds personal values. Its own checksum says whether it is unedited. */
export function mirrorHashes(snapshot: ProjectSnapshot, path: string): string[] {
  const { content } = snapshot.find(path);
  return content && isUneditedMirror(decodeText(content.bytes).text) ? [content.hash] : [];
}

function readHomeRecord(snapshot: ProjectSnapshot, folder: string): HomeRecord {
  const record = readRecord(snapshot.absolute(`${folder}/${HOME_RECORD}`), HINT, ({ projects, files }) => {
    expect(isJson(projects) && Object.values(projects).every(isStringList), "its projects are damaged");
    const allowed = (path: string): boolean => isSafePath(`${folder}/${path}`);
    return { projects: projects as HomeRecord["projects"], files: checkHashes(files, allowed) };
  });
  return record ?? { projects: {}, files: {} };
}

function recordOf(files: string[][], rest: object): string | undefined {
  return files.length ? formatRecord({ ...rest, files: Object.fromEntries(files.toSorted()) }) : undefined;
}

function skillOf(path: string): string {
  return path.split("/")[0];
}
