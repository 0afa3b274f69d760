import { join } from "node:path";
import { findProject } from "../../config/project.ts";
import { skillsFolderOf, type Tool, TOOLS } from "../../config/tools.ts";
import { didYouMean } from "../../formats/words.ts";
import { allowProject } from "../../fs/boundary/boundary.ts";
import { homeFolder, resolveTyped } from "../../fs/paths.ts";
import { stat } from "../../fs/stat.ts";
import { TroupeError, UsageError } from "../../system/errors.ts";
import type { InstallOptions } from "../options.ts";
import { DEFAULT_COMMAND, isUsableCommand } from "../plan/rewrite_commands.ts";
import type { Selection } from "../state/lockfile.ts";

/** Files whose presence shows that a tool is in use. */
const TOOL_MARKERS: Record<string, string[]> = {
  "antigravity": [".agent"],
  "claude-code": ["CLAUDE.md"],
  "codex": [".codex"],
  "cursor": [".cursor", ".cursorrules"],
  "gemini": [".gemini", "GEMINI.md"],
  "github-copilot": [".github/copilot-instructions.md", ".github/agents", ".copilot"],
  "kilo": [".kilo", ".kilocode"],
  "opencode": [".opencode", "opencode.json", ".config/opencode"],
  "roo": [".roo"],
  "windsurf": [".windsurf", ".windsurfrules", ".codeium/windsurf"],
};

/** The folder that a command works on. */
export function resolveInstallRoot(directory?: string): string {
  const root = directory === undefined ? findProject()?.root ?? Deno.cwd() : resolveTyped(directory);
  allowProject(root);
  if (stat(root)?.isDirectory !== false) return root;
  throw new TroupeError("Cannot use it as a project: it is not a folder", { file: root, hint: "Name a folder." });
}

/** Like {@linkcode resolveInstallRoot}, but the folder must exist. */
export function requireInstallRoot(directory?: string): string {
  const root = resolveInstallRoot(directory);
  if (stat(root)) return root;
  throw new TroupeError("Cannot use it as a project: there is no such folder", { file: root, hint: "Check the path." });
}

/** The previous selection, changed by the options that are given. */
export function resolveSelection(options: InstallOptions, previous?: Selection): Selection {
  const selection: Selection = {
    tools: keepOrder(options.tools, previous?.tools) ?? [],
    skills: options.skills?.join() === "all" ? null : keepOrder(options.skills, previous?.skills) ?? null,
    command: options.command?.trim() ?? previous?.command ?? DEFAULT_COMMAND,
    global: options.global ?? previous?.global ?? false,
    shims: options.shims ?? previous?.shims ?? false,
  };
  // BMad Method can install for no tool, and an adopted project may stay that way.
  if (!selection.tools.length && (!previous || options.tools || options.replace)) {
    throw new TroupeError("Cannot install: no tool is named", {
      hint: "Add --tools, as in --tools claude-code,cursor. `troupe install --list-tools` shows them all.",
    });
  }
  if (selection.skills?.length === 0) {
    throw new UsageError("Cannot install: --skills names no skill", { hint: "Name some, or give --skills all." });
  }
  if (!isUsableCommand(selection.command)) {
    throw new UsageError("Cannot use that --command: it must be one line, without backticks", {
      hint: "For example: --command ./bin/troupe",
    });
  }
  skillsFolders(selection); // Throws for a tool that is unknown, or has no home folder.
  return selection;
}

export function skillsFolderFor(id: string, global: boolean): string {
  const folder = skillsFolderOf(toolOf(id), global);
  if (folder) return folder;
  throw new TroupeError(`Cannot install for ${id} with --global: it has no home folder for skills`, {
    hint: "Leave out that tool, or --global.",
  });
}

/** Each folder once, however many tools share it. */
export function skillsFolders({ tools, global }: Pick<Selection, "tools" | "global">): string[] {
  return [...new Set(tools.map((id) => skillsFolderFor(id, global)))];
}

/** The tools whose files are in the project, or failing that in the user's home. */
export function detectTools(root: string): string[] {
  const toolsIn = (folder: string): string[] =>
    TOOLS.filter(({ id, skillsFolder }) => {
      // Many tools share `.agents`, so it shows none of them.
      const own = skillsFolder.startsWith(".agents/") ? [] : [skillsFolder.split("/")[0]];
      return [...own, ...TOOL_MARKERS[id] ?? []].some((marker) => stat(join(folder, marker)));
    }).map(({ id }) => id);
  const [inProject, home] = [toolsIn(root), homeFolder()];
  return inProject.length || !home ? inProject : toolsIn(home);
}

export function toolOf(id: string): Tool {
  const tool = TOOLS.find((candidate) => candidate.id === id);
  if (tool) return tool;
  // BMad Method 6.5 accepted "none", so it is not a typo.
  const guess = id === "none" ? "Name at least one." : didYouMean(id, TOOLS.map((known) => known.id));
  throw new TroupeError(`Cannot install for "${id}": there is no such tool`, {
    hint: `${guess ?? ""} \`troupe install --list-tools\` shows them all.`.trimStart(),
  });
}

/** The named items without repeats. If they are the previous ones in another order, the previous order stays. */
function keepOrder(named?: string[], previous?: string[] | null): string[] | undefined {
  const set = new Set(named ?? previous ?? []);
  if (!named || (previous?.length === set.size && previous.every((item) => set.has(item)))) {
    return previous ?? undefined;
  }
  return [...set];
}
