// Which files the installer wrote. The lockfile lists the team's. Two records on this machine add the files that an
// older lockfile left here, and those in a home folder, which projects share.

import { join } from "node:path";
import { isUneditedMirror, mirrorFile } from "../../config/mirrors.ts";
import { expandHomePath, possibleFolders } from "../../config/tools.ts";
import { decodeText } from "../../formats/encoding.ts";
import { toPosix } from "../../fs/paths.ts";
import { isFile } from "../../fs/stat.ts";
import { type FileChange, type KeptFile, planRewrite } from "../plan/compare.ts";
import { skillsFolders } from "../request/selection.ts";
import { matchesWithoutBriefing } from "../tool_settings/injected_briefing.ts";
import { isOwnablePath, type Lockfile, type Selection } from "./lockfile.ts";
import { CONFIG_FOLDER, HOME_RECORD, isAllowedPath, isHomePath, LOCKFILE, STATE_FOLDER } from "./paths.ts";
import { matchesBeforeRewiring, matchesListedHash } from "./recorded_hashes.ts";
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

  /** It covers the home folders that the lockfile uses, and those of a new `selection`. */
  constructor(private readonly snapshot: ProjectSnapshot, private readonly lockfile?: Lockfile, selection?: Selection) {
    const local = readRecord(snapshot.absolute(LOCAL_RECORD), HINT, (it) => checkHashes(it.files, isOwnablePath));
    this.#local = local ?? {};
    this.#project = toPosix(snapshot.folder(".").location);
    // Of two folders that are one through a link, the first is used.
    const homeFolders = Map.groupBy(homeFoldersOf(selection, lockfile), (folder) => snapshot.folder(folder).location);
    for (const [folder] of homeFolders.values()) {
      this.#homes.set(folder, readHomeRecord(snapshot, folder));
    }
  }

  /** Whether this project has been installed into a home folder on this machine. */
  get isInHomeFolder(): boolean {
    return [...this.#homes.values()].some(({ projects }) => Object.hasOwn(projects, this.#project));
  }

  /** The hash that each of this project's files should have. A file whose differences are no edit has its own. */
  expected(): Map<string, string> {
    return new Map(this.recorded().entries().map(([path, hash]) => [path, this.#currentHash(path, hash)]));
  }

  /** The hashes as the records have them. */
  recorded(): Map<string, string> {
    const expected = new Map(Object.entries(this.lockfile?.files ?? {}));
    for (const [folder, { projects, files }] of this.#homes) {
      const skills = projects[this.#project] ?? [];
      for (const path in files) if (skills.includes(skillOf(path))) expected.set(`${folder}/${path}`, files[path]);
    }
    return expected;
  }

  /** The files that this project may replace or remove, with their hashes. A shared skill counts only if `isWanted`. */
  uneditedHashes(isWanted: (path: string) => boolean = () => false): Map<string, string[]> {
    const hashes = new Map<string, string[]>();
    const add = (path: string, hash: string): unknown => hashes.set(path, [...hashes.get(path) ?? [], hash]);
    for (const files of [this.lockfile?.files ?? {}, this.#local]) {
      for (const path in files) add(path, this.#currentHash(path, files[path]));
    }
    for (const [folder, record] of this.#homes) {
      const shared = new Set(Object.values(this.#otherProjects(record)).flat());
      for (const [path, hash] of Object.entries(record.files)) {
        if (!shared.has(skillOf(path)) || isWanted(`${folder}/${path}`)) add(`${folder}/${path}`, hash);
      }
    }
    return hashes;
  }

  /** The changes that record the hashes in `owned`. A file that the plan has `kept` keeps its old hash. */
  planRecords(owned: ReadonlyMap<string, string>, kept: readonly KeptFile[]): FileChange[] {
    const oldHashes = this.uneditedHashes((path) => owned.has(path));
    const hashes = new Map(owned);
    for (const { path, reason } of kept) {
      const oldHash = oldHashes.get(path)?.at(-1);
      // An edited file that outlives its skill is still owned, for `--force` or for the skill's return.
      const staysOwned = owned.has(path) || (reason === "edited" && !isHomePath(path));
      if (oldHash && staysOwned) hashes.set(path, oldHash);
    }
    const changes = this.#planRecord(LOCAL_RECORD, [...hashes].filter(([path]) => !isHomePath(path)));

    for (const [folder, record] of this.#homes) {
      const own = [...hashes].filter(([path]) => path.startsWith(`${folder}/`))
        .map(([path, hash]) => [path.slice(folder.length + 1), hash]);
      const others = Object.entries(record.files).filter(([path]) => !oldHashes.has(`${folder}/${path}`));
      const projects = this.#otherProjects(record);
      if (own.length) projects[this.#project] = [...new Set(own.map(([path]) => skillOf(path)))];
      const sorted = Object.fromEntries(Object.entries(projects).sort());
      changes.push(...this.#planRecord(`${folder}/${HOME_RECORD}`, [...others, ...own], sorted));
    }
    return changes;
  }

  /** The hash of the file as it stands, if it differs from `hash` only by line ends or by what Troupe put in. */
  #currentHash(path: string, hash: string): string {
    const content = this.snapshot.content(path);
    if (!content) return hash;
    const command = this.lockfile?.command;
    const isUnedited = matchesListedHash(content, hash) || matchesWithoutBriefing(path, content, hash) ||
      (command && matchesBeforeRewiring(content, hash, command));
    return isUnedited ? content.hash : hash;
  }

  /** A record without files is removed. */
  #planRecord(path: string, files: string[][], projects?: HomeRecord["projects"]): FileChange[] {
    const text = files.length ? formatRecord({ projects, files: Object.fromEntries(files.toSorted()) }) : undefined;
    return planRewrite(this.snapshot, path, text);
  }

  /** The other projects that use this folder, without those whose lockfile is gone. */
  #otherProjects({ projects }: HomeRecord): HomeRecord["projects"] {
    const others = Object.entries(projects).filter(([root]) => root !== this.#project && isFile(join(root, LOCKFILE)));
    return Object.fromEntries(others);
  }
}

/** The tools' home folders that these selections use, then those that an earlier install left a record in. */
export function homeFoldersOf(...selections: (Selection | undefined)[]): string[] {
  const tools = selections.flatMap((selection) => selection?.global ? selection.tools : []);
  const recorded = possibleFolders(true, tools).filter((folder) => {
    const record = expandHomePath(`${folder}/${HOME_RECORD}`);
    return record !== undefined && isFile(record);
  });
  const folders = [...skillsFolders({ tools, global: true }), ...recorded];
  // A variable may name the usual folder.
  return [...Map.groupBy(folders, (folder) => expandHomePath(folder) ?? folder).values()].map(([first]) => first);
}

export function mirrorPath(code: string): string {
  return toPosix(mirrorFile(CONFIG_FOLDER, code));
}

/** A mirror is in no record, since it holds personal values. Its own checksum says whether it is unedited. */
export function mirrorHashes(snapshot: ProjectSnapshot, path: string): string[] {
  const content = snapshot.content(path);
  return content && isUneditedMirror(decodeText(content.bytes).text) ? [content.hash] : [];
}

function readHomeRecord(snapshot: ProjectSnapshot, folder: string): HomeRecord {
  const record = readRecord(snapshot.absolute(`${folder}/${HOME_RECORD}`), HINT, ({ projects, files }) => {
    expect(isJson(projects) && Object.values(projects).every(isStringList), "its projects are damaged");
    const allowed = (path: string): boolean => isAllowedPath(`${folder}/${path}`);
    return { projects: projects as HomeRecord["projects"], files: checkHashes(files, allowed) };
  });
  return record ?? { projects: {}, files: {} };
}

function skillOf(path: string): string {
  return path.split("/")[0];
}
