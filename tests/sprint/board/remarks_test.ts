import { assertEquals, assertStringIncludes } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";
import { board, LAMPS, project } from "../helpers.ts";

for (
  const [comment, next] of [["V2 deferred", "1-2-switch"], ["out of scope", "1-2-switch"], [
    "deferred from epic 0",
    "1-1-lamp",
  ]]
) {
  const rows = board(`1-1-lamp: backlog # ${comment}, 1-2-switch: backlog`);
  scenario(`after a row with the comment "${comment}", ${next} is next`, project(LAMPS, rows), async (box) => {
    const { recommendation, risks } = await box.json("sprint status");
    assertEquals(recommendation.story_key, next);
    assertEquals(risks.some((risk) => risk.includes("by a comment: 1-1-lamp")), next !== "1-1-lamp");
  });
}

const REMOVED = board(
  "epic-1: in-progress, 1-1-lamp: done, # 1-2-switch: removed (cleanup), epic-1-retrospective: optional",
);

scenario(
  "a row that is commented out as removed comes back only when asked for",
  project(LAMPS, REMOVED),
  async (box) => {
    const plan = await box.json("sprint plan");
    assertEquals(plan.new_entries, []);
    assertStringIncludes(plan.warnings[0], "commented out as removed");
    assertEquals((await box.json("sprint plan --distinct 1.2")).new_entries, ["1-2-switch"]);
  },
);

const REMOVED_EPIC = board("epic-0: done, 0-1-prep: done, # epic-1: deprecated");

scenario("an epic that is commented out as deprecated gets no rows", project(LAMPS, REMOVED_EPIC), async (box) => {
  const plan = await box.json("sprint plan");
  assertEquals(plan.new_entries, []);
  assertStringIncludes(plan.warnings[0], "commented out as deprecated");
});
