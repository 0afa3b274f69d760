import { assert, assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";

const INSTALL = "install --yes --tools claude-code,codex --skills bmad-help";
const SKILL = ".claude/skills/bmad-help/SKILL.md";
const LOCKFILE = "_bmad/_config/troupe-lock.json";
const LINE = "\n!`troupe activate bmad-help`\n";

scenario("the briefing is injected while its rule is there, and the lockfile never shows it", {
  ".gitignore": ".claude/\n",
}, async (box) => {
  box.commit();
  await box.ok(INSTALL);
  const [plain, lockfile] = [box.read(SKILL), box.read(LOCKFILE)];
  assertNotMatch(plain, /!`/);

  await box.ok("update --yes --allow-commands");
  assert(box.read(SKILL).startsWith(plain) && box.read(SKILL).endsWith(LINE));
  assertEquals([box.read(".agents/skills/bmad-help/SKILL.md"), box.read(LOCKFILE)], [plain, lockfile]);
  const before = box.snapshot();
  await box.ok("install --yes --frozen");
  const { edited, outdated } = (await box.json("status")).files;
  assertEquals([edited, outdated], [[], []]);
  assertEquals(box.snapshot(), before);

  await box.ok("update --yes --no-allow-commands");
  assertEquals(box.read(SKILL), plain);
  await box.ok("undo --yes");
  assertStringIncludes(box.read(SKILL), LINE);
  await box.ok("uninstall --yes");
  assert(!box.exists(SKILL));
});

scenario("a skill that git shares gets no such line, since a teammate may have no rule", async (box) => {
  await box.ok(`${INSTALL} --allow-commands`);
  assertStringIncludes(box.read(SKILL), LINE);
  box.commit();
  await box.ok("update --yes");
  assertNotMatch(box.read(SKILL), /!`/);
});

scenario("an edit beside the injected line is still an edit", async (box) => {
  await box.ok(`${INSTALL} --allow-commands`);
  box.write({ [SKILL]: box.read(SKILL).replace("Run this", "Please run this") });
  await box.ok("update --yes --no-allow-commands");
  assertStringIncludes(box.read(SKILL), "Please run this");
});
