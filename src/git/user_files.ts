// The user's own ignore and attributes files, which apply to every repository.

import { join, resolve } from "node:path";
import { readGitFile } from "../fs/boundary/git_files.ts";
import { homeFolder } from "../fs/paths.ts";
import { MissingGitError, tryGit } from "./run.ts";
import { sharedGitFolder } from "./worktrees.ts";

const SETTING_OF = { ignore: "excludesFile", attributes: "attributesFile" };

/** Where git looks for the user's file of this kind, in the checkout at `top`. */
export function usersGitFile(top: string, kind: keyof typeof SETTING_OF): string {
  const home = Deno.env.get("HOME") || homeFolder() || top;
  const folder = join(Deno.env.get("XDG_CONFIG_HOME") || join(home, ".config"), "git");
  const configFiles = [
    Deno.env.get("GIT_CONFIG_SYSTEM") ?? "/etc/gitconfig",
    Deno.env.get("GIT_CONFIG_GLOBAL") ?? join(home, ".gitconfig"),
    join(folder, "config"),
    join(sharedGitFolder(top), "config"),
  ];
  // Every activation comes here, so git is run only when its configuration may hold the setting.
  const mention = new RegExp(`${SETTING_OF[kind]}|\\[include|worktreeConfig`, "i");
  const maybeSet = Deno.env.has("GIT_CONFIG_COUNT") || configFiles.some((file) => mention.test(readGitFile(file)));
  const configured = maybeSet ? configuredPath(top, `core.${SETTING_OF[kind]}`) : undefined;
  return configured === undefined ? join(folder, kind) : resolve(top, configured);
}

function configuredPath(top: string, setting: string): string | undefined {
  try {
    const { code, stdout } = tryGit(["config", "--path", "--get", setting], { cwd: top });
    return code === 0 ? stdout.replace(/\r?\n$/, "") : undefined;
  } catch (error) {
    if (!(error instanceof MissingGitError)) throw error;
  }
}
