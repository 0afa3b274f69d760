import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION, PROJECT } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { BOARD, build, changed, edit, GARDEN, SPEC, spec } from "../stories/fixtures.ts";

const WATER = { "src/water.js": "export const litres = 5;\n" };
const DEFERRED = `${IMPLEMENTATION}/deferred-work.md`;
const reviewed = async (box, flags = "--story 1.1") => (await box.json(`review diff ${flags}`)).reviewed;
const targets = async (box) => (await box.json("review target")).targets.map(({ flags }) => flags.join(" "));

scenario("targets come in search order", GARDEN, async (box) => {
  box.commit();
  box.git("checkout -qb topic");
  await build(box, "1.1", WATER);
  box.commit();
  box.write({ "notes.txt": "1\n" });
  assertEquals(await targets(box), ["--story 1-1-water-a-bed", "--branch", "--uncommitted", "--commit HEAD"]);
});

scenario("a story with no baseline is offered with the likeliest change", GARDEN, async (box) => {
  edit(box, BOARD, (text) => text.replace("bed: backlog", "bed: review"));
  box.write({ [`${IMPLEMENTATION}/1-1-water-a-bed.md`]: "# Story 1.1\n\nStatus: review\n" });
  box.commit();
  box.write(WATER);
  const [flags] = await targets(box);
  assertEquals(flags, "--story 1-1-water-a-bed --uncommitted");
  assertEquals(await changed(box, flags), ["added src/water.js"]);
  assertStringIncludes(await box.fails("review diff --story 1.1"), "it records no baseline_commit");
});

scenario("what quick-dev reviewed stays reviewed through a commit, until the code changes", GARDEN, async (box) => {
  box.commit();
  await build(box, "1.1", { ...WATER, "logo.png": new Uint8Array([0, 0, 7]) });
  assertEquals(await reviewed(box), "yes");
  box.commit();
  assertEquals([await reviewed(box), await reviewed(box, "--commit HEAD")], ["yes", "yes"]);
  box.write({ "src/water.js": "export const litres = 50;\n" });
  assertEquals(await reviewed(box), "changed-since");
});

scenario("a review that was not a full one does not count", GARDEN, async (box) => {
  box.commit();
  await build(box, "1.1", WATER, "done --unreviewed");
  assertEquals(await reviewed(box), "no");
});

scenario("a story's change ends where the next story began, unless it was reopened", GARDEN, async (box) => {
  box.commit();
  await build(box, "1.1", WATER);
  box.commit();
  await build(box, "1.2", { "src/rain.js": "export const rain = 0;\n" });
  box.commit();
  assertEquals(await changed(box, "--story 1.1"), ["added src/water.js"]);
  assertEquals(await changed(box, "--story 1.2"), ["added src/rain.js"]);
  await box.ok("story set 1.1 in-progress");
  box.write({ "src/fix.js": "1;\n" });
  assertEquals(await changed(box, "--story 1.1"), ["added src/fix.js", "added src/rain.js", "added src/water.js"]);
});

scenario("a commit is paired with its own spec, and a later one with none", GARDEN, async (box) => {
  box.git("init -q");
  await build(box, "1.1", WATER);
  box.commit();
  await build(box, "1.2", { "src/rain.js": "export const rain = 0;\n" });
  box.commit();
  box.write({ "README.md": "Garden\n" });
  box.commit("Add a README");
  const pair = async (ref) => {
    const { story, mode } = await box.json(`review stats --commit ${ref}`);
    return [story, mode];
  };
  assertEquals(await pair("HEAD~2"), ["1-1-water-a-bed", "full-trail"]);
  assertEquals(await pair("HEAD~1"), ["1-2-skip-rainy-days", "full-trail"]);
  assertEquals(await pair("HEAD"), [null, "bare-commit"]);
  assertStringIncludes((await box.ok("review stats --commit HEAD")).stdout, "Add a README");
});

scenario("another tool's spec is paired by a short baseline, and believed only when named", GARDEN, async (box) => {
  box.commit();
  box.write({ ...WATER, [SPEC]: spec(`status: 'done'\nbaseline_commit: '${box.git("rev-parse --short HEAD")}'`) });
  box.commit();
  const { mode, paired } = await box.json("review stats --commit HEAD");
  assertEquals([mode, paired, await reviewed(box, "--commit HEAD"), await reviewed(box)], [
    "spec-only",
    true,
    "no",
    "yes",
  ]);
});

scenario("deferred work goes under one dated heading, once", PROJECT, async (box) => {
  const env = { SOURCE_DATE_EPOCH: String(new Date(2026, 0, 2, 12).getTime() / 1000) };
  await box.ok(["review", "defer", "Pump:\n# no timeout", "--from", "1.1"], { env });
  await box.ok(["review", "defer", "Pump: # no timeout", "Hose leaks", "--from", "1.1"], { env });
  const items = "- Pump: # no timeout\n- Hose leaks\n";
  assertEquals(box.read(DEFERRED), `# Deferred Work\n\n## Deferred from: 1.1 (2026-01-02)\n\n${items}`);
  box.write({ [DEFERRED]: "Ours\r\n- old" });
  await box.ok("review defer New --from 1.2 --dry-run", { env });
  await box.ok("review defer Next --from 1.2", { env });
  assertEquals(box.read(DEFERRED), "Ours\r\n- old\r\n\r\n## Deferred from: 1.2 (2026-01-02)\r\n\r\n- Next\r\n");
});
