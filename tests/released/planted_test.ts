// Each check of the released surface must be able to fail, and must let an addition pass.

import { assertEquals } from "@std/assert";
import * as library from "../../mod.ts";
import { scenario } from "../helpers/sandbox.ts";
import { conventionBreaches } from "./convention.ts";
import { namesOf } from "./library.ts";
import { PARTS, released } from "./parts.ts";
import { play } from "./play.ts";
import { Surface } from "./surface.ts";

const shape = (value) => new Surface().addJson("run", value);
const lost = (before, now) => Surface.parse(String(shape(before))).lostIn(shape(now));

/** Passes the result of each command through `change`. */
function plant(box, change) {
  const run = box.run.bind(box);
  box.run = async (line) => {
    const result = await run(line);
    return { ...result, ...change(result, String(line)) };
  };
}

Deno.test("a key that goes or changes type is a loss", () => {
  assertEquals(lost({ a: 1, b: null }, {}), ["run | $ | a:number", "run | $ | b:null"]);
  assertEquals(lost({ a: 1, b: "x" }, { a: "1", b: null }), ["run | $ | a:number", "run | $ | b:string"]);
  assertEquals(lost({ a: [{ b: true }] }, { a: [{ c: true }] }), ["run | $.a[] | b:boolean"]);
  assertEquals(lost({ a: ["x"], b: [] }, { a: [1], b: {} }), ["run | $ | a:string[]", "run | $ | b:[]"]);
  assertEquals(lost({ "1-1-sow": { a: 1 } }, { "1-1-sow": {} }), ["run | $.* | a:number"]);
  assertEquals(lost({ "in-progress": 1 }, { "in-review": 1 }), ["run | $ | in-progress:number"]);
});

Deno.test("a new key, a filled null, a filled list and other data are no loss", () => {
  assertEquals(lost({ a: null, b: [], c: [{ d: 1 }] }, { a: "x", b: [1], c: [{ d: 2, e: 3 }], f: 4 }), []);
  assertEquals(lost({ "a/b.md": 1, "bmad-help": "x" }, { "c/d.md": 2, "bmad-other": "y" }), []);
});

Deno.test("recording a later release removes nothing", () => {
  assertEquals(String(shape({ a: 1, b: 2 }).merge(shape({ b: 2, c: 3 }))), "run\n  $ = a:number b:number c:number\n");
});

scenario("a lost command, script, flag, short form, value or choice is found", async (box) => {
  plant(box, ({ stdout }, line) => ({
    stdout: stdout.replace('"name": "story stamp"', '"name": "story list"').replace(", git_evidence", "")
      .replace("  --no-open ", "  --headless ").replace("-o, --output", "--output").replace("--nth N", "--nth")
      .replace(line.includes("--original") ? "archive, " : "[--by VALUE]", ""),
  }));
  // A lost command takes its flags with it, and later releases add to those.
  const isFlagOfLost = (fact) => /^(?:story stamp|compat git_evidence) \| -/.test(fact);
  assertEquals(
    released("commands").lostIn(await PARTS.commands(box)).filter((fact) => !isFlagOfLost(fact)),
    [
      "bundle | --output | -o",
      "story stamp | is | command",
      "doc section | --nth | value",
      'doc shard | --original | "archive"',
      "dashboard | --no-open | switch",
      "compat memlog append | --by | value",
      "compat git_evidence | is | command",
    ],
  );
});

scenario("a changed exit code or key of a real command is found", async (box) => {
  const steps = ["doc contrast #000 #fff"];
  const before = await play(box, steps);
  plant(box, ({ stdout }) => ({ code: 1, stdout: stdout.replace('"ok"', '"fine"') }));
  assertEquals(before.lostIn(await play(box, steps)), [`${steps[0]} | exit | 0`, `${steps[0]} | $ | ok:boolean`]);
});

scenario("a lost skill or override field is found", async (box) => {
  plant(box, ({ stdout }, line) => {
    if (line.startsWith("install")) Deno.removeSync(box.path(".claude/skills/bmad-help"), { recursive: true });
    return line.endsWith("bmad-agent-dev") && { stdout: stdout.replace('"icon"', '"emoji"') };
  });
  const found = released("skills").lostIn(await PARTS.skills(box));
  assertEquals(found.filter((fact) => !fact.startsWith("bmad-help | $")), [
    "bmad-agent-dev | $.agent | icon:string",
    "bmad-help | is | skill",
  ]);
});

scenario("a lost route is found", async (box) => {
  const real = fetch;
  globalThis.fetch = (url, options) => real(String(url).replace("/api/status", "/api/gone"), options);
  try {
    const found = released("dashboard").lostIn(await PARTS.dashboard(box));
    assertEquals(found.filter((fact) => !fact.startsWith("GET /api/status")), []);
    assertEquals(found[0], "GET /api/status, just installed | answer | 200");
  } finally {
    globalThis.fetch = real;
  }
});

Deno.test("a lost value or type of the library is found", () => {
  const { render: _, ...values } = library;
  const source = Deno.readTextFileSync(new URL("../../mod.ts", import.meta.url)).replaceAll("PlanResult", "Plan");
  assertEquals(released("library").lostIn(namesOf(values, source)), [
    "mod.ts | render | function",
    "mod.ts | PlanResult | type",
  ]);
});

Deno.test("a result that breaks the convention is found", () => {
  const breaches = (json) => conventionBreaches(new Surface().add("doc check", "exit", 1).addJson("doc check", json));
  assertEquals(breaches({}), ["doc check: no ok", "doc check: no path", "doc check: no findings"]);
  const findings = [{ severity: "error", rule: "a", message: "B", file: "c.md" }];
  assertEquals(breaches({ ok: false, path: "c.md", findings }), ["doc check: no hint in its findings"]);
  assertEquals(breaches({ ok: false, error: "Cannot" }), []);
});
