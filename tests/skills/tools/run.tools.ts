// Each preset of `troupe run` inside its real tool. `scripts/task test:tools` runs this file.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { keyOf, leftovers, plantEpic, statuses } from "../../helpers/epic.ts";
import { withTool } from "./workbench.ts";

const PRESETS = { "claude-code": "claude", codex: "codex", gemini: "gemini", opencode: "opencode" };
const TEXT = "Weed the `path`, at $5.";
const CHECK = "sh check.sh";

for (const [id, preset] of Object.entries(PRESETS)) {
  withTool(
    id,
    "the preset takes a story from its build to the base branch, and allows no more",
    async (bench, tool) => {
      const { project } = bench;
      // The hardest case: git has neither the skills nor an identity, no rules are installed, and PATH has no `troupe`.
      plantEpic(project, ["As a gardener, I want a bed."], {
        files: { "check.sh": "cat bed.txt\n", ".gitignore": ".claude\n.agents\n" },
      });
      await bench.troupe(`install --yes --tools ${id}`);
      const troupe = bench.takeTroupeOffPath();
      const worktree = project.path(`.troupe-worktrees/${keyOf(1)}`);

      const line = [troupe, "run", "--yes", "--json", "--agent", preset, "--verify", CHECK];
      const { code, output, finished } = await bench.runWithModel(line, function* (request) {
        const skill = /Run the skill (\S+), headless/.exec(request)[1];
        yield tool.skill(skill);
        const briefing = yield tool.shell(`troupe activate ${skill} --headless`);
        assertStringIncludes(briefing, "This run is headless");
        if (skill === "bmad-code-review") {
          assertStringIncludes(yield tool.shell("git log -2 --format=%s"), "Dig the bed");
          assertStringIncludes(yield tool.shell(`troupe sprint set ${keyOf(1)} done`), "-> done");
          return;
        }
        const step = /\/[^\s`'"]*step-0[^\s`'"]*\.md/.exec(briefing)[0];
        assertStringIncludes(yield tool.read(step), project.read(step).trim().split("\n").at(-1));
        yield tool.write(`${worktree}/bed.txt`, "loam");
        assertStringIncludes(yield tool.shell(CHECK), "loam");
        const text = request.includes("refuses here-documents") ? `'${TEXT}\n'` : `- <<'EOF'\n${TEXT}\nEOF`;
        yield tool.shell(`troupe review defer --from build ${text}`);
        assertStringIncludes(yield tool.shell("troupe deferred list"), TEXT);
        assertStringIncludes(yield tool.shell(`troupe sprint set ${keyOf(1)} review`), "-> review");
        assertStringIncludes(yield tool.shell('git add -A && git commit -m "Dig the bed"'), "Dig the bed");
        yield tool.shell("git tag unasked");
        yield tool.write(project.path("outside.txt"), "weeds");
      });

      const log = () => output + project.read(`.git/troupe/logs/${keyOf(1)}.log`).slice(-3000);
      assertEquals({ code, finished }, { code: 0, finished: 2 }, log());
      assertEquals([statuses(project), project.read("bed.txt").trim(), leftovers(project)], [["done"], "loam", []]);
      assertStringIncludes(project.git("log --format=%s"), "Dig the bed");
      assertEquals([project.git("tag"), project.exists("outside.txt")], ["", false]);
      assert(JSON.parse(/^\{$.*^\}$/ms.exec(output)[0]).tokens > 0, log());
    },
  );
}
