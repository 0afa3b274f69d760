import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { installWithHooks } from "../../../src/install/install.ts";
import { faultyDisk, installed, onUnix, tree } from "../fixtures.ts";

const DOCUMENTS = { "out/beds/plan.md": "mine\r\n", "out/beds/north/.log": "dug", "out/idea.md": "later" };
const BEDS = { "north/.log": "dug", "plan.md": "mine\r\n" };
const MOVE = "update --set garden.beds=field/beds";

function withDocuments(name, body) {
  installed(name, (box) => {
    box.write(DOCUMENTS);
    return body(box);
  });
}

withDocuments("documents follow a changed answer, in the dry run too, and undo brings them back", async (box) => {
  const before = tree(box);
  const { stdout, stderr } = await box.ok(`${MOVE} --dry-run`);
  assertMatch(stdout, /remove +out\/beds\/plan\.md\ncreate +field\/beds\/plan\.md/);
  assertMatch(stderr, /Would move out\/beds to field\/beds/);
  assertEquals(tree(box), before);

  assertEquals((await box.json(MOVE)).moves, [{ from: "out/beds", to: "field/beds" }]);
  assertEquals([box.snapshot("field/beds"), box.exists("out/beds"), box.read("out/idea.md")], [BEDS, false, "later"]);
  await box.ok("undo");
  assertEquals(tree(box), before);
});

withDocuments("a move that fails at any step is rolled back", async (box) => {
  const before = tree(box);
  const move = (disk) => installWithHooks({ set: { "garden.beds": "field/beds" } }, { disk });
  const counter = faultyDisk(Infinity);
  await move(counter);
  await box.ok("undo");
  for (let step = 0; step < counter.steps - 12; step += 3) {
    await assertRejects(() => move(faultyDisk(step, false)));
    assertEquals(tree(box), before);
  }
});

withDocuments("a folder within goes by its own answer", async (box) => {
  assertMatch((await box.ok("update --output-folder yard")).stderr, /garden\.beds is still/);
  assertEquals([box.snapshot("yard"), box.snapshot("out/beds")], [{ "idea.md": "later" }, BEDS]);
  await box.ok("undo");
  await box.ok("update --output-folder yard --set garden.beds=yard/rows");
  assertEquals([box.read("yard/idea.md"), box.snapshot("yard/rows"), box.exists("out")], ["later", BEDS, false]);
});

const STAYING = [
  ["field", /field has files of its own/],
  ["out/beds/deep", /nest/],
  ["out", /nest/],
  ["../elsewhere", /within the project/],
  ["_bmad/beds", /within the project/],
  ["field/theirs.md", /within the project/],
];

withDocuments("documents stay, with the reason, where a move is not plainly right", async (box) => {
  box.write({ "field/theirs.md": "theirs" });
  for (const [folder, reason] of STAYING) {
    assertMatch((await box.ok(`update --set garden.beds=${folder}`)).stderr, reason);
    assertEquals(box.snapshot("out/beds"), BEDS);
    await box.ok("undo");
  }
});

withDocuments("an answer that an override hides moves nothing", async (box) => {
  await box.ok("config set modules.garden.beds out/beds");
  assertEquals([(await box.json(MOVE)).moves, box.snapshot("out/beds")], [[], BEDS]);
});

withDocuments(onUnix("a folder that holds a link stays whole"), async (box) => {
  Deno.symlinkSync("../idea.md", box.path("out/beds/z.md"));
  assertMatch((await box.ok(MOVE)).stderr, /out\/beds\/z\.md is a link/);
  assert(box.exists("out/beds/plan.md") && !box.exists("field/beds/plan.md"));
});
