import { assertEquals, assertMatch } from "@std/assert";
import { editJson, INSTALL, installed, LOCK, release, SOW, tree, withSources } from "./fixtures.ts";

withSources("undoing a first install leaves no trace", async (box) => {
  Deno.mkdirSync(box.path(".claude"));
  await box.ok(INSTALL);
  assertEquals((await box.json("undo")).undone, "install");
  assertEquals(tree(box), { ".claude/": "" });
});

installed("undo takes back an update, a forced one and an uninstall, once", async (box) => {
  box.write({ [SOW]: "mine" });
  release(box);
  const before = tree(box);
  for (const line of ["update --tools codex --user-name Bo", "update --force", "uninstall --yes --force"]) {
    await box.ok(line);
    await box.ok("undo --yes");
    assertEquals(tree(box), before);
    assertMatch(await box.fails("undo"), /no change is on record/);
  }
});

installed("a run that changes nothing does not use up the undo", async (box) => {
  await box.ok("update --tools codex");
  await box.ok("update");
  await box.ok("undo");
  assertEquals([box.exists(SOW), box.exists(".agents")], [true, false]);
});

installed("undo spares what was written since, and keeps it out of git", async (box) => {
  await box.ok("config set core.user_name Bo --user");
  assertEquals((await box.json("undo")).kept, [{ path: "_bmad/custom/config.user.toml", reason: "edited" }]);
  assertEquals(Object.keys(box.snapshot()), [
    "_bmad/.gitignore",
    "_bmad/custom/.gitignore",
    "_bmad/custom/config.user.toml",
  ]);
});

installed("undo refuses once the lock has moved on", async (box) => {
  editJson(box, LOCK, (lock) => lock.shims = true);
  assertMatch(await box.fails("undo"), /troupe-lock\.json: Cannot undo the last install/);
});

installed("uninstall keeps answers, overrides, outputs and edits, and a new install picks them up", async (box) => {
  box.write({
    "_bmad/custom/sow.user.toml": "# mine",
    "out/beds/plan.md": "plan",
    [SOW]: "edited",
    "_bmad/render/sow/a.md": "",
  });
  assertMatch(await box.fails("uninstall", { code: 2 }), /--yes/);
  await box.ok("uninstall --yes");
  const custom = [".gitignore", "config.toml", "config.user.toml", "sow.user.toml"].map((name) => `custom/${name}`);
  assertEquals(Object.keys(tree(box)).filter((path) => !path.endsWith("/")), [
    SOW,
    ...[".gitignore", "config.toml", "config.user.toml", ...custom].map((path) => `_bmad/${path}`),
    "out/beds/plan.md",
  ]);
  assertEquals([(await box.json("status")).installer, (await box.ok("uninstall")).stdout], [
    null,
    "Nothing is installed.\n",
  ]);
  await box.ok(INSTALL);
  assertEquals((await box.json("config get")).core.user_name, "Zed");
}, "--user-name Zed");
