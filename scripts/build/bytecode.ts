import { run } from "./script.ts";

/** Where V8's header holds a hash of the flags that the bytecode was made under. */
const FLAGS_HASH = { start: 12, end: 16 };
const WRITE_BYTECODE = `import { Script } from "node:vm";
const [script, output] = Deno.args;
Deno.writeFileSync(output, new Script(Deno.readTextFileSync(script), { filename: "startup" }).createCachedData());`;

/**
 * The bytecode of all of a script's functions, for a runtime that starts with `v8Flags`. V8 compiles them all only under
 * `--no-lazy`, which would slow the binary's other modules. That flag changes when a function is compiled and not to
 * what, so the result is given the header of one that was made without it.
 */
export function compileBytecode(script: string, v8Flags: readonly string[]): Uint8Array {
  const whole = compileUnder(script, [...v8Flags, "--no-lazy"]);
  whole.set(compileUnder(script, v8Flags).subarray(FLAGS_HASH.start, FLAGS_HASH.end), FLAGS_HASH.start);
  return whole;
}

/** Flags are fixed when V8 starts, so this takes a process of its own. */
function compileUnder(script: string, v8Flags: readonly string[]): Uint8Array {
  const output = Deno.makeTempFileSync();
  try {
    run(Deno.execPath(), ["eval", "--no-config", `--v8-flags=${v8Flags}`, WRITE_BYTECODE, script, output]);
    return Deno.readFileSync(output);
  } finally {
    Deno.removeSync(output);
  }
}
