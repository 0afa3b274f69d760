import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import {
  lastSection,
  NOTES,
  RESULT,
  TRIAGE_LOG,
  withAddition,
  withoutSection,
  withSection,
} from "../../../src/stories/record/sections.ts";
import { property } from "../../helpers/random.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { GARDEN, row, SPEC, spec, SPEC_BODY } from "../fixtures.ts";

const IN_REVIEW = { ...GARDEN, [SPEC]: spec("status: in-review") };
const DEFER = "medium | defer | src/a.js:1 | `a || b` is never false | Read {it}";

property("sections are added in their order, and leave the rest and its line ends alone", 100, (random) => {
  const end = random.pick(["\n", "\r\n"]);
  const start = spec("status: draft").replaceAll("\n", end);
  const headings = [NOTES, TRIAGE_LOG, RESULT];
  let text = start;
  for (const heading of random.list(1, 6, () => random.pick(headings))) {
    text = random.pick([withAddition, withSection])(text, heading, random.pick(["- A", "B\nC", "```\n## D\n```"]));
  }
  const lines = headings.flatMap((heading) => lastSection(text, heading)?.line ?? []);
  assertEquals(lines, lines.toSorted((a, b) => a - b));
  assertNotMatch(text.replaceAll(end, ""), /[\r\n]/);
  assertEquals(headings.reduce(withoutSection, text), start);
});

scenario("a finding is logged and deferred once, and a repeat is carried", IN_REVIEW, async (box) => {
  await box.ok(["spec", "triage", SPEC, `${DEFER}\nfalse | reject | src/a.js:2 | Overflows | It is bounded`]);
  const { rows } = await box.json(["spec", "triage", SPEC, DEFER]);
  await box.ok(["spec", "triage", SPEC]);
  assertEquals(rows.map(({ action }) => action), ["carried"]);
  const { items } = await box.json("deferred list src/a.js");
  assertEquals(items.map(({ source, text, evidence }) => [source, text, evidence]), [
    ["spec-1-1-water-a-bed.md", "src/a.js:1: `a || b` is never false", "Read {it}"],
  ]);
  assertEquals(box.read(SPEC).match(/^### Pass \d/gm), ["### Pass 1", "### Pass 2", "### Pass 3"]);
  assertEquals((await box.json(`spec check ${SPEC}`)).findings, []);
  assertStringIncludes(await box.fails(`spec set ${SPEC} done --tick tasks`), "It has no review order");
});

scenario("one bad row logs nothing", IN_REVIEW, async (box) => {
  const bad = [
    "severe | patch | a | b | c",
    "false | patch | a | b | c",
    "maybe-false | patch | a | b | c",
    "low | patch | a | b",
  ];
  for (const text of bad) assertEquals((await box.run(["spec", "triage", SPEC, DEFER, text])).code, 2);
  assertEquals([box.read(SPEC), (await box.json("deferred list")).items], [IN_REVIEW[SPEC], []]);
});

scenario("a move ticks and notes, but a refused one writes nothing", GARDEN, async (box) => {
  const text = spec(
    "status: in-progress",
    `${SPEC_BODY}\n- [ ] [Review][Patch] Round\n- [ ] [Review][Decision] Cap?\n`,
  );
  box.write({ [SPEC]: text });
  const line = ["spec", "set", SPEC, "in-review", "--note", "Rounds\n## up", "--tick"];
  assertStringIncludes((await box.run([...line, "tasks,findings"])).stderr, "Cap?");
  assertEquals([(await box.run([...line, "4"])).code, box.read(SPEC)], [2, text]);
  await box.ok([...line, "tasks,findings,3"]);
  await box.ok([...line, "3"]);
  assertEquals(lastSection(box.read(SPEC), NOTES).text, "## Implementation Notes\n\n- Rounds ## up\n");
});

scenario("a review order is demanded of our specs, old and new, and not of BMad Method 6.12's", GARDEN, async (box) => {
  const finishes = async (front) => {
    box.write({ [SPEC]: spec(`status: in-review\n${front}`) });
    return (await box.run(`spec set ${SPEC} done --tick tasks`)).code === 0;
  };
  for (const ours of ["type: feature", "route: one-shot", "route: dispatch\nreview_order: required"]) {
    assertEquals(await finishes(ours), false, ours);
  }
  for (const theirs of ["route: dispatch", "route: oneshot"]) assertEquals(await finishes(theirs), true, theirs);
  assertEquals(row(box, "1-1-water-a-bed"), "review");
});
