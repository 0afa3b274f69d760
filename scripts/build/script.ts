import { dirname, resolve } from "node:path";
import { asTroupeError, TroupeError } from "../../src/system/errors.ts";

export const CHECKOUT: string = resolve(import.meta.dirname ?? ".", "..", "..");

/** Runs a script's body, and turns a failure into one message and exit 1. */
export async function runScript(body: () => void | Promise<void>): Promise<void> {
  try {
    await body();
  } catch (thrown) {
    const { message, hint } = asTroupeError(thrown);
    console.error(hint ? `${message}\n${hint}` : message);
    Deno.exit(1);
  }
}

/** The script's options: those that take a value, and the switches, which are `"true"` when given. */
export function readOptions<Name extends string>(
  valued: readonly Name[],
  switches: readonly Name[] = [],
): Partial<Record<Name, string>> {
  const options: Partial<Record<Name, string>> = {};
  const names = [...valued, ...switches];
  const hint = `Options: --${names.join(", --")}.`;
  const words = Deno.args.flatMap((word) => word.startsWith("--") ? word.split(/=(.*)/s, 2) : word);
  while (words.length) {
    const word = words.shift();
    const name = names.find((name) => word === `--${name}`);
    if (!name) throw new TroupeError(`Unknown option ${word}`, { hint });
    const value = switches.includes(name) ? "true" : words.shift();
    if (!value || value.startsWith("--")) throw new TroupeError(`${word} needs a value`, { hint });
    options[name] = value;
  }
  return options;
}

/** Runs a program that must succeed, and returns its output. */
export function run(program: string, args: string[], options: Deno.CommandOptions = {}): string {
  const { success, stdout, stderr } = new Deno.Command(program, { args, ...options }).outputSync();
  const decoder = new TextDecoder();
  if (!success) throw new TroupeError(`${program} ${args[0]} failed:\n${decoder.decode(stderr).trim()}`);
  return decoder.decode(stdout);
}

/** Runs a program whose output goes to the user. */
export async function exitCodeOf(program: string, args: string[], env?: Record<string, string>): Promise<number> {
  return (await new Deno.Command(program, { args, env }).spawn().status).code;
}

/** The arguments with which Deno runs tests on the same `@std` as this script. */
export function denoTestArguments(): string[] {
  const imports = Deno.env.get("TROUPE_STD_FLAG");
  return ["test", "-A", "--no-check", ...imports ? [imports] : []];
}

/** Installs one npm package below `folder` without running any of it, whatever platform it is meant for. */
export function npmInstall(folder: string, spec: string): void {
  run("npm", ["install", "--prefix", folder, "--force", "--ignore-scripts", "--no-audit", "--no-fund", spec]);
}

/** A path as the person who ran the task meant it: tasks themselves start in the checkout. */
export function fromCaller(path: string): string {
  return resolve(Deno.env.get("INIT_CWD") ?? ".", path);
}

/** Writes a build's output, making its folder. Such a file is cheap to make again, so the write is not atomic. */
export function writeFile(path: string, content: Uint8Array | string, mode = 0o644): void {
  Deno.mkdirSync(dirname(path), { recursive: true });
  Deno.writeFileSync(path, typeof content === "string" ? new TextEncoder().encode(content) : content);
  if (Deno.build.os !== "windows") Deno.chmodSync(path, mode);
}

/** Runs `work` in a new folder outside the checkout, and removes the folder afterwards. */
export async function withTemporaryFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "troupe-" }));
  try {
    return await work(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
