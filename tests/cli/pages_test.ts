import { assert, assertEquals, assertMatch } from "@std/assert";
import { Call } from "../../src/cli/call.ts";
import { splitPages } from "../../src/cli/pages.ts";
import { parseCommandLine } from "../../src/cli/parse.ts";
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
  assert(pages.every((page) => page && bytes(page) <= 8192));
});

const BOARD = "_bmad-output/implementation-artifacts/sprint-status.yaml";
const SPRINT = {
  "_bmad/config.toml": "[core]\n",
  "_bmad-output/planning-artifacts/epics.md": `## Epic 1: Beds\n${
    many(400, (n) => `### Story 1.${n}: Dig the long bed\n`).join("")
  }`,
  [BOARD]: `development_status:\n  epic-1: in-progress\n${
    many(400, (n) => `  1-${n}-dig-the-long-bed: in-progress\n`).join("")
  }`,
  ...Object.fromEntries(
    many(400, (n) => [`_bmad-output/implementation-artifacts/1-${n}-dig-the-long-bed.md`, "# Dig\n\nStatus: review\n"]),
  ),
};

scenario("the sprint's commands have pages, and the next step is on each", SPRINT, async (box) => {
  for (const line of ["sprint status --epic 1", "sprint board", "sprint sync --dry-run", "story list"]) {
    const { stdout, stderr } = await box.ok(line);
    assert(bytes(stdout + stderr) <= 10240, line);
    assertMatch(stdout, /Add --page 2 for the next/);
  }
  assertMatch((await box.ok("sprint status --epic 1")).stdout, /\nNext: .*\nPage 1 of/);
});

scenario("a change with a long report is made whole, whichever page is asked for", SPRINT, async (box) => {
  await box.fails("sprint sync --page none", { code: 2 });
  assertEquals(box.read(BOARD), SPRINT[BOARD]);
  assertMatch((await box.ok("sprint sync --page 99")).stdout, /The whole change is made/);
  assertEquals(box.read(BOARD).match(/: review/g).length, 400);
});

Deno.test("warnings that do not fit are counted, and --page all prints them", () => {
  const printed = (...words) => {
    let text = "";
    const call = new Call(parseCommandLine(["sprint", "status", ...words]), { stderr: (more) => text += more });
    call.warn(many(500, (n) => `Row ${n} is odd`));
    return text;
  };
  assert(bytes(printed()) < 1536);
  assertMatch(printed(), /\d+ more; --page all lists them all/);
  assertEquals(printed("--page", "all").trimEnd().split("\n").length, 500);
});
