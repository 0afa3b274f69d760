import { assertEquals, assertMatch } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";
import { drop, installed, release, SOW, tree } from "../install/fixtures.ts";

const rules = (findings) => findings.map(({ rule }) => rule);
const BOARD = "out/implementation-artifacts/sprint-status.yaml";

scenario("with nothing installed, status is content and doctor is not", async (box) => {
  assertEquals((await box.ok("status")).stdout, "Nothing is installed here. Run `troupe install`.\n");
  assertMatch(await box.fails("doctor"), /troupe install/);
});

installed("status lists modules, tools and files that have drifted", async (box) => {
  box.write({ [SOW]: "mine" });
  drop(box, ".claude/skills/reap");
  const { root_rule, tools, modules, files } = await box.json("status", { cwd: "out" });
  assertEquals([root_rule, tools], ["nearest", [{ id: "claude-code", name: "Claude Code", folder: ".claude/skills" }]]);
  assertEquals(modules[1], {
    code: "garden",
    version: "unversioned",
    source: "../garden",
    channel: null,
    skills: ["reap", "sow"],
  });
  assertEquals(files, { missing: [".claude/skills/reap/SKILL.md"], edited: [SOW], outdated: [] });
  assertMatch((await box.ok("status")).stdout, /1 missing, 1 edited/);
});

installed("a worktree reports the install that it borrows", async (box) => {
  box.write({ ".gitignore": "_bmad/\n.claude/\n" });
  box.commit();
  box.git("worktree add -q ../linked");
  const { root_rule, installer, files } = await box.json("status", { cwd: "../linked" });
  assertEquals([root_rule, installer, files.missing], ["worktree", "troupe", []]);
});

installed("--fix restores what is missing, and leaves an edit", async (box) => {
  box.write({ [SOW]: "mine" });
  const before = tree(box);
  for (const path of [".claude/skills/reap", "_bmad/.gitignore", "_bmad/garden/config.yaml"]) drop(box, path);
  const found = await box.json("doctor", { code: 1 });
  assertEquals(rules(found.findings), ["missing-file", "missing-file", "not-ignored", "edited-file"]);
  const { findings, fixed } = await box.json("doctor --fix");
  assertEquals([rules(findings), fixed.length, tree(box)], [["edited-file"], 3, before]);
});

installed("--fix never upgrades", async (box) => {
  drop(box, SOW);
  release(box);
  assertEquals(rules((await box.json("doctor --fix", { code: 1 })).findings), ["missing-file", "cannot-fix"]);
});

installed("--fix refreshes a stale mirror, and not an edited one", async (box) => {
  box.write({ "_bmad/custom/config.toml": '[core]\noutput_folder = "yard"\n', "_bmad/core/config.yaml": "mine: 1\n" });
  box.write({ "_bmad/_memory/config.yaml": "theirs: 1\n" });
  const { findings, fixed } = await box.json("doctor --fix");
  assertEquals([rules(findings), rules(fixed)], [["edited-mirror"], ["stale-mirror"]]);
  assertMatch(box.read("_bmad/garden/config.yaml"), /output_folder: yard/);
  assertEquals((await box.json("update")).kept, [{ path: "_bmad/core/config.yaml", reason: "edited" }]);
});

installed("each broken layer is reported once, with its line", async (box) => {
  box.write({ "_bmad/custom/config.toml": "\na = \n", "_bmad/custom/sow.toml": "[agent\n" });
  const { findings } = await box.json("doctor", { code: 1 });
  assertEquals(findings.map(({ file, line }) => `${file.split("/").at(-1)}:${line}`), ["config.toml:2", "sow.toml:1"]);
});

installed("the sprint file is checked, and mended where there is one right answer", async (box) => {
  box.write({
    [BOARD]: "generated: 2026-01-02\nlast_updated: 2026-01-02\nproject: a: b\ndevelopment_status:\n  epic-1: backlog\n",
  });
  assertMatch(await box.fails("doctor"), /sprint-status\.yaml:3/);
  assertEquals((await box.json("doctor --fix")).findings, []);
});

installed("a dry run of --fix names what it would mend, and leaves it", async (box) => {
  box.write({ [SOW]: "mine" });
  drop(box, ".claude/skills/reap");
  const before = tree(box);
  assertEquals(rules((await box.json("doctor --fix --dry-run", { code: 1 })).would_fix), ["missing-file"]);
  assertEquals(tree(box), before);
});
