// Adds what a released binary does to data/, and removes nothing. Usage: surface BINARY
// The library's names come from this checkout's mod.ts, since a binary has none.

import { join, resolve } from "node:path";
import { Sandbox, text } from "../helpers/sandbox.ts";
import { dataFile, PARTS, released } from "./parts.ts";

if (Deno.args.length !== 1) {
  console.error("Usage: scripts/task surface BINARY");
  Deno.exit(2);
}
const binary = resolve(Deno.env.get("INIT_CWD") ?? ".", Deno.args[0]);

/** Runs the binary in place of the source. */
class BinarySandbox extends Sandbox {
  spawn(line, options = {}) {
    const args = Array.isArray(line)
      ? line
      : [...line.matchAll(/'([^']*)'|\S+/g)].map(([all, quoted]) => quoted ?? all);
    const streams = { stdin: "null", stdout: "piped", stderr: "piped" };
    return new Deno.Command(binary, { args, cwd: this.root, ...streams, ...options }).spawn();
  }

  async run(line) {
    const { code, stdout, stderr } = await this.spawn(line).output();
    return { code, stdout: text(stdout), stderr: text(stderr) };
  }
}

for (const [part, observe] of Object.entries(PARTS)) {
  const base = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "troupe-" }));
  try {
    const box = new BinarySandbox(join(base, "project"), join(base, "home"));
    for (const [name, value] of Object.entries(box.env)) value ? Deno.env.set(name, value) : Deno.env.delete(name);
    // A new part has no file yet.
    Deno.writeTextFileSync(dataFile(part), "", { append: true });
    const surface = released(part);
    const before = surface.facts.size;
    Deno.writeTextFileSync(dataFile(part), String(surface.merge(await observe(box))));
    console.log(`${part}: ${before} facts kept, ${surface.facts.size - before} added`);
  } finally {
    Deno.removeSync(base, { recursive: true });
  }
}
