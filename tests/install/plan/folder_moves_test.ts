import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { beginCommand, watchForMoves, withFolderLock } from "../../../src/fs/flock.ts";
import { installWithHooks } from "../../../src/install/install.ts";
import { REAL_DISK } from "../../../src/install/transaction/disk.ts";
import { text } from "../../helpers/sandbox.ts";
import { drop, faultyDisk, installed, onUnix, STATE, tree } from "../fixtures.ts";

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

withDocuments("undo takes the documents back as they are now", async (box) => {
  await box.ok(MOVE);
  box.write({ "field/beds/plan.md": "edited", "field/beds/south/new.md": "new", "field/other.md": "not a bed" });
  drop(box, "field/beds/north");
  await box.ok("undo");
  assertEquals(box.snapshot("out/beds"), { "plan.md": "edited", "south/new.md": "new" });
  assertEquals([box.snapshot("field"), box.exists("field/beds")], [{ "other.md": "not a bed" }, false]);
});

withDocuments("undo takes a new document back by the innermost folder around it", async (box) => {
  await box.ok("update --output-folder yard --set garden.beds=yard/rows");
  box.write({ "yard/a.md": "a", "yard/rows/b.md": "b" });
  await box.ok("undo");
  assertEquals([box.read("out/a.md"), box.read("out/beds/b.md"), box.exists("yard")], ["a", "b", false]);
});

installed("undo takes back the documents of a folder that was empty when it changed", async (box) => {
  await box.ok(MOVE);
  box.write({ "field/beds/plan.md": "first" });
  await box.ok("undo");
  assertEquals([box.snapshot("out/beds"), box.exists("field")], [{ "plan.md": "first" }, false]);
});

withDocuments("undo leaves a folder that the documents never moved to", async (box) => {
  box.write({ "field/beds/theirs.md": "theirs" });
  await box.ok(MOVE);
  await box.ok("undo");
  assertEquals([box.snapshot("out/beds"), box.snapshot("field/beds")], [BEDS, { "theirs.md": "theirs" }]);
});

for (
  const [obstacle, reason] of [
    [(box) => box.write({ "out/beds/plan.md": "another" }), /out\/beds\/plan\.md is taken/],
    [(box) => box.write({ "field/beds/.git/HEAD": "" }), /part of a repository/],
    [(box) => box.write({ "_bmad/config.toml": `${box.read("_bmad/config.toml")}# Mine\n` }), /has changed since/],
    [(box) => box.ok("config set modules.garden.beds field/beds"), /an override now sets/],
  ]
) {
  withDocuments(`undo of a move refuses whole: ${reason.source}`, async (box) => {
    await box.ok(MOVE);
    await obstacle(box);
    const before = tree(box);
    assertMatch(await box.fails("undo"), reason);
    assertEquals(tree(box), before);
  });
}

for (const path of ["out/beds/plan.md", "out/beds/new.md", "field/beds/plan.md", "_bmad/config.toml"]) {
  withDocuments(`a move stops and keeps ${path} if an editor saves it after the plan`, async (box) => {
    const answers = box.read("_bmad/config.toml");
    const rename = (from, to) => {
      REAL_DISK.rename(from, to);
      if (to.endsWith("journal.json")) box.write({ [path]: "# Saved" });
    };
    const move = installWithHooks({ set: { "garden.beds": "field/beds" } }, { disk: { ...REAL_DISK, rename } });
    await assertRejects(() => move, Error, "another program changed this file");
    const expected = { ...DOCUMENTS, "_bmad/config.toml": answers, [path]: "# Saved" };
    for (const [name, text] of Object.entries(expected)) assertEquals(box.read(name), text);
  });
}

for (const [change, folder] of [[MOVE, "out/beds"], ["undo", "field/beds"]]) {
  withDocuments(`a command that began before \`${change}\` cannot write in the old place`, async (box) => {
    if (change === "undo") await box.ok(MOVE);
    using _command = beginCommand({ dryRun: false, onWait() {} });
    watchForMoves(box.root);
    const { success, stderr } = await box.spawn(`${change} --yes`).output();
    assert(success, text(stderr));
    assertThrows(() => withFolderLock(`${folder}/deep`, () => {}), Error, "its documents were moved");
    assertEquals([box.exists(folder), withFolderLock("out", () => "written")], [false, "written"]);
  });
}

withDocuments("a command cannot write after a change that was killed while it waited", (box) => {
  using _command = beginCommand({ dryRun: false, onWait() {} });
  watchForMoves(box.root);
  box.write({ [`${STATE}/journal.json`]: "{}" });
  assertThrows(() => withFolderLock("out/beds", () => {}), Error, "cut short");
});

withDocuments("a document that is deleted while its copy is saved stays deleted", async (box) => {
  const makeFolder = (path) => {
    REAL_DISK.makeFolder(path);
    if (box.exists("out/beds/plan.md")) drop(box, "out/beds/plan.md");
  };
  const move = installWithHooks({ set: { "garden.beds": "field/beds" } }, { disk: { ...REAL_DISK, makeFolder } });
  await assertRejects(() => move, Error, "another program changed this file");
  assertEquals([box.snapshot("out/beds"), box.exists("field")], [{ "north/.log": "dug" }, false]);
});
