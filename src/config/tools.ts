import { join } from "node:path";
import { homeFolder, resolveTyped } from "../fs/paths.ts";

/** An AI coding tool, and where it looks for skills. */
export interface Tool {
  id: string;
  name: string;
  /** Relative to the project. Many tools share one. */
  skillsFolder: string;
  /** Relative to the user's home, for the tools that have one. */
  homeSkillsFolder?: string;
  /** Listed first when the user is asked. */
  preferred: boolean;
}

const SHARED = ".agents/skills";
const PREFERRED = ["claude-code", "codex", "cursor", "github-copilot"];

const ROWS: [id: string, name: string, skillsFolder: string, homeSkillsFolder?: string][] = [
  ["adal", "AdaL", ".adal/skills", ".adal/skills"],
  ["amp", "Sourcegraph Amp", SHARED, ".config/agents/skills"],
  ["antigravity", "Google Antigravity", SHARED, ".gemini/config/skills"],
  ["antigravity-cli", "Antigravity CLI (AGY)", SHARED, ".gemini/antigravity-cli/skills"],
  ["auggie", "Auggie", SHARED, SHARED],
  ["bob", "IBM Bob", ".bob/skills", ".bob/skills"],
  ["claude-code", "Claude Code", ".claude/skills", ".claude/skills"],
  ["cline", "Cline", ".cline/skills", ".cline/skills"],
  ["codebuddy", "CodeBuddy", ".codebuddy/skills", ".codebuddy/skills"],
  ["codewhale", "CodeWhale", ".codewhale/skills", ".codewhale/skills"],
  ["codex", "Codex", SHARED, ".codex/skills"],
  ["command-code", "Command Code", SHARED, SHARED],
  ["cortex", "Snowflake Cortex Code", ".cortex/skills", ".snowflake/cortex/skills"],
  ["crush", "Crush", SHARED, ".config/agents/skills"],
  ["cursor", "Cursor", SHARED, SHARED],
  ["droid", "Factory Droid", ".factory/skills", ".factory/skills"],
  ["firebender", "Firebender", ".firebender/skills", SHARED],
  ["gemini", "Gemini CLI", SHARED, SHARED],
  ["github-copilot", "GitHub Copilot", SHARED, SHARED],
  ["goose", "Block Goose", SHARED, ".config/agents/skills"],
  ["grok", "Grok", SHARED, ".grok/skills"],
  ["hermes", "Hermes Agent", SHARED, ".hermes/skills"],
  ["iflow", "iFlow", ".iflow/skills", ".iflow/skills"],
  ["junie", "Junie", ".junie/skills", ".junie/skills"],
  ["kilo", "KiloCoder", SHARED, ".kilo/skills"],
  ["kimi-code", "Kimi Code", SHARED, SHARED],
  ["kiro", "Kiro", ".kiro/skills", ".kiro/skills"],
  ["kode", "Kode", ".kode/skills", ".kode/skills"],
  ["mistral-vibe", "Mistral Vibe", SHARED, ".vibe/skills"],
  ["mux", "Mux", SHARED, SHARED],
  ["neovate", "Neovate", ".neovate/skills", ".neovate/skills"],
  ["ona", "Ona", ".ona/skills"],
  ["openclaw", "OpenClaw", SHARED, SHARED],
  ["opencode", "OpenCode", SHARED, SHARED],
  ["openhands", "OpenHands", SHARED, SHARED],
  ["pi", "Pi", SHARED, SHARED],
  ["pochi", "Pochi", SHARED, SHARED],
  ["polytoken", "Polytoken", SHARED],
  ["qoder", "Qoder", ".qoder/skills", ".qoder/skills"],
  ["qwen", "QwenCoder", ".qwen/skills", ".qwen/skills"],
  ["replit", "Replit Agent", SHARED],
  ["roo", "Roo Code", SHARED, SHARED],
  ["rovo-dev", "Rovo Dev", SHARED, SHARED],
  ["trae", "Trae", ".trae/skills"],
  ["warp", "Warp", SHARED, SHARED],
  ["windsurf", "Windsurf", SHARED, SHARED],
  ["zcode", "ZCode", ".zcode/skills", ".zcode/skills"],
  ["zencoder", "Zencoder", ".zencoder/skills", ".zencoder/skills"],
];

export const TOOLS: readonly Tool[] = ROWS.map(([id, name, skillsFolder, homeSkillsFolder]) => (
  { id, name, skillsFolder, homeSkillsFolder, preferred: PREFERRED.includes(id) }
));

/** Where tools used to look for skills. Earlier releases installed there, and an update moves the skills on. */
const FORMER_FOLDERS: Record<string, string[]> = {
  antigravity: [".agent/skills", "~/.gemini/antigravity/skills"],
  kilo: ["~/.kilocode/skills"],
};

/** The variable that moves a tool's own folder out of the home folder. */
const HOME_VARIABLES: Record<string, string> = { "claude-code": "CLAUDE_CONFIG_DIR", codex: "CODEX_HOME" };
const HOME_PREFIXES = ["~/", ...Object.values(HOME_VARIABLES).map((name) => `$${name}/`)];

/** Whether a path starts at the home folder, or at a variable such as `$CODEX_HOME`, and not at the project. */
export function isHomePath(path: string): boolean {
  return HOME_PREFIXES.some((prefix) => path.startsWith(prefix));
}

/** The absolute form of a home path, unless the variable that it starts at is unset. */
export function expandHomePath(path: string): string | undefined {
  const [start, ...rest] = path.split("/");
  const base = start === "~" ? homeFolder() : Deno.env.get(start.slice(1));
  return base ? join(resolveTyped(base), ...rest) : undefined;
}

/** Where a tool looks for skills now: in the project, or with `global` in its home folder, if it has one. */
export function skillsFolderOf({ id, skillsFolder, homeSkillsFolder }: Tool, global: boolean): string | undefined {
  if (!global) return skillsFolder;
  const usual = homeSkillsFolder && `~/${homeSkillsFolder}`;
  const moved = variableFolderOf(id);
  if (!usual || !moved) return usual;
  const location = expandHomePath(moved);
  return location && location !== expandHomePath(usual) ? moved : usual;
}

/** Every folder that may hold these tools' skills, whichever release installed them and whatever variables were set. */
export function possibleFolders(global: boolean, ids?: readonly string[]): string[] {
  const tools = TOOLS.filter(({ id }) => !ids || ids.includes(id));
  return [...new Set(tools.flatMap((tool) => possibleFoldersOf(tool, global)))];
}

function possibleFoldersOf({ id, skillsFolder, homeSkillsFolder }: Tool, global: boolean): string[] {
  const folders = [skillsFolder, variableFolderOf(id), homeSkillsFolder && `~/${homeSkillsFolder}`];
  return [...folders, ...FORMER_FOLDERS[id] ?? []]
    .filter((folder) => folder !== undefined).filter((folder) => isHomePath(folder) === global);
}

function variableFolderOf(id: string): string | undefined {
  return HOME_VARIABLES[id] && `$${HOME_VARIABLES[id]}/skills`;
}
