import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";

const BOARD = `# Ours
generated: 01-02-2026 10:00
last_updated: 01-02-2026 10:00
project: Garden
development_status:
  epic-1: in-progress
  1-1-dig: done # by Ada
  1-2-sow: drafted
  epic-1-retrospective: optional
  # An old plan
  epic-9: backlog
  9-1-pond: review
action_items:
  - id: weed
    epic: 1
    action: Weed
    status: done # at last
  - {epic: 1, action: Mow, status: open}
`;
const FILES = {
  "epics.md": "## Epic 1: Beds\n### Story 1.1: Dig\n### Story 1.2: Sow\n### Story 1.3: Water\n",
  "board.yaml": BOARD,
};
const GENERATE = "compat sprint_plan generate --epic-file epics.md --status-file board.yaml --stories-dir . " +
  "--project Garden --date '01-05-2026 09:00'";
const UPDATE = "compat sprint_status update --file board.yaml --date '1-5-2026 9:00' --epic 1";
const STATUS = "compat sprint_plan status --status-file board.yaml";
const VALIDATE = "compat sprint_plan validate --status-file board.yaml";
const TOUCHED = BOARD.replace("last_updated: 01-02-2026 10:00", "last_updated: 01-05-2026 09:00");
const PLANNED = TOUCHED.replace("drafted", "ready-for-dev\n  1-3-water: backlog");

scenario("generate begins a board, and sets a new row in the same write", {
  "epics.md": FILES["epics.md"],
  "1-2-sow.md": "# Sow\n",
}, async (box) => {
  const line = `${GENERATE} --set 1-1-dig=done --project-key GAR`;
  const preview = await box.json(`${line} --dry-run`);
  assert(!box.exists("board.yaml"));
  assertEquals(await box.json(line), { ...preview, dry_run: false });
  assertEquals([preview.upgraded_from_disk, preview.explicit_set], [["1-2-sow"], ["1-1-dig=done"]]);
  assertMatch(
    box.read("board.yaml"),
    /project_key: GAR\n[^]*epic-1: backlog\n {2}1-1-dig: done\n {2}1-2-sow: ready-for-dev/,
  );
  assertEquals((await box.json(line)).in_sync, true);
});

scenario("generate keeps every comment, and the rows that have no heading", FILES, async (box) => {
  const result = await box.json(GENERATE);
  assertEquals(box.read("board.yaml"), PLANNED);
  assertEquals([result.new_entries, result.dropped_orphans], [["1-3-water"], []]);
  assertEquals(result.kept_orphans, [{ key: "epic-9", status: "backlog" }, { key: "9-1-pond", status: "review" }]);
  assertStringIncludes(result.warnings[0], "9-1-pond");
});

scenario("neither --fresh nor --set lowers a state", FILES, async (box) => {
  const { warnings, explicit_set } = await box.json(`${GENERATE} --fresh --set 1-1-dig=backlog`);
  assertEquals([box.read("board.yaml"), explicit_set], [PLANNED, []]);
  assertMatch(warnings.join("\n"), /1-2-sow.*--fresh resets no progress.*\nKept 1-1-dig: --set lowers no state/);
});

scenario("--fresh mends what validate finds, and keeps a remark beside the date", {
  ...FILES,
  "board.yaml": "last_updated: 2026-01-02 (dug)\nnote: a: b\ndevelopment_status:\n  1-1-dig: odd\n   1-2-sow: done\n",
}, async (box) => {
  assertEquals((await box.json(VALIDATE)).problems.length, 5);
  assertEquals((await box.json(`${GENERATE} --fresh --set 1-1-dig=review`)).last_updated, "2026-01-05 (dug)");
  assertEquals((await box.json(VALIDATE)).problems, []);
  assertEquals((await box.json(STATUS)).stories, { review: 1, done: 1, backlog: 1 });
});

scenario("a failed generate writes nothing", FILES, async (box) => {
  assertEquals((await box.json(`${GENERATE} --set epic-1=review`, { code: 1 })).legal, [
    "backlog",
    "done",
    "in-progress",
  ]);
  assert((await box.json(`${GENERATE} --set 1.3=done`, { code: 1 })).valid_keys.includes("1-3-water"));
  assertEquals(box.read("board.yaml"), BOARD);
  const doubled = BOARD.replace("1-2-sow", "1-1-dig");
  box.write({ "board.yaml": doubled });
  assertStringIncludes((await box.json(`${GENERATE} --fresh`, { code: 1 })).error, "lines 7 and 8");
  assertEquals(box.read("board.yaml"), doubled);
});

scenario("status measures staleness from --date", FILES, async (box) => {
  const status = await box.json(STATUS);
  assertEquals(status.stories, { "done": 1, "ready-for-dev": 1, "review": 1 });
  assertEquals(status.open_action_items, [{ epic: 1, action: "Mow", owner: null, status: "open" }]);
  assertEquals([status.recommendation.skill, status.risks.length], ["bmad-code-review", 1]);
  assertMatch((await box.json(`${STATUS} --date '01-09-2026 10:01'`)).risks[0], /stale/);
  assertEquals((await box.json(`${STATUS} --date '01-09-2026 10:01' --stale-days 8`)).risks, status.risks);
});

scenario("detect-epic picks the highest epic with a story done", FILES, async (box) => {
  assertEquals(await box.json("compat sprint_status detect-epic --file board.yaml"), {
    epic: 1,
    story_count: 2,
    done_stories: ["1-1-dig"],
    pending_stories: ["1-2-sow"],
    retro_key: "epic-1-retrospective",
    retro_status: "optional",
  });
});

scenario("update makes all of its changes at once", FILES, async (box) => {
  const select = `--set-action-status '[{"epic": 1, "action": "Mow", "status": "done"}]'`;
  const result = await box.json(
    `${UPDATE} --set-retro-done ${select} --add-action '[{"action": "Rake: #1"}]' --ref r.md`,
  );
  assertEquals([result.retro_status_after, result.action_items_added, result.action_items_updated], ["done", 1, 1]);
  assertEquals(
    box.read("board.yaml"),
    TOUCHED.replace("optional", "done").replace("open", "done") +
      '  - id: "epic-1-retro-item-3-rake-1"\n    epic: 1\n    action: "Rake: #1"\n    owner: ""\n    status: open\n' +
      '    ref: "r.md"\n',
  );
});

scenario("update makes none of its changes when one is wrong", FILES, async (box) => {
  const wrong = [
    `--set-action-status '[{"id": "no", "status": "done"}]'`,
    "--add-action [null]",
    "--date '02-30-2026 1:00'",
  ];
  for (const flags of wrong) {
    assertEquals((await box.json(`${UPDATE} --set-retro-done ${flags}`, { code: 1 })).restored, true);
  }
  assertEquals(box.read("board.yaml"), BOARD);
});

scenario("update reopens no action item", FILES, async (box) => {
  const result = await box.json(`${UPDATE} --set-action-status '[{"id": "weed", "status": "open"}]'`);
  assertEquals([result.action_items_updated, box.read("board.yaml")], [0, TOUCHED]);
  assertStringIncludes(result.warnings[0], "Kept weed at done");
});
