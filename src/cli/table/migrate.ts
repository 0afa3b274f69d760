import type { Command } from "../command.ts";
import { CHANGE_FLAGS, COMMAND } from "./install.ts";

export const MIGRATE: readonly Command[] = [
  {
    name: "adopt",
    summary: "Take over a project that BMad Method installed, and run its skills without their Python helpers",
    flags: [COMMAND, ...CHANGE_FLAGS],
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
