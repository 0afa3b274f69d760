// A module held in memory. It is the same whether it came from the binary, a folder, an archive or git.

export interface Module {
  /** Names its folder below `_bmad/` and its table in the configuration. */
  code: string;
  name: string;
  /** The binary's for an embedded module, the tag or branch for one from git, else what the source declares. */
  version: string;
  definition: ModuleDefinition;
  /** The text of `module-help.csv`; empty when there is none. */
  help: string;
  /** Ids of the skills that it has retired, from `removals.txt`. */
  removals: string[];
  /** Sorted by name. */
  skills: ModuleSkill[];
  /** What is staged into `_bmad/<code>/`: `module-help.csv`, and the other files outside the skills. */
  files: ModuleFile[];
  /** Every file that it was made from, `module.yaml` and the skills included: what is hashed and bundled. */
  contents: ModuleFile[];
  source: ModuleSource;
  /** What was skipped in reading it, and why. */
  warnings: string[];
}

export interface ModuleSkill {
  /** Its id, which is also the name of its folder. */
  name: string;
  /** With white space collapsed. */
  description: string;
  /** Whether it only forwards an old name to a new skill. */
  shim: boolean;
  /** Its folder within the module. */
  path: string;
  /** Their paths start at the skill's folder. */
  files: ModuleFile[];
}

export interface ModuleFile {
  /** Relative, with forward slashes, and safe to write on every platform. */
  path: string;
  bytes: Uint8Array;
  executable: boolean;
  /** Where it was read, for messages only. */
  origin: string;
}

/** `module.yaml`. Text that the file leaves out is empty. */
export interface ModuleDefinition {
  code: string;
  name: string;
  description: string;
  header: string;
  subheader: string;
  defaultSelected: boolean;
  /** Its `module_version`. */
  version: string;
  /** In the file's order, since a later one may use an earlier answer. */
  questions: Question[];
  /** The keys whose values are folders to create. */
  directories: string[];
  agents: Agent[];
  notes: Note[];
}

/** `true` and `false` are booleans. Every other scalar is text, numbers too. */
export type Answer = string | boolean | string[];

/** A setting that the installer asks for. */
export interface Question {
  key: string;
  /** `static` is never asked: its value is its `result`. */
  kind: "text" | "confirm" | "single-select" | "multi-select" | "static";
  /** Lines joined by `\n`. */
  prompt: string;
  scope: "team" | "user";
  /** May hold `{directory_name}` and `{other_key}`. A list for `multi-select`, a boolean for `confirm`. */
  default?: Answer;
  /** The template of the stored value; `{value}` when the file gives none. */
  result: string;
  /** Empty unless it is a selection. Values are booleans only in a `single-select` that offers nothing else. */
  choices: { value: string | boolean; label: string }[];
  required: boolean;
  /** A valid regular expression. */
  regex?: string;
  example?: string;
}

export interface Agent {
  code: string;
  name: string;
  title: string;
  icon: string;
  description: string;
  /** The module's code, unless the file names another. */
  team: string;
}

/** Something to tell the user after an install. */
export interface Note {
  text: string;
  /** Show it only when this key's answer, as text, is this value. */
  when?: { key: string; value: string };
}

export type Channel = "stable" | "next" | "pinned";

/** Where a module came from. It goes into the committed lockfile as it is, so it never holds a credential. */
export interface ModuleSource {
  /** `official` is git too, at the address that the registry gives for the module's code. */
  kind: "embedded" | "official" | "git" | "folder" | "archive";
  /** A URL, or a path from the project's root; absolute only when the two share no folder. None when embedded. */
  location?: string;
  /** The folder of the repository that was named. */
  subfolder?: string;
  channel?: Channel;
  /** The tag or branch. */
  ref?: string;
  commit?: string;
  /** SHA-256 over the paths and bytes of its contents. */
  hash: string;
  /** The path of the bundle that carried it. The other fields then say where the bundle got it. */
  bundle?: string;
}

/** What the lockfile records of a module. */
export type RecordedModule = Pick<Module, "code" | "version" | "source">;
