// What a move may change in a work file, and what holds a move back.

import { assert, assertEquals, assertNotEquals, assertStringIncludes } from "@std/assert";
import { tasksOf } from "../../src/stories/checks.ts";
import { frozenHash, matchesFrozenHash } from "../../src/stories/frozen.ts";
import { IMPLEMENTATION } from "../helpers/project.ts";
import { property, seeded } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";
import { edit, EPICS, GARDEN, row, SPEC, spec, SPEC_BODY } from "./fixtures.ts";

const STORY = `${IMPLEMENTATION}/1-1-water-a-bed.md`;
const OUR_LINES = /^(?:baseline_commit|head_at_handover|head_at_close|closed_diff|review_loop_iteration): .*\r?\n/gm;
const FRONTS = [
  "---\nowner:   Ada  \n---\n",
  "---\nstatus:   '§'  # mine\n---\n",
  "\n<!-- mine -->\n---\nstatus: §\n---\n",
];
const TITLES = ["# Story 1.1: Water\n\n", "Water\n=====\n\n"];
const STATUS_LINES = ["Status: §\n", "**Status:** § (since Monday)  \n", "## Status\n\n§\n", "Status\n------\n§\n"];
const PROSE = [
  "## Acceptance Criteria\n\n1. A ticket shows:\n   - Status: Open until an agent replies\n",
  "**Acceptance Criteria:**\n\n- Status: done\n",
  "## Dev Notes\n\nStatus: review\n",
  "## Screens\n\nStatus: blocked users see a banner\n",
  "```\nStatus: done\n```\n",
  "### File List\n\n\n* `../infra/main.tf` (added)  \n\n\n- `gone.js` (deleted)\n\n---\n",
];

scenario("a move changes the status and our own keys, and no other byte", GARDEN, async (box) => {
  for (let seed = 1; seed <= 40; seed++) {
    const { pick, list, chance } = seeded(seed);
    const front = pick(FRONTS);
    const statusLine = front.includes("§") && chance() ? "" : pick(STATUS_LINES);
    const body = list(1, 4, () => `\n${pick(PROSE)}`).join("");
    const shape = `${front}${pick(TITLES)}${statusLine}${body}${pick(["", "The end"])}`
      .replaceAll("\n", pick(["\n", "\r\n"]));
    box.write({ [STORY]: shape.replaceAll("§", "ready-for-dev") });
    for (const state of list(1, 3, () => pick(["in-progress", "review", "done", "blocked"]))) {
      await box.ok(`story set 1.1 ${state} --force`);
      assertEquals(box.read(STORY).replace(OUR_LINES, ""), shape.replaceAll("§", state), `Seed ${seed}`);
    }
  }
});

scenario("a finished file is not reopened by a row that lags behind", GARDEN, async (box) => {
  const text = "# Water\n\nStatus: done\n\n## Acceptance Criteria\n\n1. Wet\n\n- [x] Build\n";
  box.write({ [STORY]: text, [SPEC]: spec("status: draft") });
  assertStringIncludes(await box.fails("story set 1.1 in-progress"), "its file is finished");
  assertStringIncludes((await box.ok(`spec set ${SPEC} in-progress`)).stderr, "says that it is done");
  assertEquals(box.read(STORY), text);
  assertStringIncludes((await box.ok("story set 1.1 in-progress --force")).stderr, "says that it is done");
  assertEquals([box.read(STORY).includes("Status: in-progress"), row(box, "1-1-water-a-bed")], [true, "in-progress"]);
});

scenario("a status that was ahead of the row, or in other words, is named when it goes", GARDEN, async (box) => {
  for (const [status, isNamed] of [["review", true], ["signed-off", true], ["ready-for-dev", false]]) {
    box.write({ ...GARDEN, [STORY]: `# Water\n\nStatus: ${status}\n` });
    assertEquals((await box.ok("story set 1.1 in-progress")).stderr.includes(`said "${status}"`), isNamed, status);
  }
});

Deno.test("any box but [x] is open, and a link or a citation is no box", () => {
  const doneOf = (starts) =>
    tasksOf({ text: starts.map((start) => `- ${start} a\n`).join("") }).map(({ done }) => done);
  const open = ["[ ]", "[]", "[~]", "[-]", "[/]", "[  ]", "[ x]", "[✔️]", "[🚧]", "[WIP]", "[ ][Review]"];
  assertEquals(doneOf(open), open.map(() => false));
  assertEquals(doneOf(["[x]", "[X]", "[1]", "[a](b.md)", "[Source: prd.md]"]), [true, true]);
});

const frozen = (text) => `<frozen-after-approval>\n\n${text}\n\n</frozen-after-approval>\n`;
/** Each row says one thing in several ways. */
const SPELLINGS = [
  ["## Intent", "Intent\n------", "## Intent ##"],
  ["It is *not* **big**.", "It is _not_ __big__.", "It is *not*\n**big**."],
  ["- a\n  - b", "* a\n    + b"],
  ["1. a\n2. b", "1. a\n1. b", "1) a\n2) b"],
  ["|a|b|\n|-|-|\n|c|d|", "| a   | b |\n| :-- | --: |\n| c | d |"],
  ["***", "---", "_ _ _"],
  ["```js\na_ = 1\n```", "~~~js\na_ = 1\n~~~"],
  ["> a b\n> c", "> a\n> b c"],
  ["2 * 3 in snake_case", "2 \\* 3 in snake\\_case"],
];

property("a formatter does not change the frozen hash", 200, ({ pick, list }) => {
  const rows = list(1, 6, () => pick(SPELLINGS));
  const hash = () => frozenHash(frozen(rows.map((row) => pick(row)).join("\n\n")));
  assertEquals(hash(), hash());
});

Deno.test("a change of meaning changes the frozen hash", () => {
  const pairs = [["a", "~~a~~"], ["-5", "5"], [">= 5", "= 5"], ["`_a`", "`*a`"], ["a_b", "ab"], [
    "to\n5. A",
    "to\n6. A",
  ]];
  for (const [before, after] of pairs) assertNotEquals(frozenHash(frozen(before)), frozenHash(frozen(after)), before);
});

scenario("a hash of the first release holds, and is renewed by the next move", GARDEN, async (box) => {
  const body = SPEC_BODY.replace("Work out the", "* Work out _the_");
  assert(matchesFrozenHash(body, "dd0b0efcae8b09fd"));
  box.write({ [SPEC]: spec("status: ready-for-dev\nfrozen_hash: 'dd0b0efcae8b09fd'", body) });
  await box.ok(`spec set ${SPEC} in-progress`);
  edit(box, SPEC, (text) => text.replace("* Work out _the_", "- Work out *the*"));
  await box.ok(`spec check ${SPEC}`);
});

scenario("front matter is read below blank lines, and named below a title", GARDEN, async (box) => {
  box.write({
    [SPEC]: `\n${spec("status: draft")}`,
    [`${IMPLEMENTATION}/spec-b.md`]: `# B\n\n${spec("status: draft")}`,
  });
  const { stdout, stderr } = await box.ok("spec list");
  assertStringIncludes(stdout, SPEC);
  assertStringIncludes(stderr, "spec-b.md is not read as a spec");
});

scenario("a heading with the story's number and another title is shown, and not copied", GARDEN, async (box) => {
  edit(box, EPICS, (text) => text.replace("Water a bed", "Trade packets"));
  assertStringIncludes((await box.ok("story context 1.1")).stdout, "### Story 1.1: Trade packets");
  assertStringIncludes((await box.ok("story new 1.1")).stderr, "nothing is copied");
});

scenario("a big project's output stays within 10 KiB, and says how to get the rest", GARDEN, async (box) => {
  const many = (make) => Array.from({ length: 300 }, (_, index) => make(index + 1));
  box.write({
    [EPICS]:
      `## Epic 1: A\n### Story 1.1: Water a bed\n### Story 1.2: Skip rainy days\n${"点灯 words\n".repeat(2000)}` +
      `## Epic 2: B\n${many((n) => `### Story 2.${n}: A title of some length\n`).join("")}`,
    [STORY]: `# Water\n\nStatus: done\n\n## Completion Notes\n\n${"A lesson.\n".repeat(2000)}`,
    ...Object.fromEntries(
      many((n) => [`${IMPLEMENTATION}/spec-fix-${"x".repeat(n % 9)}a${n}.md`, spec("status: draft")]),
    ),
    ...Object.fromEntries(many((n) => [`docs/research/topic-${n}.md`, "Words\n"])),
  });
  for (const command of ["story context 1.2", "story list", "spec list", "doc find", "next"]) {
    const { stdout } = await box.ok(command);
    assert(new TextEncoder().encode(stdout).length <= 10240, command);
    assertStringIncludes(stdout, command === "next" ? "--all" : "Add --page 2");
  }
});
