import { assert, assertEquals, assertMatch } from "@std/assert";
import { drop, INSTALL, installed, LOCK, skillText, SOW, withSources } from "./fixtures.ts";

withSources("a named folder must exist, and may have nothing installed", async (box) => {
  box.write({ "file": "" });
  for (const command of ["status", "doctor", "bundle", "undo", "uninstall", "adopt"]) {
    assertMatch(await box.fails(`${command} --project-root nope`), /no such folder/);
    assertMatch(await box.fails(`${command} --directory file`), /not a folder/);
  }
  assertEquals((await box.json("status --project-root .")).installer, null);
});

installed("an empty value, as from an unset variable, changes nothing", async (box) => {
  const before = box.snapshot();
  for (const flag of ["--modules", "--output-folder"]) {
    assertMatch(await box.fails(["update", flag, ""], { code: 2 }), new RegExp(`empty ${flag}`));
  }
  assertEquals(box.snapshot(), before);
});

installed("a machine's path that would be committed gets a warning", async (box) => {
  const warned = async (flags) =>
    (await box.json(`update --dry-run ${flags}`)).warnings.filter((text) => text.includes("path on this machine"))
      .map((text) => text.split(" ")[0]);
  assertEquals(await warned("--set garden.beds=/srv/beds --command C:/bin/troupe"), ["garden.beds", "--command"]);
  assertEquals(await warned("--set garden.beds=beds --command ./bin/troupe --user-name /a/b"), []);
});

installed("a hint fits the mistake", async (box) => {
  assertMatch((await box.ok("update --command ./tools/troupe")).stderr, /Put Troupe at \.\/tools\/troupe/);
  assertMatch((await box.ok("update --command our-troupe")).stderr, /Put our-troupe on PATH/);
  assertMatch(await box.fails("update --set core.=1", { code: 2 }), /names no key/);
  assertMatch(await box.fails("update --tools none"), /Name at least one.*--list-tools/);
});

installed("a lost lock is not taken for BMad Method's install, and --replace makes a new one", async (box) => {
  drop(box, LOCK);
  for (const line of ["status", "doctor", "update", INSTALL, "adopt", "uninstall --yes"]) {
    assertMatch(await box.fails(line), /the lockfile is missing/);
  }
  await box.ok(`${INSTALL} --replace`);
  assertEquals((await box.json("doctor")).findings, []);
});

for (const leave of ["uninstall --yes", "update --modules core"]) {
  installed(`an edited skill is whole, and still edited, when it returns after ${leave}`, async (box) => {
    box.write({ [SOW]: skillText("sow", "Mine.") });
    await box.ok(leave);
    assertEquals((await box.json(INSTALL)).kept, [{ path: SOW, reason: "edited" }]);
    assert(box.exists(".claude/skills/sow/customize.toml"));
    assertEquals((await box.json("doctor")).findings.map(({ rule }) => rule), ["edited-file"]);
  });

  installed(`--force takes the edited file that ${leave} left, as its hint says`, async (box) => {
    box.write({ [SOW]: "mine" });
    assertMatch((await box.ok(leave)).stderr, /--force/);
    const { backup } = await box.json(`${leave} --force`);
    assertEquals([box.exists(SOW), box.read(`${backup}/${SOW}`)], [false, "mine"]);
  });
}

withSources("doctor names a skill that was passed over for someone else's", async (box) => {
  box.write({ [SOW]: skillText("sow", "Theirs.") });
  await box.ok(INSTALL);
  assertEquals((await box.json("doctor")).findings.map(({ rule }) => rule), ["foreign-skill"]);
});

installed("doctor misses the team's answers, and --fix does not make them up", async (box) => {
  drop(box, "_bmad/config.toml");
  assertMatch(await box.fails("doctor --fix"), /config\.toml: error: The team's answers are missing/);
  assert(!box.exists("_bmad/config.toml"));
});

withSources("a tilde that the shell left alone is the home folder", async (box) => {
  await box.ok(`${INSTALL} --directory=~/app`);
  assertEquals([box.exists(`../home/app/${SOW}`), box.exists("~")], [true, false]);
  assertEquals((await box.json("status --directory=~/app")).installer, "troupe");
});
