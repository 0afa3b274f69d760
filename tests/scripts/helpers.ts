import { assertEquals } from "@std/assert";
import { join } from "node:path";
import { executable } from "../../scripts/build/targets.ts";
import { CHECKOUT, denoRun, scenario, text } from "../helpers/sandbox.ts";

/** Written by the `test` task before the tests start. Wine needs a changed copy, which the variable names. */
export const BINARY = Deno.env.get("TROUPE_TEST_BINARY") ?? executable(join(CHECKOUT, "dist", "troupe"));

export const IS_UNIX = Deno.build.os !== "windows";

/** A scenario that is listed as ignored where it cannot run. */
export function scenarioIf(possible, name, ...rest) {
  scenario({ name, ignore: !possible }, ...rest);
}

/** Runs a program that must exit with `code`, and returns its two outputs. */
export async function exec([program, ...args], { code = 0, ...options } = {}) {
  const output = await new Deno.Command(program, { args, ...options }).output();
  const [stdout, stderr] = [text(output.stdout), text(output.stderr)];
  assertEquals(output.code, code, `${program} exited with ${output.code}:\n${stdout}${stderr}`);
  return { stdout, stderr };
}

/** Runs a task's script as the launcher would for someone who stands in the sandbox. */
export function task(box, [name, ...args], { env = {}, code = 0 } = {}) {
  const command = [Deno.execPath(), ...denoRun(`scripts/${name}.ts`), ...args];
  return exec(command, { cwd: CHECKOUT, env: { INIT_CWD: box.root, DENORT_BIN: "", ...env }, code });
}

/** A server on loopback. Close it with `await using`. */
export function serve(handler) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
  return { url: `http://127.0.0.1:${server.addr.port}`, [Symbol.asyncDispose]: () => server.shutdown() };
}
