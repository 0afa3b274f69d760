import { assertEquals, assertThrows } from "@std/assert";
import { parseYaml } from "../../src/formats/yaml.ts";
import { formatYamlScalar, readYamlScalar } from "../../src/formats/yaml_scalar.ts";
import { setFrontMatter } from "../../src/markdown/front_matter.ts";
import { parseFrontMatter } from "../../src/markdown/front_matter_yaml.ts";
import { TroupeError } from "../../src/system/errors.ts";
import { property } from "../helpers/random.ts";

property("a written scalar is the same text to the parser and to the line reader", 1000, (random) => {
  const value = random.text(5);
  const written = formatYamlScalar(value, random.pick(["", "'", '"']));
  assertEquals(parseYaml(`key: ${written} # note\n`), { key: value });
  assertEquals(readYamlScalar(`${written} # note`).value, value);
});

Deno.test("text that another parser would take for a number, date or boolean is quoted", () => {
  for (const text of ["no", "1.10", "010", "2026-01-02", "10:30", "null", "~"]) {
    assertEquals(formatYamlScalar(text), `"${text}"`);
  }
  assertEquals(formatYamlScalar("1-2-swap-seeds"), "1-2-swap-seeds");
});

Deno.test("a fault in front matter names the line in the file", () => {
  assertThrows(() => parseFrontMatter("---\na: 1\nb: c: d\n---\n", "f.md"), TroupeError, "f.md:3: ");
});

Deno.test("deep nesting and runaway aliases are refused by name", () => {
  for (const depth of [101, 50_000]) {
    assertThrows(() => parseYaml("[".repeat(depth) + "]".repeat(depth)), TroupeError, "limit of 100");
  }
  const levels = Array.from({ length: 12 }, (_, n) => `k${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
  assertThrows(() => parseYaml(["k0: &a0 x", ...levels].join("\n")), TroupeError, "aliases");
});

Deno.test("a field keeps its quotes and comment, and a block list becomes one line", () => {
  const text = "---\r\nstatus: 'draft' # state\r\nsteps:\r\n- a\r\n# kept\r\n- b\r\n---\r\nstatus: body\r\n";
  assertEquals(
    setFrontMatter(setFrontMatter(text, "status", "done"), "steps", ["c"]),
    "---\r\nstatus: 'done' # state\r\nsteps: ['c']\r\n# kept\r\n---\r\nstatus: body\r\n",
  );
});

property("setting a field changes that field alone", 500, (random) => {
  let text = random.pick(["", "---\n---\n", "---\nb:\n  - x\n\n  - y\nc: >\n  long\n  text\n---\n"]) + "# Body\n";
  const fields = { ...parseFrontMatter(text).fields };
  for (const key of random.list(1, 5, () => random.pick(["a", "b", "c", "d: e"]))) {
    fields[key] = random.chance() ? random.text() : random.list(0, 2, () => random.text());
    text = setFrontMatter(text, key, fields[key]);
  }
  assertEquals({ ...parseFrontMatter(text).fields }, fields);
  assertEquals(parseFrontMatter(text).body.trim(), "# Body");
});
