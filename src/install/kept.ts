import { parseCsvRecords } from "../formats/csv.ts";
import { HELP } from "../modules/assemble.ts";
import { parseDefinition } from "../modules/definition.ts";
import type { ModuleFile } from "../modules/module.ts";
import { textOf } from "../modules/tree.ts";
import { readTextIfPresent } from "../system/read.ts";
import type { LockedModule } from "./lock.ts";
import { CONFIG_FOLDER, skillFolderAround } from "./paths.ts";
import type { Site } from "./site.ts";
import type { WantedModule } from "./wanted.ts";

/**
 * A module that has no source, or none in reach, put together from its installed files. It can then be copied to a new
 * tool's folder or removed like any other. `expected` has the hash of each file that the project owns.
 */
export function keptModule(site: Site, locked: LockedModule, expected: ReadonlyMap<string, string>): WantedModule {
  const { code, version } = locked;
  const manifest = readTextIfPresent(site.absolute(`${CONFIG_FOLDER}/_config/skill-manifest.csv`));
  const rows = manifest ? parseCsvRecords(manifest.text, manifest.path) : [];

  const gather = (folderOf: (path: string) => string | undefined): ModuleFile[] => {
    const files = new Map<string, ModuleFile>();
    for (const [path, hash] of expected) {
      const folder = folderOf(path);
      const content = folder ? site.find(path).content : undefined;
      if (!content) continue;
      const name = path.slice(folder!.length + 1);
      // Of several tools' copies, an unedited one is best.
      if (files.has(name) && content.hash !== hash) continue;
      const executable = ((content.mode ?? 0) & 0o100) !== 0;
      files.set(name, { path: name, bytes: content.bytes, executable, origin: site.absolute(path) });
    }
    return [...files.values()];
  };

  const staged = `${CONFIG_FOLDER}/${code}`;
  const files = gather((path) => path.startsWith(`${staged}/`) ? staged : undefined);
  const skills = locked.skills.map((name) => {
    const row = rows.find((candidate) => candidate.name === name);
    const path = /^[^/]+\/[^/]+\/(.+)\/SKILL\.md$/.exec(row?.path ?? "")?.[1] ?? name;
    const own = gather((path) => skillFolderAround(path)?.endsWith(`/${name}`) ? skillFolderAround(path) : undefined);
    return { name, description: row?.description ?? name, shim: false, path, files: own };
  });
  const help = files.find(({ path }) => path === HELP);
  const definition = parseDefinition(`code: "${code}"`, code);
  return { code, version, source: null, definition, help: help ? textOf(help) : "", removals: [], skills, files };
}
