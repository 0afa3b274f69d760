import { assertEquals, assertThrows } from "@std/assert";
import { compileBytecode } from "../../scripts/build/bytecode.ts";
import { linkStartup, STARTUP_BYTECODE, STARTUP_SCRIPT } from "../../scripts/build/link_startup.ts";
import { scenario, text } from "../helpers/sandbox.ts";

const FLAGS = ["--min-semi-space-size=16"];
const SOURCES = {
  "src/main.js": 'import { run } from "./cli/run.js";\nconsole.log(await run());\n',
  "src/cli/run.js": `import path from "node:path";
import { next as count } from "../door.js";
/** Counts here, and in a module that is loaded later. */ export async function run() {
  const { later } = await import("../later.js");
  const { next } = await import("../counter.js");
  return [count(), later(), next(), path.basename(import.meta.dirname), "é🌱"].join(" ");
}`,
  "src/door.js": 'export { next } from "./counter.js";\n',
  "src/counter.js": "let count = 0;\nexport const next = ()=>++count;\n",
  "src/later.js": 'import { next } from "./counter.js";\nexport function later() {\n  return next();\n}\n',
};

function deno(box, flags, ...words) {
  const args = ["run", "-A", "--no-config", `--v8-flags=${flags}`, ...words];
  const { stdout, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: box.root }).outputSync();
  return (text(stdout) + text(stderr)).trim();
}

scenario("a linked program shares its state with later modules, with or without bytecode", SOURCES, (box) => {
  box.write(Object.fromEntries(linkStartup(new Map(Object.entries(SOURCES)), "src/main.js")));
  for (const bytecode of [compileBytecode(box.path(STARTUP_SCRIPT), FLAGS), ""]) {
    box.write({ [STARTUP_BYTECODE]: bytecode });
    assertEquals(deno(box, FLAGS, "src/main.js"), "1 2 3 cli é🌱");
  }
});

scenario("V8 accepts the bytecode under the flags that it was made for", {
  "script.js": "(function () { return () => 1; })",
  "check.js": `import { Script } from "node:vm";
const cachedData = Deno.readFileSync("script.bin");
console.log(new Script(Deno.readTextFileSync("script.js"), { cachedData }).cachedDataRejected ? "no" : "yes");`,
}, (box) => {
  box.write({ "script.bin": compileBytecode(box.path("script.js"), FLAGS) });
  assertEquals([deno(box, FLAGS, "check.js"), deno(box, ["--no-lazy"], "check.js")], ["yes", "no"]);
});

Deno.test("modules that import each other cannot be linked", () => {
  const sources = new Map([["a.js", 'import { b } from "./b.js";'], ["b.js", 'import { a } from "./a.js";']]);
  assertThrows(() => linkStartup(sources, "a.js"), Error, "a.js -> b.js -> a.js");
});
