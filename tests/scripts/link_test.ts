import { assertEquals, assertMatch, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { compileBytecode } from "../../scripts/build/bytecode.ts";
import { link } from "../../scripts/build/link.ts";
import { loaderFiles, makePack, withoutPack } from "../../scripts/build/pack.ts";
import { scenario, text } from "../helpers/sandbox.ts";

const FLAGS = ["--min-semi-space-size=16"];
const SOURCES = {
  "deno.json": '{ "version": "1.2.3" }\n',
  "src/main.js": 'import { run } from "./cli/run.js";\nconsole.log(await run());\n',
  "src/cli/run.js": `import path from "node:path";
import manifest from "../../deno.json" with {
  type: "json"
};
import { shout } from "@std/shout";
import { next as count, START, unused, written } from "../door.js";
import * as door from "../door.js";
/** Counts here, and in a module that is imported later. */ export async function run() {
  if (START < 0) unused();
  const { later } = await import("../later.js");
  const numbers = [START, count(), later(), door.next()];
  return [...numbers, path.basename(import.meta.dirname), manifest.version, shout("é🌱"), written].join(" ");
}`,
  "src/door.js": `export { next, START } from "./counter.js";
export { unused } from "./unused.js";
export { written } from "./written.js";`,
  "src/counter.js":
    "const START = 0;\nlet count = START;\nexport function next() { return ++count; }\nexport { START };",
  "src/later.js": 'import { next } from "./counter.js";\nexport function later() {\n  return next();\n}\n',
  "src/unused.js": 'console.log("loaded for nothing");\nexport function unused() {}',
  "src/written.js": "export function written() {}",
};

function deno(box, flags, ...words) {
  const args = ["run", "-A", "--no-config", `--v8-flags=${flags}`, ...words];
  const { stdout, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: box.root }).outputSync();
  return (text(stdout) + text(stderr)).trim();
}

scenario("a linked program loads each module that it uses once, and no other, with or without bytecode", {
  "map.json": '{ "imports": { "@std/shout": "./shout.js" } }',
  "shout.js": "export const shout = (text) => text.toUpperCase();",
}, (box) => {
  const { scripts, packages } = link(new Map(Object.entries(SOURCES)), "src/main.js");
  for (const bytecode of [compileBytecode(scripts, FLAGS), []]) {
    box.write(Object.fromEntries(loaderFiles(packages, makePack(scripts, bytecode))));
    const printed = deno(box, FLAGS, "--import-map=map.json", "loader.js");
    assertEquals(printed, "0 1 2 3 cli 1.2.3 É🌱 function written() {}");
  }
});

scenario("a trace names the module and its line, and exports are listed as an ES module lists them", (box) => {
  const { scripts } = link(
    new Map([
      ["src/main.js", 'import * as late from "./late.js";\nconsole.log(Object.keys(late).join(), late.where());'],
      ["src/late.js", "export function where() {\n  return new Error().stack;\n}\nexport const before = 1;"],
    ]),
    "src/main.js",
  );
  box.write(Object.fromEntries(loaderFiles([], makePack(scripts, compileBytecode(scripts, FLAGS)))));
  assertMatch(deno(box, FLAGS, "loader.js"), /^before,where Error\s+at .*\(src\/late\.js:2:10\)/);
});

scenario("V8 accepts the bytecode under the flags that it was made for", {
  "script.js": "(function () { return () => 1; })",
  "check.js": `import { Script } from "node:vm";
const cachedData = Deno.readFileSync("script.bin");
console.log(new Script(Deno.readTextFileSync("script.js"), { cachedData }).cachedDataRejected ? "no" : "yes");`,
}, (box) => {
  box.write({ "script.bin": compileBytecode([box.read("script.js")], FLAGS)[0] });
  assertEquals([deno(box, FLAGS, "check.js"), deno(box, ["--no-lazy"], "check.js")], ["yes", "no"]);
});

Deno.test("modules may import each other's functions, but not each other's constants", () => {
  const importing = (declare) =>
    new Map([
      ["a.js", `import { b } from "./b.js";\nexport ${declare("a")}`],
      ["b.js", `import { a } from "./a.js";\nexport ${declare("b")}`],
    ]);
  assertEquals(link(importing((name) => `function ${name}() {}`), "a.js").scripts.length, 2);
  assertThrows(() => link(importing((name) => `const ${name} = 1;`), "a.js"), Error, "a.js -> b.js -> a.js");
});

Deno.test("a name that is not exported fails the build", () => {
  const sources = new Map([["a.js", 'import { b } from "./b.js";'], ["b.js", "export let b = 1;"]]);
  assertThrows(() => link(sources, "a.js"), Error, 'Cannot link b.js: it has no export "b"');
});

Deno.test("a pack can be cut off the runtime again, and a runtime without one stays whole", () => {
  const runtime = Buffer.from("a runtime of more than sixteen bytes");
  assertEquals(text(withoutPack(Buffer.concat([runtime, makePack(["1", "2"], [])]))), text(runtime));
  assertEquals(text(withoutPack(runtime)), text(runtime));
});
