// How each coding tool is started without a terminal. It may edit the worktree and run the allowed commands, and its
// permissions stay on for all else. Each tool prints JSON events, one a line.

import { join } from "node:path";
import { homeFolder } from "../../fs/paths.ts";
import { writeAtomic } from "../../fs/write.ts";
import { ownGitFolder, sharedGitFolder } from "../../git/worktrees.ts";
import type { StoryWorktree } from "../../worktrees/mod.ts";

export interface Launch {
  command: string[];
  env?: Record<string, string>;
}

/** What one event tells. Costs and tokens add up over the events. */
export interface Telling {
  cost?: unknown;
  tokens?: unknown[];
  error?: unknown;
}

/** Reads the value at a dotted path of an event. */
type Field = (path: string) => unknown;

export interface Preset {
  /** The tool's id in `troupe install --tools`. */
  tool: string;
  /** What the prompt must add for this tool. */
  advice?: string;
  /** `allowed` says how each command line that may run unasked starts. */
  launch(worktree: StoryWorktree, allowed: readonly string[]): Launch;
  read(field: Field): Telling;
}

const CLAUDE: Preset = {
  tool: "claude-code",
  launch({ claim, claimFolder }, allowed) {
    const settings = join(claimFolder, "claude-settings.json");
    const allow = ["Skill", ...allowed.flatMap((start) => [`Bash(${start})`, `Bash(${start} *)`])];
    writeAtomic(settings, JSON.stringify({ permissions: { allow } }));
    const permissions = ["--permission-mode", "acceptEdits", "--add-dir", claim.worktree, "--settings", settings];
    return { command: ["claude", "--print", "--output-format", "stream-json", "--verbose", ...permissions] };
  },
  read(field) {
    if (field("type") !== "result") return {};
    const kinds = ["input", "output", "cache_creation_input", "cache_read_input"];
    return {
      cost: field("total_cost_usd"),
      tokens: kinds.map((kind) => field(`usage.${kind}_tokens`)),
      error: field("is_error") && field("result"),
    };
  },
};

/** Codex runs any command, in a sandbox. That gets the parts of git's folder which a commit writes, and not its hooks. */
const CODEX: Preset = {
  tool: "codex",
  launch({ claim: { worktree } }) {
    const shared = ["objects", "refs/heads/story", "logs/refs/heads/story"]
      .map((name) => join(sharedGitFolder(worktree), name));
    const writable = [worktree, ownGitFolder(worktree), ...shared].flatMap((folder) => ["--add-dir", folder]);
    // A login shell would set PATH anew, and lose `troupe`.
    const shell = ["--config", "allow_login_shell=false"];
    return { command: ["codex", "exec", "--json", "--sandbox", "workspace-write", ...writable, ...shell] };
  },
  read: (field) => ({
    tokens: field("type") === "turn.completed" ? [field("usage.input_tokens"), field("usage.output_tokens")] : [],
    error: field("error.message"),
  }),
};

const GEMINI: Preset = {
  tool: "gemini",
  // A rule that allowed here-documents would also allow `>` to any file.
  advice: "Your shell refuses here-documents and redirection. Where a step passes text as `-` with a here-document, " +
    "put the text in single quotes in place of the `-`. Give each line of a list as an argument of its own.",
  launch({ claim, claimFolder }, allowed) {
    const policy = join(claimFolder, "gemini-policy.toml");
    const rule = (...lines: string[]): string =>
      ["[[rule]]", ...lines, 'decision = "allow"', "priority = 100\n"].join("\n");
    const shell = rule('toolName = "run_shell_command"', `commandPrefix = ${JSON.stringify(allowed)}`);
    writeAtomic(policy, shell + rule('toolName = "activate_skill"'));
    // Naming a policy hides the user's own, so those are named too.
    const own = join(Deno.env.get("GEMINI_CLI_HOME") ?? homeFolder() ?? "", ".gemini", "policies");
    const permissions = ["--approval-mode", "auto_edit", "--include-directories", claim.worktree];
    const policies = [policy, own].flatMap((path) => ["--policy", path]);
    return { command: ["gemini", "--output-format", "stream-json", ...permissions, ...policies] };
  },
  read: (field) => ({ tokens: [field("stats.total_tokens")], error: field("error.message") }),
};

/** OpenCode runs any command unless it is told otherwise. Of the rules that match, the last one holds. */
const OPENCODE: Preset = {
  tool: "opencode",
  launch(_, allowed) {
    const bash = Object.fromEntries([["*", "deny"], ...allowed.map((start) => [`${start} *`, "allow"])]);
    const env = { OPENCODE_PERMISSION: JSON.stringify({ bash, external_directory: "deny" }) };
    return { command: ["opencode", "run", "--format", "json"], env };
  },
  read: (field) => ({
    cost: field("part.cost"),
    tokens: ["input", "output", "cache.read", "cache.write"].map((kind) => field(`part.tokens.${kind}`)),
    error: field("error.data.message"),
  }),
};

/** By the name of the tool's program. */
export const PRESETS: ReadonlyMap<string, Preset> = new Map([
  ["claude", CLAUDE],
  ["codex", CODEX],
  ["gemini", GEMINI],
  ["opencode", OPENCODE],
]);
