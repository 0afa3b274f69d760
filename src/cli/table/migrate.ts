import type { Command } from "../command.ts";

export const MIGRATE: readonly Command[] = [
  {
    name: "compat",
    summary: "Stand in for a Python helper that BMad Method skills call, with its flags, JSON and exit codes",
    args: [{ name: "SCRIPT" }, { name: "ARGS", optional: true, many: true }],
    passThrough: true,
    example: "troupe compat resolve_config --project-root . --key core",
    load: () => import("../commands/compat.ts"),
  },
];
