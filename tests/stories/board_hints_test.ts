// What the board and a review's notes mean for a story that has no file yet.

import { assert, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { board, HEAD, LAMPS, project, rowsOf } from "../sprint/helpers.ts";

for (
  const [hint, folder] of [["{project-root}/work", "work"], ["C:\\app\\work", IMPLEMENTATION], [
    "../..",
    IMPLEMENTATION,
  ]]
) {
  const rows = board("1-1-lamp: backlog", `${HEAD}story_location: '${hint}'\n`);
  scenario(
    `with story_location ${hint}, the first story goes in ${folder}`,
    project(LAMPS, rows, { "work/.keep": "" }),
    async (box) => {
      await box.ok("story new 1.1");
      assert(box.exists(`${folder}/1-1-lamp.md`));
    },
  );
}

const NEW_FOLDER = board("1-1-lamp: backlog", `${HEAD}story_location: docs/stories\n`);

scenario("a story_location that does not exist yet is made", project(LAMPS, NEW_FOLDER), async (box) => {
  await box.ok("story new 1.1");
  assertStringIncludes((await box.ok("story list")).stdout.replaceAll("\\", "/"), "docs/stories/1-1-lamp.md");
});

const FINDINGS = `${IMPLEMENTATION}/reviews/findings-1-1-lamp.md`;

scenario(
  "an open finding keeps a story without a file from being done",
  project(LAMPS, board("1-1-lamp: review"), { [FINDINGS]: "- [x] Wiring\n- [ ] It flickers\n" }),
  async (box) => {
    assertStringIncludes(await box.fails("story set 1.1 done"), '"It flickers" is open');
    box.write({ [FINDINGS]: "- [x] Wiring\n- [x] It flickers\n" });
    await box.ok("story set 1.1 done");
    assertStringIncludes(rowsOf(box), "1-1-lamp: done");
  },
);
