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

const PREFERRED = ["claude-code", "codex", "cursor", "github-copilot"];

const ROWS: [id: string, name: string, skillsFolder: string, homeSkillsFolder?: string][] = [
  ["adal", "AdaL", ".adal/skills", ".adal/skills"],
  ["amp", "Sourcegraph Amp", ".agents/skills", ".config/agents/skills"],
  ["antigravity", "Google Antigravity", ".agent/skills", ".gemini/antigravity/skills"],
  ["antigravity-cli", "Antigravity CLI (AGY)", ".agents/skills", ".gemini/antigravity-cli/skills"],
  ["auggie", "Auggie", ".agents/skills", ".agents/skills"],
  ["bob", "IBM Bob", ".bob/skills", ".bob/skills"],
  ["claude-code", "Claude Code", ".claude/skills", ".claude/skills"],
  ["cline", "Cline", ".cline/skills", ".cline/skills"],
  ["codebuddy", "CodeBuddy", ".codebuddy/skills", ".codebuddy/skills"],
  ["codewhale", "CodeWhale", ".codewhale/skills", ".codewhale/skills"],
  ["codex", "Codex", ".agents/skills", ".codex/skills"],
  ["command-code", "Command Code", ".agents/skills", ".agents/skills"],
  ["cortex", "Snowflake Cortex Code", ".cortex/skills", ".snowflake/cortex/skills"],
  ["crush", "Crush", ".agents/skills", ".config/agents/skills"],
  ["cursor", "Cursor", ".agents/skills", ".agents/skills"],
  ["droid", "Factory Droid", ".factory/skills", ".factory/skills"],
  ["firebender", "Firebender", ".firebender/skills", ".agents/skills"],
  ["gemini", "Gemini CLI", ".agents/skills", ".agents/skills"],
  ["github-copilot", "GitHub Copilot", ".agents/skills", ".agents/skills"],
  ["goose", "Block Goose", ".agents/skills", ".config/agents/skills"],
  ["grok", "Grok", ".agents/skills", ".grok/skills"],
  ["hermes", "Hermes Agent", ".agents/skills", ".hermes/skills"],
  ["iflow", "iFlow", ".iflow/skills", ".iflow/skills"],
  ["junie", "Junie", ".junie/skills", ".junie/skills"],
  ["kilo", "KiloCoder", ".agents/skills", ".kilocode/skills"],
  ["kimi-code", "Kimi Code", ".agents/skills", ".agents/skills"],
  ["kiro", "Kiro", ".kiro/skills", ".kiro/skills"],
  ["kode", "Kode", ".kode/skills", ".kode/skills"],
  ["mistral-vibe", "Mistral Vibe", ".agents/skills", ".vibe/skills"],
  ["mux", "Mux", ".agents/skills", ".agents/skills"],
  ["neovate", "Neovate", ".neovate/skills", ".neovate/skills"],
  ["ona", "Ona", ".ona/skills"],
  ["openclaw", "OpenClaw", ".agents/skills", ".agents/skills"],
  ["opencode", "OpenCode", ".agents/skills", ".agents/skills"],
  ["openhands", "OpenHands", ".agents/skills", ".agents/skills"],
  ["pi", "Pi", ".agents/skills", ".agents/skills"],
  ["pochi", "Pochi", ".agents/skills", ".agents/skills"],
  ["polytoken", "Polytoken", ".agents/skills"],
  ["qoder", "Qoder", ".qoder/skills", ".qoder/skills"],
  ["qwen", "QwenCoder", ".qwen/skills", ".qwen/skills"],
  ["replit", "Replit Agent", ".agents/skills"],
  ["roo", "Roo Code", ".agents/skills", ".agents/skills"],
  ["rovo-dev", "Rovo Dev", ".agents/skills", ".agents/skills"],
  ["trae", "Trae", ".trae/skills"],
  ["warp", "Warp", ".agents/skills", ".agents/skills"],
  ["windsurf", "Windsurf", ".agents/skills", ".agents/skills"],
  ["zcode", "ZCode", ".zcode/skills", ".zcode/skills"],
  ["zencoder", "Zencoder", ".zencoder/skills", ".zencoder/skills"],
];

export const TOOLS: readonly Tool[] = ROWS.map(([id, name, skillsFolder, homeSkillsFolder]) => (
  { id, name, skillsFolder, homeSkillsFolder, preferred: PREFERRED.includes(id) }
));
