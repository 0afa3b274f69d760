import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";
import { changed, edit, fillIn, GARDEN, SPEC_BODY, tick, TRAIL } from "../../stories/fixtures.ts";

const WATER = { "src/water.js": "1;\n" };
const MINE = ["added src/water.js"];
const MATE = { cwd: "../mate" };

async function start(box, story = "1.1", file = "src/water.js") {
  const { path } = await box.json(["spec", "new", "Work", "--story", story]);
  fillIn(box, path, SPEC_BODY.replace("src/water.js", file));
  await box.ok(["spec", "set", path, "in-progress"]);
  return path;
}

async function finish(box, path) {
  tick(box, path);
  await box.ok(["spec", "set", path, "in-review"]);
  edit(box, path, (text) => text + TRAIL);
  await box.ok(["spec", "set", path, "done"]);
}

function withRemote(box) {
  box.commit();
  box.git("clone -q --bare . ../origin.git");
  box.git("remote add origin ../origin.git");
  box.git("fetch -q");
  box.git("branch -qu origin/main");
  box.git("clone -q ../origin.git ../mate");
}

function teammatePushes(box, name, text = "theirs;\n") {
  box.git("pull -q", MATE);
  box.write({ [`../mate/${name}`]: text });
  box.git("add -A", MATE);
  box.git("commit -qm Theirs --author 'Mate <mate@example.com>'", MATE);
  box.git("push -q", MATE);
  box.git("fetch -q");
}

for (const branch of ["main", "story"]) {
  for (const update of ["rebase -q origin/main", "merge -q --no-edit origin/main"]) {
    scenario(`on ${branch}, a teammate's work is not the story's after git ${update}`, GARDEN, async (box) => {
      withRemote(box);
      box.git(`checkout -qB ${branch}`);
      await start(box);
      box.write({ "src/garden.js": "export const beds = [];\n\n\n\nmine;\n" });
      box.commit("Mine");
      teammatePushes(box, "src/other.js");
      box.git(update);
      box.write(WATER);
      assertEquals(await changed(box, "--story 1.1"), ["modified src/garden.js", ...MINE]);
      assertStringIncludes((await box.ok("review diff --story 1.1")).stderr, "leaves out 1 commit");
    });
  }
}

scenario("a story keeps its commits that were pushed between a teammate's", GARDEN, async (box) => {
  withRemote(box);
  await start(box);
  box.write(WATER);
  box.commit("Mine");
  teammatePushes(box, "src/before.js");
  box.git("pull -q --rebase");
  box.git("push -q");
  teammatePushes(box, "src/after.js");
  box.git("pull -q");
  assertEquals(await changed(box, "--story 1.1"), MINE);
  // The teammate's clone cannot rule out its own commits, but it must not lose the story's.
  assertStringIncludes((await changed(box, "--story 1.1", MATE)).join(), MINE[0]);
});

scenario("a rebased story is still itself once it is merged", GARDEN, async (box) => {
  withRemote(box);
  box.git("checkout -qb story");
  box.write({ "src/earlier.js": "1;\n" });
  box.commit("Earlier work, which the rebase rewrites");
  const path = await start(box);
  box.write(WATER);
  box.commit("Mine");
  teammatePushes(box, "src/other.js");
  box.git("rebase -q origin/main");
  await finish(box, path);
  box.commit("Finish");
  box.git("checkout -q main");
  box.git("merge -q story");
  box.git("push -q");
  assertEquals(await changed(box, "--story 1.1"), MINE);
  assertEquals((await box.json("review diff --story 1.1")).reviewed, "yes");
});

scenario("work that was committed before it got a branch stays in", GARDEN, async (box) => {
  box.commit();
  box.write(WATER);
  await start(box);
  box.git("add src");
  box.git("commit -qm Mine");
  box.git("checkout -qb story");
  assertEquals(await changed(box, "--story 1.1"), MINE);
});

scenario("two open stories are told apart by the files that their tasks name", GARDEN, async (box) => {
  box.commit();
  const first = await start(box);
  await start(box, "1.2", "src/rain.js");
  box.write({ ...WATER, "src/rain.js": "1;\n" });
  assertEquals(await changed(box, "--story 1.2"), ["added src/rain.js"]);
  assertMatch((await box.ok("review stats --story 1.1")).stdout, /src\/rain\.js +belongs to spec-1-2/);
  await finish(box, first);
  box.write({ "src/rain.js": "2;\n" });
  assertEquals((await box.json("review diff --story 1.1")).reviewed, "yes");
  assertEquals(await changed(box, "--story 1.2"), ["added src/rain.js"]);

  box.write({ "src/either.js": "1;\n" });
  assertMatch((await box.ok("review diff --story 1.1")).stderr, /spec-1-2.*may have changed: src\/either\.js\n/);
});
