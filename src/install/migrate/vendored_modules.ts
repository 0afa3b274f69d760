// A module that has no source, or none in reach, lives on as the files that the project has.

import { parseCsvRecords } from "../../formats/csv.ts";
import { nodeAt, type TableNode } from "../../formats/tree.ts";
import { readTextIfPresent } from "../../fs/read.ts";
import {
  embeddedCodes,
  embeddedModule,
  HELP_FILE,
  type ModuleDefinition,
  parseDefinition,
  textOf,
} from "../../modules/mod.ts";
import { TroupeError } from "../../system/errors.ts";
import type { WantedModule } from "../plan/module_files.ts";
import { settingPath } from "../request/answers.ts";
import type { LockedModule } from "../state/lockfile.ts";
import { belongsToModule, CONFIG_FOLDER, skillFolderAround, skillNameOf } from "../state/paths.ts";
import type { ProjectSnapshot } from "../state/snapshot.ts";

/** The hash of each file that the project owns. */
type Expected = ReadonlyMap<string, string>;

/** The module, put together from its installed files. It can be copied to a new tool's folder or removed like any other. */
export function keptModule(snapshot: ProjectSnapshot, locked: LockedModule, expected: Expected): WantedModule {
  const { code, version } = locked;
  const manifest = readTextIfPresent(snapshot.absolute(`${CONFIG_FOLDER}/_config/skill-manifest.csv`));
  const rows = manifest ? parseCsvRecords(manifest.text, manifest.path) : [];
  const homes = Map.groupBy(expected, ([path]) => skillNameOf(path) ?? `${path.split("/", 2).join("/")}/`);

  const gather = (home: string): WantedModule["files"] => {
    const files = new Map<string, WantedModule["files"][number]>();
    for (const [path, hash] of homes.get(home) ?? []) {
      const { content } = snapshot.find(path);
      const name = pathWithin(path);
      const recorded = content?.hash === hash ? undefined : hash;
      // Of several tools' copies, an unedited one is best.
      if (!content || (files.has(name) && recorded)) continue;
      const executable = ((content.mode ?? 0) & 0o100) !== 0;
      files.set(name, { path: name, bytes: content.bytes, executable, origin: snapshot.absolute(path), recorded });
    }
    return [...files.values()];
  };

  const files = gather(`${CONFIG_FOLDER}/${code}/`);
  const skills = locked.skills.map((name) => {
    const row = rows.find((candidate) => candidate.name === name);
    const path = /^[^/]+\/[^/]+\/(.+)\/SKILL\.md$/.exec(row?.path ?? "")?.[1] ?? name;
    return { name, description: row?.description ?? name, shim: false, path, files: gather(name) };
  }).filter((skill) => skill.files.length);
  const help = files.find(({ path }) => path === HELP_FILE);
  const definition = parseDefinition(`code: "${code}"`, code);
  return { code, version, source: null, definition, help: help ? textOf(help) : "", removals: [], skills, files };
}

export function isKept(modules: readonly WantedModule[], code: string): boolean {
  return modules.some((module) => module.code === code && !module.source);
}

/** Refuses to go on without a file that no source can supply. A clone that lacks it must not strike it from the lock. */
export function requireWhole(
  snapshot: ProjectSnapshot,
  locked: LockedModule,
  kept: WantedModule,
  expected: Expected,
): void {
  const lost = expected.keys().find((path) => {
    if (!belongsToModule(locked.code, locked.skills, path)) return false;
    const name = skillNameOf(path);
    const files = name ? kept.skills.find((skill) => skill.name === name)?.files : kept.files;
    return !files?.some((file) => file.path === pathWithin(path));
  });
  if (!lost) return;
  throw new TroupeError(`Cannot restore it: the module ${locked.code} came with the project, and has no source`, {
    file: snapshot.absolute(lost),
    hint: "Restore it from git, or give `troupe update` the module's package with --custom-source, " +
      "--replace for Troupe's skills, or --force to do without the file.",
  });
}

/**
 * A project keeps no `module.yaml`, so Troupe's module of the same code lends its questions: the personal ones, which a
 * clone has to answer, and those that the project has answered.
 */
export function keptDefinition({ code, definition }: WantedModule, stored: TableNode): ModuleDefinition {
  if (!embeddedCodes().includes(code)) return definition;
  const { questions, directories } = embeddedModule(code).definition;
  const lent = questions.filter(({ key, scope }) => scope === "user" || nodeAt(stored, settingPath(code, key)));
  return { ...definition, questions: lent, directories };
}

/** A file's path in its skill, or else in its module. */
export function pathWithin(path: string): string {
  return path.slice((skillFolderAround(path) ?? path.split("/", 2).join("/")).length + 1);
}
