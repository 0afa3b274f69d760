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
  ["antigravity", "Google Antigravity", ".agent/skills", ".gemini/antigravity/skills"],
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
  ["kilo", "KiloCoder", SHARED, ".kilocode/skills"],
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
