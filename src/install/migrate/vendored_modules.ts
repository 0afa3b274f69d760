// A vendored module, or one whose source is out of reach, is read from the files that the project has.

import { nodeAt, type TableNode } from "../../formats/tree.ts";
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
import { readTable } from "./bmad_install.ts";

/** The hash of each file that the project owns. */
type Expected = ReadonlyMap<string, string>;

/** The module, put together from its installed files. It can be copied to a new tool's folder or removed like any other. */
export function readInstalledModule(snapshot: ProjectSnapshot, locked: LockedModule, expected: Expected): WantedModule {
  const { code, version } = locked;
  const rows = readTable(snapshot.absolute(CONFIG_FOLDER), "skill-manifest.csv");
  // Grouped by skill name, or else by a folder such as `_bmad/bmm/`.
  const groups = Map.groupBy(expected, ([path]) => skillNameOf(path) ?? `${path.split("/", 2).join("/")}/`);

  const readFiles = (group: string): WantedModule["files"] => {
    const files = new Map<string, WantedModule["files"][number]>();
    for (const [path, hash] of groups.get(group) ?? []) {
      const content = snapshot.content(path);
      const name = pathWithin(path);
      const originalHash = content?.hash === hash ? undefined : hash;
      // Of several tools' copies, an unedited one is best.
      if (!content || (files.has(name) && originalHash)) continue;
      const executable = ((content.mode ?? 0) & 0o100) !== 0;
      files.set(name, { path: name, bytes: content.bytes, executable, origin: snapshot.absolute(path), originalHash });
    }
    return [...files.values()];
  };

  const files = readFiles(`${CONFIG_FOLDER}/${code}/`);
  const skills = locked.skills.map((name) => {
    const row = rows.find((candidate) => candidate.name === name);
    const path = /^[^/]+\/[^/]+\/(.+)\/SKILL\.md$/.exec(row?.path ?? "")?.[1] ?? name;
    return { name, description: row?.description ?? name, shim: false, path, files: readFiles(name) };
  }).filter((skill) => skill.files.length);
  const help = files.find(({ path }) => path === HELP_FILE);
  const definition = parseDefinition(`code: "${code}"`, code);
  return { code, version, source: null, definition, help: help ? textOf(help) : "", removals: [], skills, files };
}

export function isVendored(modules: readonly WantedModule[], code: string): boolean {
  return modules.some((module) => module.code === code && !module.source);
}

/** Refuses to go on without a file that no source can supply. Else a clone would drop it from the lockfile. */
export function requireAllFiles(
  snapshot: ProjectSnapshot,
  locked: LockedModule,
  module: WantedModule,
  expected: Expected,
): void {
  const lost = expected.keys().find((path) => {
    if (!belongsToModule(locked, path)) return false;
    const name = skillNameOf(path);
    const files = name ? module.skills.find((skill) => skill.name === name)?.files : module.files;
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
 * A project keeps no `module.yaml`, so a vendored module takes its questions from the embedded module of the same code:
 * the personal ones, which a clone has to answer, and those that the project has answered.
 */
export function vendoredDefinition({ code, definition }: WantedModule, stored: TableNode): ModuleDefinition {
  if (!embeddedCodes().includes(code)) return definition;
  const { questions, directories } = embeddedModule(code).definition;
  const asked = questions.filter(({ key, scope }) => scope === "user" || nodeAt(stored, settingPath(code, key)));
  return { ...definition, questions: asked, directories };
}

/** A file's path in its skill, or else in its module. */
export function pathWithin(path: string): string {
  return path.slice((skillFolderAround(path) ?? path.split("/", 2).join("/")).length + 1);
}
