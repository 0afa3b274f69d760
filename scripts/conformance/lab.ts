import { userInfo } from "node:os";
import { join } from "node:path";
import { parseToml } from "../../src/formats/toml/parse.ts";
import { type Table, toValue } from "../../src/formats/tree.ts";
import { listFiles } from "../../src/fs/walk.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { referenceInstaller, writeOfflinePath } from "../build/reference.ts";
import { run, writeFile } from "../build/script.ts";

export const LATEST = "6.12.0";
export const VERSIONS = ["6.5.0", LATEST];
export const SKILLS = ".claude/skills";
export const INSTALL_FLAGS = ["--modules", "bmm", "--tools", "claude-code", "--user-name", "Ada", "--yes"];

const USER_PATH = Deno.env.get("PATH") ?? "";

export interface Output {
  code: number;
  stdout: string;
  stderr: string;
}

/** The two programs, and folders for them to work in. Neither sees the user's home or settings. */
export class Lab {
  readonly #env: Record<string, string>;
  readonly #installed = new Map<string, Promise<string>>();
  #folders = 0;
  #barePath?: string;

  constructor(
    private readonly root: string,
    private readonly binary: string,
    private readonly interpreter: string,
    readonly seed: string,
  ) {
    const PATH = this.folder();
    writeOfflinePath(PATH);
    this.#env = {
      PATH,
      HOME: this.folder(),
      TMPDIR: this.folder(),
      USER: userInfo().username,
      LANG: "C.UTF-8",
      GIT_CONFIG_NOSYSTEM: "1",
    };
  }

  /** A new folder with these files. All have the same name, since a project is named after its folder. */
  folder(files: Record<string, string> = {}): string {
    const folder = join(this.root, String(++this.#folders), "garden");
    Deno.mkdirSync(folder, { recursive: true });
    writeFiles(folder, files);
    return folder;
  }

  troupe(cwd: string, args: readonly string[]): Promise<Output> {
    return this.#run(cwd, [this.binary, ...args], USER_PATH);
  }

  /** Runs a line in a shell whose PATH has Troupe and git, and nothing else. */
  shellWithoutPython(cwd: string, line: string): Promise<Output> {
    if (!this.#barePath) {
      this.#barePath = this.folder();
      Deno.symlinkSync(this.binary, join(this.#barePath, "troupe"));
      Deno.symlinkSync(run("sh", ["-c", "command -v git"]).trim(), join(this.#barePath, "git"));
    }
    return this.#run(cwd, ["/bin/sh", "-c", line], this.#barePath);
  }

  python(cwd: string, script: string, args: readonly string[]): Promise<Output> {
    return this.#run(cwd, [this.interpreter, script, ...args], USER_PATH);
  }

  git(cwd: string, args: readonly string[]): Promise<Output> {
    return succeed(
      this.#run(cwd, ["git", "-c", "user.name=Ada", "-c", "user.email=ada@example.com", ...args], USER_PATH),
    );
  }

  /** A new project that the reference installed. The installer finds no git, so it can clone nothing. */
  async install(version: string, flags: readonly string[]): Promise<string> {
    const project = this.folder();
    await succeed(this.#run(project, [...referenceInstaller(version), "install", "--directory", project, ...flags]));
    return project;
  }

  /** The usual install of this version, to be read and not changed. */
  installed(version: string): Promise<string> {
    if (!this.#installed.has(version)) this.#installed.set(version, this.install(version, INSTALL_FLAGS));
    return this.#installed.get(version)!;
  }

  /** A copy of the usual install, to be changed. */
  async project(version: string): Promise<string> {
    const copy = this.folder();
    run("cp", ["-R", `${await this.installed(version)}/.`, copy]);
    return copy;
  }

  async #run(cwd: string, [program, ...args]: string[], PATH: string = this.#env.PATH): Promise<Output> {
    const env = { ...this.#env, PATH };
    const { code, stdout, stderr } = await new Deno.Command(program, { args, cwd, env, clearEnv: true, stdin: "null" })
      .output();
    const decoder = new TextDecoder();
    return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
  }
}

/** A step that a comparison builds on: were it to fail on both sides, they would agree on nothing. */
export async function succeed(running: Promise<Output>): Promise<Output> {
  const output = await running;
  if (output.code === 0) return output;
  throw new TroupeError(`A step exited with ${output.code}: ${(output.stdout + output.stderr).slice(-1000)}`);
}

/** The exit code, and stdout as JSON where it is that. */
export function parsed({ code, stdout }: Output, reviver?: (key: string, value: unknown) => unknown): object {
  try {
    return { code, json: JSON.parse(stdout, reviver) };
  } catch {
    return { code, text: stdout };
  }
}

export function readToml(file: string): Table {
  return toValue(parseToml(Deno.readTextFileSync(file), file));
}

export function writeFiles(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) writeFile(join(folder, name), text);
}

/** The text of each file below a folder whose path matches. */
export function readFiles(folder: string, wanted: RegExp): Record<string, string> {
  const names = listFiles(folder).filter((name) => wanted.test(name));
  return Object.fromEntries(names.map((name) => [name, Deno.readTextFileSync(join(folder, name))]));
}
