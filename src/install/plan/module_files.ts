import { possibleFolders } from "../../config/tools.ts";
import type { Module, ModuleFile, ModuleSkill, ModuleSource } from "../../modules/mod.ts";
import { sha256 } from "../../system/hash.ts";
import type { InstallRequest } from "../request/request.ts";
import { skillsFolderFor, skillsFolders } from "../request/selection.ts";
import { CONFIG_FOLDER } from "../state/paths.ts";
import { CARRIAGE_RETURN, type Content, contentOf } from "../state/snapshot.ts";
import { filesManifest, mergedHelpCatalogue, skillManifest } from "./csv_manifests.ts";
import { hasRetiredLaunchers, launcherPath, launcherText } from "./launchers.ts";
import { type CommandRewrite, installedBytes } from "./rewrite_commands.ts";

interface Edited {
  /** For an edited file read from the project: the hash to keep on record, so that it still counts as edited. */
  originalHash?: string;
}

export type WantedFile = Content & Edited;

interface WantedSkill extends ModuleSkill {
  files: (ModuleFile & Edited)[];
}

/** A module to install. One without a source is made of the files that the project already has. */
export interface WantedModule extends Omit<Module, "name" | "contents" | "source" | "warnings"> {
  source: ModuleSource | null;
  skills: WantedSkill[];
  files: WantedSkill["files"];
}

/** How commands are rewritten in a module's own files, or in those of one of its skills. */
export type RewriteOf = (module: WantedModule, skill?: WantedSkill) => CommandRewrite;

/** The modules' files, launchers and CSV manifests, by path. */
export function wantedFiles(
  { modules, selection, frozen }: InstallRequest,
  rewriteOf: RewriteOf,
): Map<string, WantedFile> {
  const wanted = new Map<string, WantedFile>();
  const listed = new Map<string, string>();
  // `--frozen` follows the lockfile, which may be older than a tool's move to another folder.
  const folders = frozen && !selection.global ? possibleFolders(false, selection.tools) : skillsFolders(selection);

  for (const module of modules) {
    const { code, source } = module;
    /** Adds a file at each of its `paths`, and lists it in the files manifest under `name`. */
    const add = (file: ModuleFile & Edited, rewrite: CommandRewrite, name: string, paths: string[]): void => {
      const { executable, originalHash } = file;
      const { bytes, hash, mode } = contentOf(installedBytes(file, rewrite), executable ? 0o755 : undefined);
      for (const path of paths) wanted.set(path, { bytes, hash, mode, originalHash });
      // The manifest has plain SHA-256, except that a vendored file's line ends depend on the checkout.
      listed.set(`${code}/${name}`, originalHash ?? (source && bytes.includes(CARRIAGE_RETURN) ? sha256(bytes) : hash));
    };
    for (const file of module.files) {
      if (file.path !== "config.yaml") {
        add(file, rewriteOf(module), file.path, [`${CONFIG_FOLDER}/${code}/${file.path}`]);
      }
    }
    for (const skill of module.skills) {
      const rewrite = rewriteOf(module, skill);
      for (const file of skill.files) {
        add(
          file,
          rewrite,
          `${skill.path}/${file.path}`,
          folders.map((folder) => `${folder}/${skill.name}/${file.path}`),
        );
      }
      for (const tool of selection.tools) {
        if (hasRetiredLaunchers(tool) && !frozen) continue;
        const path = launcherPath(tool, skill.name);
        const text = launcherText(tool, skill, skillsFolderFor(tool, selection.global));
        if (path && text) wanted.set(path, contentOf(text));
      }
    }
  }
  wanted.set(`${CONFIG_FOLDER}/_config/skill-manifest.csv`, contentOf(skillManifest(modules)));
  wanted.set(`${CONFIG_FOLDER}/_config/files-manifest.csv`, contentOf(filesManifest(listed)));
  wanted.set(
    `${CONFIG_FOLDER}/_config/bmad-help.csv`,
    contentOf(mergedHelpCatalogue(modules, selection.skills !== null)),
  );
  return wanted;
}
