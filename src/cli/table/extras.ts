import type { Command } from "../command.ts";

export const EXTRAS: readonly Command[] = [
  {
    name: "completions",
    summary: "Print a shell's completion script; its first comment says how to load it",
    args: [{ name: "SHELL", choices: ["bash", "zsh", "fish", "powershell"] }],
    flags: [{ name: "line", value: "TEXT", help: "Print what could complete this command line, as the scripts ask" }],
    example: "troupe completions bash",
    load: () => import("../commands/completions.ts"),
  },
];
