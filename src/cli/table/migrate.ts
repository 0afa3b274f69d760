import { type Command, DRY_RUN } from "../command.ts";

export const MIGRATE: readonly Command[] = [
  {
    name: "adopt",
    summary: "Take over a project that BMad Method installed, and run its skills without their Python helpers",
    flags: [
      { name: "command", value: "CMD", help: "How the skills invoke Troupe, if not as troupe", complete: "file" },
      { name: "directory", value: "DIR", help: "The project's folder", complete: "folder" },
      { name: "yes", short: "y", help: "Ask nothing" },
      DRY_RUN,
      { name: "diff", help: "Show what would change as a unified diff, and write nothing" },
    ],
    example: "troupe adopt --dry-run",
    load: () => import("../commands/adopt.ts"),
  },
  {
    name: "compat",
    summary: "Stand in for a Python helper that BMad Method skills call, with its flags, JSON and exit codes",
    args: [{ name: "SCRIPT" }, { name: "ARGS", optional: true, many: true }],
    passThrough: true,
    example: "troupe compat resolve_config --project-root . --key core",
    load: () => import("../commands/compat.ts"),
  },
];
