import type { Answer, ChannelFlags, ModuleDefinition, ObtainRequest, Question } from "../modules/mod.ts";
import type { Lockfile } from "./state/lockfile.ts";
import type { Disk } from "./transaction/disk.ts";

/** What every change to a project takes. */
export interface ChangeOptions {
  /** The project's folder. By default, the project around the working directory, or else that directory. */
  projectRoot?: string;
  /** An older name for `projectRoot`. */
  directory?: string;
  /** Work out the changes, and write nothing. */
  dryRun?: boolean;
  /** Add a unified diff of the changes to the result. */
  diff?: boolean;
}

/** Where modules come from. */
export interface SourceOptions extends ChannelFlags {
  /** All the modules to have, by code. `core` is always among them. */
  modules?: string[];
  /** Folders, archives, bundles or git URLs whose modules are added. `modules` chooses within one that has any of them. */
  customSources?: string[];
}

/** What to install. On an installed project, whatever is left out stays as it is. */
export interface InstallOptions extends ChangeOptions, SourceOptions {
  /** All the tools to install for, by id. A first install needs at least one. */
  tools?: string[];
  /** Only these skills and those that they call; `["all"]` lifts the limit. */
  skills?: string[];
  /** Answers by `module.key`, as in `{ "core.user_name": "Ada" }`. */
  set?: Record<string, string>;
  /** How skills invoke Troupe, when it is not `troupe` on PATH. */
  command?: string;
  /** Put the skills in each tool's home folder. */
  global?: boolean;
  /** Also install the skills that only forward an old name. */
  shims?: boolean;
  /** Let the tools run the skills' commands unasked, or take that back. The choice holds for this copy of the project. */
  allowCommands?: boolean;
  /** Install exactly what the lockfile records, or fail. */
  frozen?: boolean;
  /** Replace or remove edited files too, after backing them up. */
  force?: boolean;
  /** Put Troupe's skills in place of those that BMad Method installed. */
  replace?: boolean;
}

/** Puts one question to the user. */
export type Ask = (question: Question, suggested: Answer, module: ModuleDefinition) => Answer;

/** What the command line and the tests add to a library call. */
export interface Hooks extends Pick<ObtainRequest, "acceptMajor" | "progress"> {
  /** The name under which the change is recorded. `doctor` restores what the lockfile records, and tolerates edits. */
  operation?: "install" | "update" | "doctor";
  /** Asks for the tools and modules. */
  choose?: (root: string, previous?: Lockfile) => Pick<InstallOptions, "tools" | "modules">;
  ask?: Ask;
  /** Asks whether the tools may run the skills' calls of `command` unasked. */
  askAllowCommands?: (command: string) => boolean;
  disk?: Disk;
}
