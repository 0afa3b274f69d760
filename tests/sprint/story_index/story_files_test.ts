import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { board, HEAD, LAMPS, project } from "../helpers.ts";

const spec = (status, more = "") => `---\ntitle: 'Lamp'\ntype: 'feature'\n${more}status: '${status}'\n---\n`;
const lifted = async (box, flags = "") => (await box.json(`sprint plan ${flags}`)).upgraded_from_disk;

const FILES = [
  ["1-1-lamp.md", true],
  ["stories/1-1-lamp.md", true],
  ["stories/epic-1/1-1-lamp.md", true],
  ["epic1/1-1-lamp/story.md", true],
  ["story-1-1-lamp.md", true],
  ["story-1.1-lamp.md", true],
  ["1-1-light.md", false],
  ["tech-spec-e1-s1-lamp.md", true],
  ["1-1-lamp.md", true, "e-01-1-lamp"],
  ["1-1-lamp.md", true, "1-1-lamp-cleanup"],
  ["bugfix-flicker.md", true, "bugfix-flicker"],
  ["1-1-lamp-summary.md", true, "1-1-lamp-summary"],
  ["validation-report-1-1.md", false],
  ["1-1-lamp-summary.md", false],
  ["1-1-lamp.context.md", false],
  ["reviews/1-1-lamp.md", false],
  ["archive/1-1-old.md", false],
  ["1-10-lamp.md", false],
  ["1-1-1-lamp.md", false],
];

for (const [file, isStory, key = "1-1-lamp"] of FILES) {
  const files = project(LAMPS, `${key}: backlog`, { [`${IMPLEMENTATION}/${file}`]: "# Notes\n" });
  scenario(`${file} is ${isStory ? "" : "not "}the file of ${key}`, files, async (box) => {
    assertEquals(await lifted(box), isStory ? [key] : []);
  });
}

scenario(
  "stories elsewhere are found when configured",
  project(LAMPS, "", { "tales/1-1-lamp.md": "" }),
  async (box) => {
    assertEquals(await lifted(box, "--dry-run"), []);
    assertEquals(await lifted(box, "--dry-run --stories-dir tales"), ["1-1-lamp"]);
    box.write({ "_bmad/custom/config.toml": '[sprint]\nstories_dir = "{project-root}/tales"\n' });
    assertEquals(await lifted(box), ["1-1-lamp"]);
  },
);

const HINTED = board("", `${HEAD}story_location: "{project-root}/tales"\n`);

scenario("story_location is a hint", project(LAMPS, HINTED, { "tales/1-2-switch.md": "" }), async (box) => {
  assertEquals(await lifted(box), ["1-2-switch"]);
});

scenario("a spec lifts its story, unless it is a draft", project(LAMPS, ""), async (box) => {
  box.write({ [`${IMPLEMENTATION}/spec-1-1-lamp.md`]: spec("draft") });
  box.write({ [`${IMPLEMENTATION}/spec-toggle.md`]: spec("ready-for-dev", "story: 1-2-switch\n") });
  assertEquals(await lifted(box), ["1-2-switch"]);
});

const AGREEMENTS = [
  ["spec-7-1-lamp.md", spec("done"), ["review", "done"]],
  ["spec-7-1-lamp.md", spec("in-review"), ["in-progress", "review"]],
  ["spec-7-1-lamp.md", spec("in-progress", "route: 'one-shot'\n"), ["in-progress"]],
  ["spec-7-1-lamp.md", spec("ready-for-dev"), ["ready-for-dev"]],
  ["7-1-lamp.md", "# Story 7.1\n\nStatus: Ready for Review\n", ["review"]],
  ["7-1-lamp.md", "# Story 7.1\n\n**Status:** ✅ done (2026-01-02)\n", ["done"]],
  ["7-1-lamp.md", "# Story 7.1\n\n## Status\n\nin-progress\n", ["in-progress"]],
];

for (const [file, text, agreeing] of AGREEMENTS) {
  const files = project("", "7-1-lamp: backlog", { [`${IMPLEMENTATION}/${file}`]: text });
  scenario(`${file} agrees with a row in ${agreeing.join(" or ")}`, files, async (box) => {
    for (const state of ["ready-for-dev", "in-progress", "review", "done"]) {
      await box.ok(`sprint set 7.1 ${state}`);
      const risk = (await box.json("sprint status")).risks.find((risk) => risk.includes(file));
      if (agreeing.includes(state)) assertEquals(risk, undefined);
      else assertStringIncludes(risk, `7-1-lamp is ${state} on the board`);
    }
  });
}
