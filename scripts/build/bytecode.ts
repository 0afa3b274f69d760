import { Buffer } from "node:buffer";
import { join } from "node:path";
import { remove } from "../../src/fs/write.ts";
import { run } from "./script.ts";

/** Where V8's header holds a hash of the flags that the bytecode was made under. */
const FLAGS_HASH = { start: 12, end: 16 };
const WRITE_BYTECODE = `import { Script } from "node:vm";
const compile = (code) => new Script(code).createCachedData().toString("base64");
const [input, output] = Deno.args;
Deno.writeTextFileSync(output, JSON.stringify(JSON.parse(Deno.readTextFileSync(input)).map(compile)));`;

/**
 * The bytecode of all of each script's functions, for a runtime that starts with `v8Flags`. V8 compiles them all only
 * under `--no-lazy`, which would slow the runtime's own code. That flag changes when a function is compiled and not to
 * what, so the results are given the header of one that was made without it.
 */
export function compileBytecode(scripts: readonly string[], v8Flags: readonly string[]): Uint8Array[] {
  const [plain] = compileUnder(["0"], v8Flags);
  const compiled = compileUnder(scripts, [...v8Flags, "--no-lazy"]);
  for (const bytecode of compiled) bytecode.set(plain.subarray(FLAGS_HASH.start, FLAGS_HASH.end), FLAGS_HASH.start);
  return compiled;
}

/** Flags are fixed when V8 starts, so this takes a process of its own. */
function compileUnder(scripts: readonly string[], v8Flags: readonly string[]): Uint8Array[] {
  const scratch = Deno.makeTempDirSync();
  const [input, output] = [join(scratch, "scripts.json"), join(scratch, "bytecode.json")];
  try {
    Deno.writeTextFileSync(input, JSON.stringify(scripts));
    run(Deno.execPath(), ["eval", "--no-config", `--v8-flags=${v8Flags}`, WRITE_BYTECODE, input, output]);
    return JSON.parse(Deno.readTextFileSync(output)).map((text: string) => Buffer.from(text, "base64"));
  } finally {
    remove(scratch);
  }
}
