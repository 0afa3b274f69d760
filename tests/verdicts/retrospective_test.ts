import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";
import { BOARD, GARDEN, row } from "../stories/fixtures.ts";

const RETRO = { "retro.md": "---\nstatus: draft\n---\n\n# Retrospective\n" };
const FINISHED = {
  ...GARDEN,
  ...RETRO,
  [BOARD]: GARDEN[BOARD].replace("water: backlog", "water: cancelled").replace(/(bed|days): backlog/g, "$1: done"),
};
const verdict = (word, epic = "1") => `review verdict retro.md ${word} --epic ${epic} --criteria declared`;
const rows = (box) => [row(box, "epic-1"), row(box, "epic-1-retrospective")];

scenario("an epic with unfinished stories can only be rejected", { ...GARDEN, ...RETRO }, async (box) => {
  for (const word of ["accepted", "accepted-with-open-items"]) {
    assertStringIncludes(await box.fails(verdict(word)), "3 unfinished stories: 1-1-water-a-bed (backlog)");
  }
  assertEquals(box.read("retro.md"), RETRO["retro.md"]);
  await box.ok(`${verdict("rejected")} --headless`);
  assertMatch(box.read("retro.md"), /epic: 1\ndate: .+\nverdict: rejected\ncriteria: declared\nheadless: true\n---/);
  assertEquals(box.read(BOARD), GARDEN[BOARD]);
});

scenario("only an accepted epic is closed", FINISHED, async (box) => {
  const before = box.snapshot();
  await box.ok(`${verdict("accepted")} --dry-run`);
  assertEquals(box.snapshot(), before);
  await box.ok(verdict("rejected"));
  assertEquals(rows(box), ["backlog", "done"]);
  await box.ok(verdict("accepted"));
  assertEquals(rows(box), ["done", "done"]);
  assertMatch(box.read("retro.md"), /verdict: accepted\ncriteria: declared\nheadless: false\n---/);
});

scenario("a spec folder is judged by its story files, and leaves the board alone", FINISHED, async (box) => {
  box.write({
    "specs/pump/stories.yaml": '- id: "1"\n  title: Start\n  description: Start it.\n',
    "specs/pump/stories/1-start.md": "---\nstatus: in-review\n---\n",
  });
  assertStringIncludes(await box.fails(verdict("accepted", "specs/pump")), "1 unfinished story");
  box.write({ "specs/pump/stories/1-start.md": "---\nstatus: done\n---\n" });
  await box.ok(verdict("accepted", "specs/pump"));
  assertStringIncludes(box.read("retro.md"), "epic: specs/pump\n");
  assertEquals(box.read(BOARD), FINISHED[BOARD]);
  assertStringIncludes(await box.fails(verdict("accepted", "specs/none")), "it has no stories.yaml");
});
