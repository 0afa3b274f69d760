import { assertEquals } from "@std/assert";
import { parsePatch, patchAdding, patchText } from "../../src/git/patch.ts";
import { measure } from "../../src/review/stats.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";

const DECOYS = ["-- a/x", "++ b/x", "@@ -1 +1 @@", "diff --git a/x b/x", "\\ No newline", ""];
const adding = (files) =>
  parsePatch(Object.entries(files).map(([path, text]) => patchAdding(path, new TextEncoder().encode(text))).join(""));

property("any file, under any name, is read back from its diff", 200, (random) => {
  const line = () => random.chance() ? random.pick(DECOYS) : random.text().replace(/[\r\n]/g, "");
  const files = random.list(1, 4, (index) => [`f${index}${random.text()}`, random.list(0, 6, line)]);
  const parsed = adding(
    Object.fromEntries(files.map(([path, lines]) => [path, lines.map((one) => `${one}\n`).join("")])),
  );
  assertEquals(parsed.map(({ path, added }) => [path, added.map(({ text }) => text)]), files);
  assertEquals(parsePatch(patchText(parsed)), parsed);
});

scenario("lines that look like headers, and quoted names, are read as git meant them", async (box) => {
  box.write({ "é.sql": "keep\n-- a/x\n" });
  box.commit();
  box.write({ "é.sql": "keep\n++ b/x\n" });
  const [file, ...others] = parsePatch(`${box.git("diff")}\n`);
  assertEquals([file.path, file.removed, file.added, others], ["é.sql", [{ text: "-- a/x", line: 2 }], [{
    text: "++ b/x",
    line: 2,
  }], []]);
  assertEquals((await box.json("review stats")).files_changed, 1);
});

Deno.test("the figures count logic, modules and what is newly public", () => {
  const stats = measure(adding({
    "src/api/beds.ts":
      'import x from "x";\n\n// Why.\nexport async function list() {\n  return x;\n}\napp.get("/beds", list);\n',
    "src/core/pump.py": "def _hidden():\n    pass\nclass Pump:\n    pass\n",
    "cmd/tap/main.go": "func (t *Tap) Open() {}\nfunc shut() {}\n",
    "src/core/Hose.java": "public final class Hose implements Pipe {\n  public static List<Bed> beds(int n) {\n",
    "tests/beds_test.ts": "export const fixture = 1;\n",
    "README.md": "export const prose = 1;\n",
  }));
  assertEquals(stats.modules, [".", "cmd/tap", "src/api", "src/core", "tests"]);
  assertEquals([stats.files_changed, stats.lines_of_logic, stats.boundary_crossings], [6, 12, 2]);
  assertEquals(stats.new_public_interfaces.map(({ name }) => name), [
    "list",
    "GET /beds",
    "Pump",
    "Open",
    "Hose",
    "beds",
  ]);
});

Deno.test("an indented line is not new logic, nor a changed signature a new interface", () => {
  const hunk = "@@ -1,2 +1,2 @@\n-export function f(a) {\n-go();\n+export function f(a, b) {\n+  go();\n";
  const stats = measure(parsePatch(`--- a/a.js\n+++ b/a.js\n${hunk}`));
  assertEquals([stats.lines_of_logic, stats.new_public_interfaces], [1, []]);
});

scenario("a figure that cannot be computed is left out", { "notes.md": "Hello\n", "a.hs": "x = 1\n" }, async (box) => {
  const first = async (path) => (await box.ok(`review stats --whole ${path}`)).stdout.split("\n")[0];
  assertEquals(await first("notes.md"), "1 file changed · 1 module touched");
  assertEquals(await first("a.hs"), "1 file changed · 1 module touched · ~1 line of logic · 0 boundary crossings");
});

Deno.test("a diff that an editor has padded, or saved with other line ends, is still read", () => {
  for (const end of ["\r\n", "\r", "  \n"]) {
    const [{ path, added }] = parsePatch(["--- a/a.js", "+++ b/a.js", "@@ -0,0 +1 @@", "+go();", ""].join(end));
    assertEquals([path, added.length], ["a.js", 1]);
  }
});
