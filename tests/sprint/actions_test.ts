import { assertEquals, assertStringIncludes } from "@std/assert";
import { parseYaml } from "../../src/formats/yaml.ts";
import { appendActions } from "../../src/sprint/actions.ts";
import { readActionItems } from "../../src/sprint/board/action_items.ts";
import { parseBoard } from "../../src/sprint/board/board.ts";
import { applyEdits } from "../../src/sprint/board/edit.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";
import { BOARD, board, project, undated } from "./helpers.ts";

const PLAIN = board("epic-1: done");

scenario("an item is added once, listed and closed", project("", PLAIN), async (box) => {
  const add = "sprint action add 'Fix: it' --epic 1 --owner Ada --ref retro.md";
  await box.ok(`${add} --dry-run`);
  assertEquals(box.read(BOARD), PLAIN);
  assertEquals([(await box.json(add)).changed, (await box.json(add)).changed], [true, false]);
  const item = {
    id: "epic-1-retro-item-1-fix-it",
    epic: "1",
    action: "Fix: it",
    owner: "Ada",
    status: "open",
    ref: "retro.md",
  };
  assertEquals(parseYaml(box.read(BOARD)).action_items, [item]);
  assertEquals((await box.json("sprint status")).open_action_items[0].epic, 1);

  await box.ok(`sprint action set ${item.id} done`);
  assertEquals((await box.ok("sprint action list")).stdout, "No open action items.\n");
  assertEquals((await box.ok("sprint action list --all")).stdout, `${item.id}  done  Fix: it (Ada)\n`);
});

const THEIRS = `action_items:
- epic: 1
  action: >-
    Two
    lines
  status: 'open' # soon
  note: kept
- {action: "Inline", status: open}
- action: Bare
summary: x
`;

scenario("items that people wrote are set in place", project("", PLAIN + THEIRS), async (box) => {
  const { action_items } = await box.json("sprint action list");
  assertEquals(action_items.map(({ id, action }) => `${id} ${action}`), ["1 Two lines", "2 Inline", "3 Bare"]);
  for (const id of [1, 2, 3]) await box.ok(`sprint action set ${id} done`);
  assertEquals(
    undated(box.read(BOARD)),
    undated(PLAIN) + THEIRS.replaceAll("open", "done").replace("Bare", "Bare\n  status: done"),
  );
});

scenario("bad input is refused", project("", PLAIN), async (box) => {
  assertStringIncludes(await box.fails("sprint action add x --epic 2"), 'Cannot find epic "2"');
  assertStringIncludes(await box.fails("sprint action add ' ' --epic 1", { code: 2 }), "empty action item");
  assertStringIncludes(await box.fails("sprint action set x done"), 'Cannot find the action item "x"');
  assertStringIncludes(await box.fails("sprint action set x shut", { code: 2 }), "open, in-progress, done");
});

property("any text comes back as it went in, for a YAML parser too", 200, (random) => {
  const before = parseBoard(PLAIN + random.pick(["", "action_items: []\n", "action_items:\n", THEIRS]));
  const wanted = { action: `a${random.text()}b`, owner: random.text(), ref: random.text() };
  const text = applyEdits(before, appendActions(before, [{ ...wanted, epic: "1" }]).edits).lines.join("");
  for (
    const { action, owner, ref } of [parseYaml(text).action_items.at(-1), readActionItems(parseBoard(text)).at(-1).item]
  ) {
    assertEquals({ action, owner, ref }, wanted);
  }
});

scenario("a list on one line is not replaced", project("", `${PLAIN}action_items: [Call Ada]\n`), async (box) => {
  assertStringIncludes(await box.fails("sprint action add Rest --epic 1"), "it is not a list with one item below");
});
