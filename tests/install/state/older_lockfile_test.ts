import { assertEquals } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";
import { LOCK, lockOf, skillText } from "../fixtures.ts";
// Written by the release that had a stand-in for memlog.py and none for word_metrics.py.
import lockfile from "./before_stand_ins.json" with { type: "json" };

const REVIEW = ".claude/skills/bmad-review/SKILL.md";
const METRICS = "uv run {skill-root}/scripts/word_metrics.py";
const review = (memlog, metrics) => skillText("bmad-review", `\`${memlog} init\`, \`${metrics} x\``);

scenario("--frozen follows a lockfile that is older than a stand-in, and update brings the stand-in", {
  "../core/module.yaml": "code: core\n",
  "../core/bmad-review/SKILL.md": review("uv run {project-root}/_bmad/scripts/memlog.py", METRICS),
  "../core/bmad-review/scripts/word_metrics.py": "pass\n",
  "_bmad/config.toml": "",
  [LOCK]: `${JSON.stringify(lockfile, null, 2)}\n`,
}, async (box) => {
  await box.ok(["trust", box.path("../core")]);
  await box.ok("install --frozen");
  assertEquals([box.read(REVIEW), lockOf(box)], [review("troupe compat memlog", METRICS), lockfile]);
  assertEquals((await box.json("install --frozen")).changes, []);

  await box.ok("update");
  assertEquals(box.read(REVIEW), review("troupe compat memlog", "troupe compat word_metrics"));
});
