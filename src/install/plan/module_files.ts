import type { Module, ModuleFile, ModuleSkill, ModuleSource } from "../../modules/mod.ts";
import { sha256 } from "../../system/hash.ts";
import { skillsFolderFor, skillsFolders } from "../request/selection.ts";
import type { Selection } from "../state/lockfile.ts";
import { CONFIG_FOLDER } from "../state/paths.ts";
import { type Content, contentOf } from "../state/snapshot.ts";
import { filesManifest, helpCatalog, skillManifest } from "./csv_manifests.ts";
import { pointerPath, pointerText } from "./launchers.ts";
import { installedBytes, type Wiring } from "./rewrite_commands.ts";

/** Marks what was read from the project and had been edited, so that the edit never passes for what Troupe wrote. */
export interface Edited {
  /** The hash that stays on record for it. */
  recorded?: string;
}

export type WantedFile = Content & Edited;

export interface WantedSkill extends ModuleSkill {
  files: (ModuleFile & Edited)[];
}

/** A module to install. One without a source is made of the files that the project already has. */
export interface WantedModule extends Omit<Module, "name" | "contents" | "source" | "warnings"> {
  source: ModuleSource | null;
  skills: WantedSkill[];
  files: WantedSkill["files"];
}

/** What a module's own files go through, or those of one of its skills. */
export type WiringOf = (module: WantedModule, skill?: WantedSkill) => Wiring;

/** Every file that Troupe would own, by path. */
export function wantedFiles(
  modules: readonly WantedModule[],
  selection: Selection,
  wiringOf: WiringOf,
): Map<string, WantedFile> {
  const wanted = new Map<string, WantedFile>();
  const listed = new Map<string, string>();
  const folders = skillsFolders(selection);
  const content = (file: ModuleFile & Edited, wiring: Wiring): WantedFile => (
    { ...contentOf(installedBytes(file, wiring), file.executable ? 0o755 : undefined), recorded: file.recorded }
  );

  for (const module of modules) {
    const { code, source, skills, files } = module;
    // The manifest has plain SHA-256. The line ends of a kept file are the checkout's doing, and must not show in it.
    const listedHash = ({ bytes, hash, recorded }: WantedFile): string =>
      recorded ?? (source && bytes.includes(13) ? sha256(bytes) : hash);
    for (const file of files.filter(({ path }) => path !== "config.yaml")) {
      const staged = content(file, wiringOf(module));
      wanted.set(`${CONFIG_FOLDER}/${code}/${file.path}`, staged);
      listed.set(`${code}/${file.path}`, listedHash(staged));
    }
    for (const skill of skills) {
      const wiring = wiringOf(module, skill);
      for (const file of skill.files) {
        const installed = content(file, wiring);
        for (const folder of folders) wanted.set(`${folder}/${skill.name}/${file.path}`, installed);
        listed.set(`${code}/${skill.path}/${file.path}`, listedHash(installed));
      }
      for (const tool of selection.tools) {
        const text = pointerText(tool, skill, skillsFolderFor(tool, selection.global));
        if (text) wanted.set(pointerPath(tool, skill.name)!, contentOf(text));
      }
    }
  }
  wanted.set(`${CONFIG_FOLDER}/_config/skill-manifest.csv`, contentOf(skillManifest(modules)));
  wanted.set(`${CONFIG_FOLDER}/_config/files-manifest.csv`, contentOf(filesManifest(listed)));
  wanted.set(`${CONFIG_FOLDER}/_config/bmad-help.csv`, contentOf(helpCatalog(modules, selection.skills !== null)));
  return wanted;
}
