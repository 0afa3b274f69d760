import { type Command, DRY_RUN, type Flag } from "../command.ts";

const DIRECTORY: Flag = { name: "directory", value: "DIR", help: "The project's folder" };
const FORCE: Flag = { name: "force", help: "Replace or remove edited files too, and keep a backup of each" };
export const COMMAND: Flag = {
  name: "command",
  value: "CMD",
  help: "How the skills invoke Troupe, if not as troupe",
  complete: "file",
};

export const CHANGE_FLAGS: Flag[] = [
  DIRECTORY,
  { name: "yes", short: "y", help: "Ask nothing" },
  DRY_RUN,
  { name: "diff", help: "Show what would change as a unified diff, and write nothing" },
];

const SOURCE_FLAGS: Flag[] = [
  { name: "modules", value: "A,B", help: "All the modules to have, beside core", complete: "module" },
  {
    name: "custom-source",
    value: "A,B",
    help: "Add the modules of these folders, archives or git URLs",
    repeatable: true,
    complete: "file",
  },
  {
    name: "channel",
    value: "NAME",
    help: "Follow stable or next for every module from git",
    complete: ["stable", "next"],
  },
  { name: "all-stable", help: "The same as --channel stable" },
  { name: "all-next", help: "The same as --channel next" },
  { name: "next", value: "CODE", help: "Follow this module's default branch", repeatable: true, complete: "module" },
  { name: "pin", value: "CODE=TAG", help: "Hold this module at a tag", repeatable: true },
];

const INSTALL_FLAGS: Flag[] = [
  { name: "tools", value: "A,B", help: "All the tools to install for", complete: "tool" },
  ...SOURCE_FLAGS,
  { name: "skills", value: "A,B", help: "Only these skills and those they call, or all", complete: "skill" },
  { name: "set", value: "MODULE.KEY=VALUE", freeText: true, help: "Answer a module's question", repeatable: true },
  { name: "user-name", value: "NAME", freeText: true, help: "What the agents call you" },
  { name: "communication-language", value: "LANGUAGE", help: "The language that the agents talk in" },
  { name: "document-output-language", value: "LANGUAGE", help: "The language of the documents" },
  { name: "output-folder", value: "DIR", help: "Where the skills write" },
  COMMAND,
  { name: "global", help: "Put the skills in each tool's home folder" },
  { name: "no-global", help: "Put the skills in the project" },
  { name: "shims", help: "Also install the skills that only forward an old name" },
  { name: "no-shims", help: "Leave those skills out" },
  { name: "allow-commands", help: "Let the tools run the skills' commands without asking" },
  { name: "no-allow-commands", help: "Take those rules out of the tools' settings" },
  { name: "frozen", help: "Install exactly what the lockfile records, or fail" },
  FORCE,
  { name: "replace", help: "Put Troupe's skills in place of a BMad Method install" },
  ...CHANGE_FLAGS,
  {
    name: "action",
    value: "NAME",
    help: "As in BMad Method, where quick-update asks nothing",
    choices: ["install", "update", "quick-update"],
  },
  { name: "list-tools", help: "List the tools and their folders" },
  { name: "list-options", value: "MODULE", optionalValue: true, help: "List the keys of --set", complete: "module" },
];

export const INSTALL: readonly Command[] = [
  {
    name: "install",
    summary: "Install the skills and their configuration into a project",
    flags: INSTALL_FLAGS,
    example: "troupe install --yes --tools claude-code",
    load: () => import("../commands/install.ts"),
  },
  {
    name: "update",
    summary: "Bring an install up to date, changing only what a flag names",
    flags: INSTALL_FLAGS,
    example: "troupe update --tools claude-code,cursor",
    load: () => import("../commands/update.ts"),
  },
  {
    name: "uninstall",
    summary: "Remove what Troupe owns, and keep your answers, overrides and documents",
    flags: [FORCE, ...CHANGE_FLAGS],
    example: "troupe uninstall --yes",
    load: () => import("../commands/uninstall.ts"),
  },
  {
    name: "undo",
    summary: "Take back the last install, update, adopt or uninstall",
    flags: CHANGE_FLAGS,
    example: "troupe undo --dry-run",
    load: () => import("../commands/undo.ts"),
  },
  {
    name: "status",
    summary: "Show what is installed",
    flags: [DIRECTORY],
    example: "troupe status",
    load: () => import("../commands/status.ts"),
  },
  {
    name: "doctor",
    summary: "Check that the files on disk are sound",
    flags: [
      { name: "fix", help: "Mend what can be mended without losing anything" },
      { name: "all", help: "List every finding, not a screenful" },
      DRY_RUN,
      DIRECTORY,
    ],
    example: "troupe doctor --fix",
    load: () => import("../commands/doctor.ts"),
  },
  {
    name: "bundle",
    summary: "Pack modules into one archive, to install where there is no network",
    flags: [
      { name: "output", short: "o", value: "FILE", help: "The archive; troupe-bundle.tgz by default" },
      ...SOURCE_FLAGS,
      DIRECTORY,
      DRY_RUN,
    ],
    example: "troupe bundle --modules bmm,tea --output modules.tgz",
    load: () => import("../commands/bundle.ts"),
  },
];
