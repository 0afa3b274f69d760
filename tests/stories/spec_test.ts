import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { basename } from "node:path";
import { parseFrontMatter } from "../../src/markdown/front_matter_yaml.ts";
import { IMPLEMENTATION, PROJECT } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import {
  BOARD,
  build,
  edit,
  EPICS,
  fillIn,
  GARDEN,
  PLANNED,
  row,
  SPEC,
  spec,
  SPEC_BODY,
  tick,
  TRAIL,
} from "./fixtures.ts";

const DRAFT = { ...GARDEN, [SPEC]: spec("status: 'draft' # draft | done"), "src/water.js": "1;\n" };
const KEY = "1-1-water-a-bed";
const fields = (box, path = SPEC) => parseFrontMatter(box.read(path)).fields;
const rules = async (box, code) => (await box.json(`spec check ${SPEC}`, { code })).findings.map(({ rule }) => rule);

scenario("a spec is named after its story or ticket, and never overwrites another", GARDEN, async (box) => {
  const name = async (line) => basename((await box.json(`spec new ${line}`)).path);
  assertEquals(await name("'Story 1.1: Water a bed' --story 1.1"), "spec-1-1-water-a-bed.md");
  assertEquals(await name("'Water a bed' --story 1-1"), "spec-1-1-water-a-bed-2.md");
  assertEquals(await name("'../Fix the pump' --ticket GH-47"), "spec-gh-47-fix-the-pump.md");
  assertEquals(await name("'Fix the pump' --ticket GH-47 --dry-run"), "spec-gh-47-fix-the-pump-2.md");
  assertEquals(await name("'1.2 litres is too little'"), "spec-1-2-litres-is-too-little.md");
  const { specs } = await box.json("spec list");
  assertEquals(specs.map(({ story }) => story), [KEY, KEY, null, null]);
  assertStringIncludes(await box.fails("spec new Lost --story 1.3"), 'Cannot find "1.3"');
});

scenario("a title and the context stay text", GARDEN, async (box) => {
  const title = `It's "GET /beds/{id}": #1 $&`;
  const { path } = await box.json(["spec", "new", title, "--type", "bugfix", "--context", EPICS]);
  fillIn(box, path);
  await box.ok(["spec", "set", path, "ready-for-dev", "--context", "src/garden.js", "--context", EPICS]);
  const { title: written, type, context } = fields(box, path);
  assertEquals([written, type, context], [title, "bugfix", [
    `{project-root}/${EPICS}`,
    "{project-root}/src/garden.js",
  ]]);
});

scenario("the spec and its row move together, and a done spec leaves the story in review", DRAFT, async (box) => {
  box.commit();
  edit(box, SPEC, (text) => text.replace("[ ]", "[x]") + TRAIL);
  const rows = [];
  for (const status of ["ready-for-dev", "in-progress", "in-review", "done"]) {
    await box.ok(`spec set ${SPEC} ${status}`);
    assertStringIncludes(box.read(SPEC), `status: '${status}' # draft | done\n`);
    rows.push(row(box, KEY));
  }
  assertEquals(rows, ["ready-for-dev", "in-progress", "in-progress", "review"]);
  assertEquals([row(box, "epic-1"), row(box, "1-10-log-the-water")], ["in-progress", "backlog"]);
  assertEquals(fields(box).baseline_commit, box.git("rev-parse HEAD"));
  const before = box.snapshot();
  assertEquals((await box.json(`spec set ${SPEC} done`)).changed, false);
  assertEquals(box.snapshot(), before);
});

for (const [lack, files] of [["board", PLANNED], ["story", PROJECT]]) {
  scenario(`with no ${lack} and no git, the spec moves alone and quietly`, files, async (box) => {
    box.write({ [SPEC]: spec("status: draft") });
    assertEquals((await box.ok(`spec set ${SPEC} in-progress`, { env: { PATH: box.home } })).stderr, "");
    assertEquals([fields(box).status, fields(box).baseline_commit, box.exists(BOARD)], [
      "in-progress",
      "NO_VCS",
      false,
    ]);
  });
}

scenario("a spec that is not ready is refused, unless forced", GARDEN, async (box) => {
  box.write({ [SPEC]: spec("status: draft", "## Intent\n\n{what}\n\n- [ ] Do it\n- [ ] `{path}`: more\n") });
  assertEquals(await rules(box, 1), [
    "placeholder",
    "placeholder",
    "no-frozen-part",
    "task-without-path",
    "no-criteria",
  ]);
  const before = box.snapshot();
  assertStringIncludes(await box.fails(`spec set ${SPEC} in-progress`), ":9: The task names no file");
  await box.ok(`spec set ${SPEC} ready-for-dev --force --dry-run`);
  assertEquals(box.snapshot(), before);
  await box.ok(`spec set ${SPEC} ready-for-dev --force`);
  assertEquals(row(box, KEY), "ready-for-dev");
});

scenario("size is only advice", DRAFT, async (box) => {
  edit(box, SPEC, (text) => text + "word ".repeat(1400));
  assertEquals(await rules(box, 0), ["long-spec"]);
});

scenario("a change to the frozen part stops the work until it is approved", DRAFT, async (box) => {
  await box.ok(`spec set ${SPEC} ready-for-dev`);
  edit(
    box,
    SPEC,
    (text) => text.replace("the litres", "the\nlitres").replace("whole", "round").replaceAll("\n", "\r\n"),
  );
  assertEquals(await rules(box, 0), []);
  edit(box, SPEC, (text) => text.replace("a bed.", "a lawn."));
  assertEquals(await rules(box, 1), ["frozen-changed"]);
  assertStringIncludes(await box.fails(`spec set ${SPEC} in-progress`), "--approve");
  await box.ok(`spec set ${SPEC} in-progress --approve`);
  assertEquals(await rules(box, 0), []);
  assertEquals(/(?<!\r)\n/.test(box.read(SPEC)), false);
});

scenario("a review sends a spec back five times at most, and its baseline holds", DRAFT, async (box) => {
  box.commit();
  await box.ok(`spec set ${SPEC} in-progress`);
  const { baseline_commit } = fields(box);
  assertStringIncludes(await box.fails(`spec set ${SPEC} in-review`), "is open");
  tick(box, SPEC);
  box.commit();
  for (const back of ["in-progress", "draft", "in-progress", "in-progress", "in-progress"]) {
    await box.ok(`spec set ${SPEC} in-review`);
    await box.ok(`spec set ${SPEC} ${back}`);
  }
  await box.ok(`spec set ${SPEC} in-review`);
  assertStringIncludes(await box.fails(`spec set ${SPEC} in-progress`), "sent it back 5 times");
  assertEquals([fields(box).review_loop_iteration, fields(box).baseline_commit], ["5", baseline_commit]);
});

scenario("done needs a review order, whose places become links from the spec", GARDEN, async (box) => {
  box.write({ [SPEC]: spec("status: in-review", SPEC_BODY.replace("[ ]", "[x]")), "app/(a b)/[id].js": "1;\n2;\n" });
  assertStringIncludes(await box.fails(`spec set ${SPEC} done`), "no review order");
  edit(box, SPEC, (text) => text + TRAIL);
  assertStringIncludes(await box.fails(`spec set ${SPEC} done`), "names no place that exists");
  edit(box, SPEC, (text) => text.replace("src/water.js:1", "app/(a b)/[id].js:3"));
  assertStringIncludes(await box.fails(`spec set ${SPEC} done`), "past the file's last line, 2");
  edit(box, SPEC, (text) => text.replace(".js:3", ".js:2").replace("The whole rule.", "word ".repeat(16)));
  assertStringIncludes((await box.ok(`spec set ${SPEC} done`)).stderr, "The stop has 16 words");
  assertStringIncludes(box.read(SPEC), "  [`app/(a b)/[id].js:2`](../../app/%28a%20b%29/%5Bid%5D.js#L2)\n");
  Deno.removeSync(box.path("app"), { recursive: true });
  assertEquals(await rules(box, 1), ["broken-stop", "long-stop"]);
});

scenario("a one-shot spec needs only its intent and a review order", DRAFT, async (box) => {
  const { path } = await box.json("spec new 'Fix a typo' --one-shot --story 1.2");
  await box.ok(["spec", "set", path, "in-progress"]);
  edit(box, path, (text) => text + TRAIL);
  assertStringIncludes(await box.fails(["spec", "set", path, "done"]), "{what_was_wrong} is not filled in");
  edit(box, path, (text) => text.replace(/\{what\w+\}/g, "A typo."));
  await box.ok(["spec", "set", path, "done"]);
  assertEquals([fields(box, path).route, row(box, "1-2-skip-rainy-days")], ["one-shot", "review"]);
});

scenario("another tool's spec is read, invalid YAML and all, and found by its number", GARDEN, async (box) => {
  const path = `${IMPLEMENTATION}/spec-1-10-logging.md`;
  const link = "\n## Suggested Review Order\n\n- The beds.\n  [`garden.js:1`](../../src/garden.js#L1)\n";
  box.write({
    [path]: `---\ntitle: Log: it's wet\nstatus: 'in-review'\ncontext:\n  - {project-root}/a.md\n---\n${link}`,
  });
  assertMatch((await box.ok("spec list")).stdout, /^in-review .*logging.md +Log: it's wet\n$/);
  await box.ok(`spec set ${path} done`, { cwd: "src" });
  assertEquals([row(box, "1-10-log-the-water"), row(box, KEY)], ["review", "backlog"]);
});

scenario("planning a story again takes it out of review, and no further back", GARDEN, async (box) => {
  const path = await build(box, "1.1", { "src/water.js": "1;\n" });
  for (const status of ["draft", "ready-for-dev"]) {
    await box.ok(["spec", "set", path, status]);
    assertEquals(row(box, KEY), "in-progress");
  }
});

scenario("a later spec does not reopen a done story", GARDEN, async (box) => {
  edit(box, BOARD, (text) => text.replace("bed: backlog", "bed: done"));
  await build(box, "1.1", { "src/water.js": "1;\n" });
  assertEquals(row(box, KEY), "done");
});

const FAULTS = {
  "the board has a conflict": (box) => edit(box, BOARD, (text) => `${text}<<<<<<< ours\n=======\n>>>>>>> theirs\n`),
  "the board is read-only": (box) => Deno.chmodSync(box.path(BOARD), 0o444),
  "the spec is read-only": (box) => Deno.chmodSync(box.path(SPEC), 0o444),
};
for (const [fault, cause] of Object.entries(FAULTS)) {
  scenario(`neither moves when ${fault}`, DRAFT, async (box) => {
    cause(box);
    const before = box.snapshot();
    assertStringIncludes(await box.fails(`spec set ${SPEC} in-progress`), "Cannot write");
    assertEquals(box.snapshot(), before);
    // Wine 8 cannot remove a folder that holds a read-only file.
    for (const path of [BOARD, SPEC]) Deno.chmodSync(box.path(path), 0o644);
  });
}

scenario("the same command finishes a move that was cut short", DRAFT, async (box) => {
  await box.ok(`spec set ${SPEC} in-progress`);
  box.write({ [BOARD]: GARDEN[BOARD] });
  await box.ok(`spec set ${SPEC} in-progress`);
  assertEquals(row(box, KEY), "in-progress");
});

scenario("processes that run at once lose no spec and no row", GARDEN, async (box) => {
  const stories = ["1.1", "1.2", "1.10"];
  const all = (line) => Promise.all(stories.map((story, index) => box.spawn(line(story, index)).output()));
  await all(() => "spec new Same");
  const paths = (await box.json("spec list")).specs.map(({ path }) => path);
  await all((story, index) => ["spec", "set", paths[index], "in-progress", "--force", "--story", story]);
  assertEquals((await box.json("story list")).stories.map(({ state }) => state), stories.map(() => "in-progress"));
});

scenario(
  "a spec's template gets the standard values",
  { ...GARDEN, "t.md": "{project_name} by {user_name}\n" },
  async (box) => {
    assertStringIncludes(box.read((await box.json("spec new Pump --template t.md")).path), "garden by Ada\n");
  },
);
