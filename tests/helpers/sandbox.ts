import { assertEquals } from "@std/assert";
import { dirname, join, resolve } from "node:path";
import { main } from "../../src/cli/main.ts";
import { listFiles } from "../../src/fs/walk.ts";

export const CHECKOUT = resolve(import.meta.dirname, "..", "..");

/** The arguments with which Deno runs a file of ours on the same `@std` as the tests. */
export function denoRun(file = "src/main.ts") {
  const map = Deno.env.get("TROUPE_STD_FLAG")?.split("=")[1];
  const imports = map ? [`--import-map=${resolve(CHECKOUT, map)}`] : [];
  return ["run", "-qA", "--no-check", `--config=${join(CHECKOUT, "deno.json")}`, ...imports, resolve(CHECKOUT, file)];
}

export const IS_WINDOWS = Deno.build.os === "windows";
export const IS_WINE = IS_WINDOWS && Deno.env.has("WINECONFIGDIR");

/**
 * A test in a new folder with an empty home of its own. `files` are there from the start. `test` is its name, or
 * options such as `{ name, ignore: IS_WINDOWS }`.
 */
export function scenario(test, files, body?) {
  Deno.test(typeof test === "string" ? { name: test } : test, async () => {
    const base = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "troupe-" }));
    const box = new Sandbox(join(base, "project"), join(base, "home"));
    const restore = enter(box.root, box.env);
    try {
      box.write(body ? files : {});
      await (body ?? files)(box);
    } finally {
      restore();
      Deno.removeSync(base, { recursive: true });
    }
  });
}

const DENO_DIR = Deno.env.get("DENO_DIR") ??
  JSON.parse(text(new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).outputSync().stdout)).denoDir;

export class Sandbox {
  env;

  constructor(readonly root, readonly home) {
    for (const folder of [root, home]) Deno.mkdirSync(folder, { recursive: true });
    this.env = {
      HOME: home,
      USERPROFILE: home,
      USER: "ada",
      XDG_CONFIG_HOME: undefined,
      XDG_CACHE_HOME: undefined,
      LOCALAPPDATA: undefined,
      CLAUDE_CONFIG_DIR: undefined,
      CODEX_HOME: undefined,
      DENO_DIR,
      GIT_CONFIG_NOSYSTEM: "1",
      GIT_AUTHOR_NAME: "Test",
      GIT_AUTHOR_EMAIL: "test@example.com",
      GIT_COMMITTER_NAME: "Test",
      GIT_COMMITTER_EMAIL: "test@example.com",
    };
  }

  path(name = ".") {
    return resolve(this.root, name);
  }

  /** Writes `{ path: text or bytes }`, making folders. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      Deno.mkdirSync(dirname(this.path(name)), { recursive: true });
      Deno.writeFileSync(this.path(name), typeof content === "string" ? new TextEncoder().encode(content) : content);
    }
  }

  read(name) {
    return text(Deno.readFileSync(this.path(name)));
  }

  exists(name) {
    try {
      return !!Deno.lstatSync(this.path(name));
    } catch {
      return false;
    }
  }

  /** Every file below a folder but those of git and of Windows' locks, byte for byte, to compare before and after. */
  snapshot(folder = ".") {
    const files = listFiles(this.path(folder), ({ name }) => name === ".git" || isWindowsLock(name));
    const bytes = (file) => new TextDecoder("latin1").decode(Deno.readFileSync(join(this.path(folder), file)));
    return Object.fromEntries(files.map((file) => [file, bytes(file)]));
  }

  /**
   * Runs a whole command in this process. `line` is a list of words, or text split at spaces outside 'single quotes'.
   * Options: `cwd`, `env`, and `terminal` (such as `{ columns: 60 }`).
   */
  async run(line, { cwd = ".", env = {}, terminal = {} } = {}) {
    const result = { code: 0, stdout: "", stderr: "" };
    const restore = enter(this.path(cwd), env);
    try {
      result.code = await main(words(line), {
        stdout: (data) => result.stdout += typeof data === "string" ? data : text(data),
        stderr: (data) => result.stderr += data,
        interactive: false,
        live: false,
        color: false,
        ...terminal,
      });
    } finally {
      restore();
    }
    return result;
  }

  /** Runs a command that must succeed. */
  async ok(line, options?) {
    return expectCode(await this.run(line, options), 0);
  }

  /** Runs a command that must exit with `code`, and returns all that it said. */
  async fails(line, { code = 1, ...options } = {}) {
    const { stdout, stderr } = expectCode(await this.run(line, options), code);
    return stdout + stderr;
  }

  /** Runs a command with `--json`, and returns the value. */
  async json(line, { code = 0, ...options } = {}) {
    return JSON.parse(expectCode(await this.run(["--json", ...words(line)], options), code).stdout);
  }

  /** Starts a real process, for tests of locks, kills and pipes. */
  spawn(line, { cwd = ".", ...options } = {}) {
    const args = [...denoRun(), ...words(line)];
    const streams = { stdin: "null", stdout: "piped", stderr: "piped" };
    return new Deno.Command(Deno.execPath(), { args, cwd: this.path(cwd), ...streams, ...options }).spawn();
  }

  /** Runs git, which must succeed. */
  git(line, { cwd = "." } = {}) {
    const { code, stdout, stderr } = new Deno.Command("git", { args: words(line), cwd: this.path(cwd) }).outputSync();
    return expectCode({ code, stdout: text(stdout), stderr: text(stderr) }, 0).stdout.trim();
  }

  /** Commits everything, making the repository first if need be. */
  commit(message = "Work", { cwd = "." } = {}) {
    if (!this.exists(join(cwd, ".git"))) this.git("init -q -b main", { cwd });
    this.git("add -A", { cwd });
    this.git(["commit", "-q", "--allow-empty", "-m", message], { cwd });
  }
}

/** Whether this is the name of a folder for a lock file, which Windows needs wherever Troupe writes. */
export function isWindowsLock(name) {
  return IS_WINDOWS && /^\.?troupe-locks$/.test(name);
}

export function text(bytes) {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

function words(line) {
  return Array.isArray(line) ? line : [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);
}

function expectCode(result, code) {
  assertEquals(result.code, code, `Expected exit ${code}, got ${result.code}:\n${result.stdout}${result.stderr}`);
  return result;
}

/** Moves to a folder and sets variables (`undefined` unsets one). Returns the way back. */
function enter(folder, env) {
  const before = { folder: Deno.cwd(), env: Object.keys(env).map((name) => [name, Deno.env.get(name)]) };
  const set = ([name, value]) => value === undefined ? Deno.env.delete(name) : Deno.env.set(name, value);
  Deno.chdir(folder);
  Object.entries(env).forEach(set);
  return () => {
    Deno.chdir(before.folder);
    before.env.forEach(set);
  };
}
