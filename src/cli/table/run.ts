import { type Command, DRY_RUN, type Flag } from "../command.ts";

const AGENTS = ["claude", "codex", "gemini", "opencode"];
const VERIFY: Flag = {
  name: "verify",
  value: "CMD",
  help: "The project's check, such as its tests. Default: run.verify",
};

export const RUN: readonly Command[] = [
  {
    name: "story start",
    summary: "Start a story, here or in a worktree of its own",
    args: [{ name: "STORY" }],
    flags: [{ name: "worktree", help: "Claim it for the whole clone, and make its branch and its worktree" }, DRY_RUN],
    example: "troupe story start 2.1 --worktree",
    load: () => import("../commands/story/start.ts"),
  },
  {
    name: "story land",
    summary: "Merge a story's branch, check the result, and remove its worktree",
    args: [{ name: "STORY" }],
    flags: [VERIFY, DRY_RUN],
    example: 'troupe story land 2.1 --verify "npm test"',
    load: () => import("../commands/story/land.ts"),
  },
  {
    name: "run",
    summary: "Have agents build, review and land the stories, unattended",
    flags: [
      { name: "epic", value: "N", help: "Only the stories of this epic" },
      { name: "story", value: "STORY", help: "Only this story" },
      { name: "jobs", value: "N", help: "How many stories to work on at once. Default: 1" },
      { name: "agent", value: "TOOL", help: `${AGENTS.join(", ")}, or TOOL:MODEL`, complete: AGENTS },
      {
        name: "agent-command",
        value: "CMD",
        help: "Any other agent: a command that reads its prompt on standard input",
      },
      { name: "agent-arg", value: "ARG", help: "Add an argument to the tool of --agent", repeatable: true },
      { name: "review-agent", value: "TOOL", help: "Another TOOL or TOOL:MODEL for the reviews", complete: AGENTS },
      { name: "review-agent-command", value: "CMD", help: "Another command for the reviews" },
      {
        name: "review-agent-arg",
        value: "ARG",
        help: "Add an argument to the tool of --review-agent",
        repeatable: true,
      },
      { name: "allow", value: "CMD", help: "Let the tools also run commands that start like this", repeatable: true },
      VERIFY,
      { name: "max-stories", value: "N", help: "Start no more stories than this" },
      { name: "max-minutes", value: "N", help: "The time limit of each build, check and review. Default: 60" },
      { name: "yes", short: "y", help: "Start without asking" },
      DRY_RUN,
    ],
    example: 'troupe run --epic 2 --jobs 3 --agent claude --verify "npm test"',
    load: () => import("../commands/run.ts"),
  },
];
