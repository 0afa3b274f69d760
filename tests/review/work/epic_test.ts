import { assertEquals, assertStringIncludes } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";
import { build, changed, GARDEN } from "../../stories/fixtures.ts";

scenario("an epic's diff runs from its first story to its last, and names other work", GARDEN, async (box) => {
  box.commit();
  assertStringIncludes(await box.fails("review diff --epic 1"), "none of its stories has a baseline");
  for (const [story, file] of [["1.2", "rain"], ["1.1", "water"]]) {
    await build(box, story, { [`src/${file}.js`]: "1;\n" });
    box.commit();
    await box.ok(`story set ${story} done`);
    box.write({ [`src/after-${file}.js`]: "1;\n" });
    box.commit("Other work");
  }
  const { files, spec, warnings } = await box.json("review diff --epic 1");
  assertEquals(files.map(({ path }) => path), ["src/after-rain.js", "src/rain.js", "src/water.js"]);
  assertEquals(spec, null);
  assertEquals(warnings, [
    `These commits in it belong to none of its stories: ${box.git("rev-parse --short=7 HEAD~2")}`,
  ]);
});

scenario("a spec folder's diff starts at its stories' baseline", GARDEN, async (box) => {
  box.commit();
  box.write({
    "_bmad-output/pump/stories.yaml": '- id: "1"\n  title: Start\n  description: Start it.\n',
    "_bmad-output/pump/stories/1-start.md": `---\nstatus: done\nbaseline_commit: ${box.git("rev-parse HEAD")}\n---\n`,
    "src/pump.js": "1;\n",
  });
  box.commit();
  assertEquals(await changed(box, "--epic _bmad-output/pump"), ["added src/pump.js"]);
});
