import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";
import { build, changed, edit, fillIn, GARDEN, tick, TRAIL } from "../stories/fixtures.ts";

const WATER = { "src/water.js": "export const litres = 5;\n" };
const PATCH = { "src/patch.js": "1;\n" };
const LATER = { "test/later.js": "1;\n" };
const PATCHED = ["added src/patch.js", "added src/water.js"];

/** Story 1.1, committed, then closed with `patches` in the working tree. */
async function closed(box, patches = {}) {
  box.commit();
  await build(box, "1.1", WATER, "done --unreviewed");
  box.commit("Water a bed");
  box.write(patches);
  await box.ok("story set 1.1 done");
}

scenario("a story closed on a clean tree takes in nothing later", GARDEN, async (box) => {
  await closed(box);
  box.write(LATER);
  assertEquals(await changed(box, "--story 1.1"), ["added src/water.js"]);
  box.commit();
  assertEquals(await changed(box, "--story 1.1"), ["added src/water.js"]);
  assertMatch((await box.ok("review diff --story 1.1 --save")).stdout, /Reviewed: +yes, and closed/);
});

scenario("a story ends at the commit of its patches, though git ignores its spec", GARDEN, async (box) => {
  box.write({ ".gitignore": "_bmad-output\n" });
  await closed(box, PATCH);
  assertEquals(await changed(box, "--story 1.1"), PATCHED);
  box.commit("Patch it");
  box.write(LATER);
  box.commit("Later");
  assertEquals(await changed(box, "--story 1.1"), PATCHED);
  assertMatch(
    (await box.ok("review diff --story 1.1 --save")).stdout,
    /Commits:\n +\w+ +Water a bed\n +\w+ +Patch it\n$/,
  );
});

scenario("patches that were edited after the close end with the closed document", GARDEN, async (box) => {
  await closed(box, PATCH);
  box.write({ "src/patch.js": "2;\n" });
  box.commit();
  box.write(LATER);
  box.commit();
  assertEquals(await changed(box, "--story 1.1"), PATCHED);
  assertEquals((await box.json("review diff --story 1.1")).reviewed, "changed-since");
});

for (const state of ["review", "in-progress"]) {
  scenario(`a story forced back to ${state} is open-ended again`, GARDEN, async (box) => {
    await closed(box);
    await box.ok(`story set 1.1 ${state} --force`);
    box.write(PATCH);
    const { reviewed, files } = await box.json("review diff --story 1.1");
    assertEquals([reviewed, files.length], ["no", 2]);
  });
}

scenario("an unreviewed spec with no story is a target until it is closed", GARDEN, async (box) => {
  box.commit();
  const { path } = await box.json("spec new Litres");
  const kinds = async () => (await box.json("review target")).targets.map(({ kind }) => kind);
  fillIn(box, path);
  await box.ok(["spec", "set", path, "in-progress"]);
  box.write(WATER);
  tick(box, path);
  edit(box, path, (text) => text + TRAIL);
  await box.ok(["spec", "set", path, "done", "--unreviewed"]);
  assertEquals(await kinds(), ["spec", "uncommitted", "commit"]);
  edit(box, path, (text) => text.replace("## Design", "- [ ] [Review][Patch] High: leaks\n\n$&"));
  assertStringIncludes(await box.fails(["spec", "set", path, "done", "--close"]), "leaks");
  tick(box, path);
  await box.ok(["spec", "set", path, "done", "--close"]);
  assertEquals(await kinds(), ["uncommitted", "commit"]);
});

scenario("--close is only for a finished spec with no story", GARDEN, async (box) => {
  const path = await build(box, "1.1", WATER);
  assertStringIncludes(await box.fails(["spec", "set", path, "done", "--close"]), "story set 1-1-water-a-bed done");
  assertStringIncludes(await box.fails(["spec", "set", path, "draft", "--close"], { code: 2 }), "--close with draft");
});
