import type { Module, ModuleFile, ModuleSkill, ModuleSource } from "../../modules/mod.ts";
import { sha256 } from "../../system/hash.ts";
import type { InstallRequest } from "../request/request.ts";
import { skillsFolderFor, skillsFolders } from "../request/selection.ts";
import { CONFIG_FOLDER } from "../state/paths.ts";
import { CARRIAGE_RETURN, type Content, contentOf } from "../state/snapshot.ts";
import { filesManifest, helpCatalog, skillManifest } from "./csv_manifests.ts";
import { launcherPath, launcherText } from "./launchers.ts";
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
export function wantedFiles({ modules, selection }: InstallRequest, rewriteOf: RewriteOf): Map<string, WantedFile> {
  const wanted = new Map<string, WantedFile>();
  const listed = new Map<string, string>();
  const folders = skillsFolders(selection);
  const content = (file: ModuleFile & Edited, rewrite: CommandRewrite): WantedFile => (
    {
      ...contentOf(installedBytes(file, rewrite), file.executable ? 0o755 : undefined),
      originalHash: file.originalHash,
    }
  );

  for (const module of modules) {
    const { code, source, skills, files } = module;
    // The manifest has plain SHA-256. The line ends of a vendored file depend on the checkout, so they must not count.
    const listedHash = ({ bytes, hash, originalHash }: WantedFile): string =>
      originalHash ?? (source && bytes.includes(CARRIAGE_RETURN) ? sha256(bytes) : hash);
    for (const file of files.filter(({ path }) => path !== "config.yaml")) {
      const installed = content(file, rewriteOf(module));
      wanted.set(`${CONFIG_FOLDER}/${code}/${file.path}`, installed);
      listed.set(`${code}/${file.path}`, listedHash(installed));
    }
    for (const skill of skills) {
      const rewrite = rewriteOf(module, skill);
      for (const file of skill.files) {
        const installed = content(file, rewrite);
        for (const folder of folders) wanted.set(`${folder}/${skill.name}/${file.path}`, installed);
        listed.set(`${code}/${skill.path}/${file.path}`, listedHash(installed));
      }
      for (const tool of selection.tools) {
        const path = launcherPath(tool, skill.name);
        const text = launcherText(tool, skill, skillsFolderFor(tool, selection.global));
        if (path && text) wanted.set(path, contentOf(text));
      }
    }
  }
  wanted.set(`${CONFIG_FOLDER}/_config/skill-manifest.csv`, contentOf(skillManifest(modules)));
  wanted.set(`${CONFIG_FOLDER}/_config/files-manifest.csv`, contentOf(filesManifest(listed)));
  wanted.set(`${CONFIG_FOLDER}/_config/bmad-help.csv`, contentOf(helpCatalog(modules, selection.skills !== null)));
  return wanted;
}
