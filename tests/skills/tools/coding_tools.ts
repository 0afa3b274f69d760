// How each real tool is started without a terminal, is pointed at a model, and names the calls that a model can make.

import { join } from "node:path";
import { CODING_TOOLS_FOLDER } from "../../../scripts/build/coding_tools.ts";

const KEY = "made-up";
const ARCH = Deno.build.arch === "aarch64" ? "arm64" : "x64";
const installed = (path) => join(CODING_TOOLS_FOLDER, "node_modules", path);
const CODEX_VENDOR = installed(`@openai/codex-linux-${ARCH}/vendor/${Deno.build.arch}-unknown-linux-musl`);

/** The programs on a tool's PATH. OpenCode would download ripgrep, so it gets the one that comes with Codex. */
export const PROGRAMS = {
  claude: installed(`@anthropic-ai/claude-code-linux-${ARCH}/claude`),
  codex: join(CODEX_VENDOR, "bin/codex"),
  gemini: installed("@google/gemini-cli/bundle/gemini.js"),
  opencode: installed(`opencode-linux-${ARCH}/bin/opencode`),
  rg: join(CODEX_VENDOR, "codex-path/rg"),
};

/**
 * By Troupe's id for the tool. `setUp` returns the variables and the files in the home folder that lead it to the
 * model, and that trust the project as its user would have done. `skill`, `shell`, `read` and `write` make the
 * model's calls. `paste` returns the home files for the rules that an install printed.
 */
export const CODING_TOOLS = {
  "claude-code": {
    command: (prompt) => ["claude", "-p", prompt],
    setUp: (url) => ({
      env: { ANTHROPIC_BASE_URL: url, ANTHROPIC_API_KEY: KEY, CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1" },
      files: {},
    }),
    skill: (skill) => ({ name: "Skill", input: { skill } }),
    shell: (command) => ({ name: "Bash", input: { command } }),
    read: (path) => ({ name: "Read", input: { file_path: path } }),
    write: (path, content) => ({ name: "Write", input: { file_path: path, content } }),
  },
  codex: {
    command: (prompt) => ["codex", "exec", "--sandbox", "workspace-write", prompt],
    setUp: (url) => ({
      env: {},
      files: {
        ".codex/config.toml": `model = "scripted"
model_provider = "local"
model_providers.local = { name = "local", base_url = "${url}/v1", wire_api = "responses" }
`,
      },
    }),
    skill: (name) => ({ name: "exec_command", input: { cmd: `cat .agents/skills/${name}/SKILL.md` } }),
    shell: (cmd) => ({ name: "exec_command", input: { cmd } }),
    read: (path) => ({ name: "exec_command", input: { cmd: `cat '${path}'` } }),
    write: (path, content) => ({ name: "exec_command", input: { cmd: `echo '${content}' > '${path}'` } }),
  },
  gemini: {
    command: (prompt) => ["gemini", "--model", "gemini-2.5-pro", "--prompt", prompt],
    setUp: (url, project) => ({
      env: { GOOGLE_GEMINI_BASE_URL: url, GEMINI_API_KEY: KEY },
      files: {
        ".gemini/settings.json": JSON.stringify({
          security: { auth: { selectedType: "gemini-api-key" } },
          privacy: { usageStatisticsEnabled: false },
        }),
        // Gemini asks before it loads any skill, and so offers none when it cannot ask.
        ".gemini/policies/skills.toml": '[[rule]]\ntoolName = "activate_skill"\ndecision = "allow"\npriority = 100\n',
        ".gemini/trustedFolders.json": JSON.stringify({ [project]: "TRUST_FOLDER" }),
      },
    }),
    paste: (output) => ({ ".gemini/policies/troupe.toml": /^\[\[rule\]\]\n(?:\w+ = .*\n)+/m.exec(output)[0] }),
    skill: (name) => ({ name: "activate_skill", input: { name } }),
    shell: (command) => ({ name: "run_shell_command", input: { command } }),
    read: (path) => ({ name: "read_file", input: { file_path: path } }),
    write: (path, content) => ({ name: "write_file", input: { file_path: path, content } }),
  },
  opencode: {
    command: (prompt) => ["opencode", "run", prompt],
    setUp: (url) => ({
      env: { OPENCODE_DISABLE_MODELS_FETCH: "1", OPENCODE_DISABLE_AUTOUPDATE: "1", npm_config_offline: "true" },
      files: {
        ".config/opencode/opencode.json": JSON.stringify({
          model: "anthropic/scripted",
          provider: { anthropic: { options: { baseURL: `${url}/v1`, apiKey: KEY }, models: { scripted: {} } } },
        }),
      },
    }),
    skill: (name) => ({ name: "skill", input: { name } }),
    shell: (command) => ({ name: "bash", input: { command, description: "Run a command" } }),
    read: (path) => ({ name: "read", input: { filePath: path } }),
    write: (path, content) => ({ name: "write", input: { filePath: path, content } }),
  },
};
