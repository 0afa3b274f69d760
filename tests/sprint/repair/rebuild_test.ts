import { assertEquals, assertStringIncludes } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";
import { BOARD, board, LAMPS, project, rowsOf } from "../helpers.ts";

const BROKEN = {
  "duplicates": board("epic-1: in-progress, 1-1-lamp: done, 1-2-switch: review, 1-1-lamp: backlog"),
  "conflict markers": `${board("epic-1: in-progress, 1-1-lamp: done")}<<<<<<< HEAD\n  1-2-switch: review\n=======\n` +
    "  1-2-switch: backlog\n>>>>>>> other\n",
  "a stray line": board("epic-1: in-progress, 1-1-lamp: done, what now?, 1-2-switch: review"),
  "nested maps": "epics:\n  epic-1:\n    status: in-progress\n    stories:\n      1-1-lamp:\n        status: done\n" +
    "        notes: |\n          status: old\n      1-2-switch: review\n",
  "nested lists": "epics:\n- id: 1\n  status: in-progress\n  stories:\n  - id: '1.1'\n    status: done\n" +
    "  - status: review\n    id: 1.2\n    title: Switch\n",
  "a table":
    "| Item | State |\n|---|---|\n| Epic 1 | in-progress |\n| 1.1 | Lamp | ✅ done |\n| Story 1.2 | review |\n",
};

for (const [name, text] of Object.entries(BROKEN)) {
  scenario(`a board with ${name} is rebuilt with every state`, project(LAMPS, text), async (box) => {
    await box.ok("sprint rebuild --dry-run");
    assertEquals(box.read(BOARD), text);
    await box.ok("sprint rebuild");
    assertEquals(rowsOf(box), "epic-1: in-progress, 1-1-lamp: done, 1-2-switch: review");
    assertEquals(box.read(`${BOARD}.bak`), text);
    await box.ok("sprint validate --strict");
    assertEquals((await box.json("sprint rebuild")).backup, null);
  });
}

const ACTIONS = "action_items:\n  - id: 1-2-ask\n    item: Ask Ada\n    status: open\n";
const ANNOTATED = board("1-1-lamp: odd # why, fix-it: done, fix-it: done") + ACTIONS;

scenario(
  "notes, odd rows, action items and an earlier backup stay",
  project("", ANNOTATED, { [`${BOARD}.bak`]: "x" }),
  async (box) => {
    await box.ok("sprint rebuild");
    assertStringIncludes(box.read(BOARD), `  1-1-lamp: odd # why\n  fix-it: done\n${ACTIONS}`);
    assertStringIncludes((await box.ok("sprint action list")).stdout, "Ask Ada");
    assertEquals([box.read(`${BOARD}.bak`), box.read(`${BOARD}.bak2`)], ["x", ANNOTATED]);
  },
);

scenario("a file without any state is left alone", project(LAMPS, "name: app\nversion: 1.2\n"), async (box) => {
  assertStringIncludes(await box.fails("sprint rebuild"), "no story with a status");
});
