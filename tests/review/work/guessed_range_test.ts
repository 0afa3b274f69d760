import { assertEquals, assertStringIncludes } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";
import { BOARD, changed, GARDEN } from "../../stories/fixtures.ts";

const ONE_OPEN = { ...GARDEN, [BOARD]: GARDEN[BOARD].replace("bed: backlog", "bed: review") };
const TWO_OPEN = { ...GARDEN, [BOARD]: ONE_OPEN[BOARD].replace("days: backlog", "days: in-progress") };

function commitFile(box, name, message) {
  box.write({ [name]: `${message}\n` });
  box.commit(message);
}

scenario("a story with no file is found by the commits that name it", TWO_OPEN, async (box) => {
  box.commit();
  commitFile(box, "_bmad-output/notes.md", "Plan story 1.1");
  commitFile(box, "version.js", "Release v1.1, and raise zod to 1.1");
  commitFile(box, "log.js", "Story 1.10: log");
  assertStringIncludes(await box.fails("review diff --story 1.1"), "No commit or branch names it");
  commitFile(box, "a.js", "feat(1.1): litres");
  commitFile(box, "b.js", "Round them\n\nPart of 1-1-water-a-bed.");
  commitFile(box, "rain.js", "1.2: rain");
  assertEquals(await changed(box, "--story 1.1"), ["added a.js", "added b.js"]);
  assertStringIncludes((await box.ok("review diff --story 1.1")).stderr, "commit messages name it");
  assertEquals((await box.json("review target")).targets[0].flags, ["--story", "1-1-water-a-bed"]);
});

scenario("or by the commits that moved its row", GARDEN, async (box) => {
  box.commit();
  await box.ok("sprint set 1.1 in-progress");
  commitFile(box, "a.js", "Start");
  await box.ok("sprint set 1.1 review");
  commitFile(box, "b.js", "Finish");
  commitFile(box, "later.js", "Later");
  assertEquals(await changed(box, "--story 1.1"), ["added a.js", "added b.js"]);
});

scenario("or by its branch", TWO_OPEN, async (box) => {
  box.commit();
  box.git("switch -q -c feature/1-1-litres");
  commitFile(box, "a.js", "Litres");
  assertEquals(await changed(box, "--story 1.1"), ["added a.js"]);
  await box.fails("review diff --story 1.2");
});

scenario("or by being the only story under way", ONE_OPEN, async (box) => {
  box.commit();
  box.write({ "a.js": "1;\n" });
  assertEquals(await changed(box, "--story 1.1"), ["added a.js"]);
  await box.fails("review diff --story 1.2");
});
