import { type Command, DRY_RUN } from "../command.ts";

export const EXTRAS: readonly Command[] = [
  {
    name: "dashboard",
    summary: "Serve a read-only page of the sprint, the customizations and the install",
    flags: [
      { name: "port", value: "N", help: "Listen on this port of 127.0.0.1, not on any free one" },
      { name: "no-open", help: "Print the address, and do not open a browser" },
    ],
    example: "troupe dashboard --port 4400",
    load: () => import("../commands/dashboard.ts"),
  },
  {
    name: "trust",
    summary: "Let this project use a path outside it, on this machine; with no PATH, list them",
    args: [{ name: "PATH", optional: true, complete: "file" }],
    flags: [{ name: "remove", help: "Take it back" }, DRY_RUN],
    example: "troupe trust ../shared-docs",
    load: () => import("../commands/trust.ts"),
  },
  {
    name: "completions",
    summary: "Print a shell's completion script; its first comment says how to load it",
    args: [{ name: "SHELL", choices: ["bash", "zsh", "fish", "powershell"] }],
    flags: [{ name: "line", value: "TEXT", help: "Print what could complete this command line, as the scripts ask" }],
    example: "troupe completions bash",
    load: () => import("../commands/completions.ts"),
  },
];
