import { assert, assertEquals, assertMatch } from "@std/assert";
import { splitPages } from "../../src/cli/pages.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";

const bytes = (text) => new TextEncoder().encode(text).length;
const many = (count, line) => Array.from({ length: count }, (_, index) => line(index + 1));

const BIG = {
  "prd.md": `# Plan\n\n${
    many(600, (n) => `## Part ${n}\n\n- FR${n}: Säen {gap_${n}} [Bed](${"b".repeat(150)}.md)\n`).join("\n")
  }`,
  "epics.md": `# Epics\n\n${many(500, (n) => `## Story 1.${n}: Dig the bed\n\nFR${n}\n`).join("\n")}`,
  "methods.csv": `category,name\n${many(900, (n) => `category ${n},method ${n}`).join("\n")}\n`,
  ...Object.fromEntries(many(60, (n) => [`docs/${"n".repeat(150)}${n}.md`, `# Note ${n}\n\nA sentence.\n`])),
  ...Object.fromEntries(many(50, (n) => [`${"t".repeat(150)}${n}/tests/a_test.py`, "pass\n"])),
};

for (
  const line of [
    "doc outline prd.md",
    "doc section prd.md Plan",
    "doc check prd.md",
    "doc trace prd.md epics.md",
    "doc index docs",
    "doc survey",
    "doc pick methods.csv",
    "doc pick methods.csv --categories",
  ]
) {
  scenario(`${line} stays within 10 KiB, and says how to get the rest`, BIG, async (box) => {
    const first = await box.run(line);
    const whole = await box.run(`${line} --page all`);
    assert(bytes(first.stdout + first.stderr) <= 10240 && bytes(whole.stdout) > 10240);
    assertEquals(first.code, whole.code);
    const [, count] = /\nPage 1 of (\d+)\. Add --page 2 for the next/.exec(first.stdout);
    const last = await box.run(`${line} --page ${count}`);
    assert(last.stdout.includes(whole.stdout.trimEnd().slice(-40)));
    assertMatch(await box.fails(`${line} --page ${Number(count) + 1}`, { code: 2 }), /the output has \d+ pages/);
  });
}

scenario("JSON is never cut into pages", BIG, async (box) => {
  assertEquals((await box.json("doc pick methods.csv")).rows.length, 900);
});

property("pages are small, and join up to the text", 60, (random) => {
  const text = `${random.text()}é🌱`.toWellFormed().repeat(4000);
  const pages = splitPages(text);
  assertEquals(pages.join(""), text);
  assert(pages.every((page) => page && bytes(page) <= 9216));
});
