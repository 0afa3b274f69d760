import { assertEquals } from "@std/assert";
import { delimiter, join } from "node:path";
import { isFile, stat } from "../../../src/fs/stat.ts";
import { CHECKOUT, Sandbox, text } from "../../helpers/sandbox.ts";
import { CODING_TOOLS, PROGRAMS } from "./coding_tools.ts";
import { ScriptedModel } from "./scripted_model.ts";

/** Where an administrator's settings for the tools would be. No home folder or variable hides those. */
const SYSTEM_SETTINGS = ["/etc/claude-code", "/etc/codex", "/etc/gemini-cli", "/etc/opencode"];
const TROUPE = join(CHECKOUT, "dist/troupe");
/** Ends a tool that hangs. */
const GIVE_UP_MS = 180_000;

/** A test of one real tool, in a new git repository with a home folder of its own. */
export function withTool(id, name, body) {
  Deno.test(`${id}: ${name}`, async () => {
    requireIsolation();
    // Codex refuses a home in /tmp.
    const base = Deno.makeTempDirSync({ dir: "/var/tmp", prefix: "troupe-" });
    try {
      await body(new Workbench(base, id), CODING_TOOLS[id]);
    } finally {
      Deno.removeSync(base, { recursive: true });
    }
  });
}

function requireIsolation() {
  const interfaces = new Set(Deno.networkInterfaces().map(({ name }) => name));
  assertEquals([...interfaces], ["lo"], "Run these with `scripts/task test:tools`, which takes the network away.");
  assertEquals(SYSTEM_SETTINGS.filter(stat), [], "A tool would read this machine's own settings.");
}

class Workbench {
  /** The project's files. */
  project;
  #env;
  #bin;

  constructor(base, private readonly id) {
    this.project = new Sandbox(join(base, "project"), join(base, "home"));
    const bin = this.#bin = join(base, "bin");
    const node = Deno.env.get("PATH").split(delimiter).map((folder) => join(folder, "node")).find(isFile);
    Deno.mkdirSync(bin);
    for (const [name, program] of Object.entries({ ...PROGRAMS, node, troupe: TROUPE })) {
      Deno.symlinkSync(program, join(bin, name));
    }
    this.#env = { HOME: this.project.home, PATH: `${bin}:/usr/bin:/bin`, TMPDIR: join(base, "tmp") };
    Deno.mkdirSync(this.#env.TMPDIR);
    // Codex starts a login shell, which sets PATH anew.
    this.writeHome({ ".profile": `PATH='${this.#env.PATH}'\n` });
    this.project.git("init -q -b main");
  }

  /** Runs the compiled Troupe, which must succeed. */
  async troupe(line) {
    const { code, output } = await this.#run(["troupe", ...line.split(" ")]);
    assertEquals(code, 0, output);
    return output;
  }

  /** Leaves the compiled Troupe to be started by its path, which is returned. */
  takeTroupeOffPath() {
    Deno.removeSync(join(this.#bin, "troupe"));
    return TROUPE;
  }

  /** Installs for the tool with `--allow-commands`, and pastes what that prints, as a user would. */
  async installWithRules() {
    const output = await this.troupe(`install --yes --tools ${this.id} --allow-commands`);
    this.writeHome(CODING_TOOLS[this.id].paste?.(output) ?? {});
  }

  /** Gives the tool a prompt, and has its model follow `script` to the end. See {@linkcode ScriptedModel}. */
  async converse(prompt, script) {
    const { code, output, finished } = await this.runWithModel(CODING_TOOLS[this.id].command(prompt), script);
    assertEquals({ code, finished }, { code: 0, finished: 1 }, output);
  }

  /** Runs any command that starts the tool, once or often. `finished` counts the conversations that reached their end. */
  async runWithModel(command, script) {
    await using model = new ScriptedModel(script);
    const { env, files } = CODING_TOOLS[this.id].setUp(model.url, this.project.root);
    this.writeHome(files);
    const result = await this.#run(command, env);
    if (model.failure) throw model.failure;
    return { ...result, finished: model.finished };
  }

  async #run([program, ...args], env = {}) {
    const options = { args, cwd: this.project.root, clearEnv: true, env: { ...this.#env, ...env } };
    const child = new Deno.Command(program, { ...options, stdin: "null", stdout: "piped", stderr: "piped" }).spawn();
    const watchdog = setTimeout(() => child.kill("SIGKILL"), GIVE_UP_MS);
    const { code, stdout, stderr } = await child.output();
    clearTimeout(watchdog);
    return { code, output: text(stdout) + text(stderr) };
  }

  writeHome(files) {
    for (const [path, content] of Object.entries(files)) {
      this.project.write({ [join(this.project.home, path)]: content });
    }
  }
}
