import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { COMMANDS } from "../../src/cli/table.ts";
import { PLANNING } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";

scenario("the short help fits a screen, and --all has every command", async (box) => {
  const short = (await box.ok("--help")).stdout;
  assert(short.trimEnd().split("\n").length <= 45, short);
  assertMatch(short, /^ {2}install /m);
  assertNotMatch(short, /^ {2}activate /m);
  const all = (await box.ok("--help --all")).stdout;
  assertEquals(COMMANDS.filter(({ name }) => !all.includes(`\n  ${name} `)), []);
  assertEquals((await box.ok([])).stdout, short);
});

scenario("an install ends with what to do, and then troupe alone says where the project stands", async (box) => {
  assertMatch((await box.ok("install --yes --tools claude-code")).stdout, /\nNext: start Claude Code .*bmad-help.*\n$/);
  assertMatch((await box.ok([])).stdout, /^Written +no documents yet$/m);

  box.write({ [`${PLANNING}/epics.md`]: "## Epic 1: Beds\n### Story 1.1: Dig\n### Story 1.2: Sow\n" });
  await box.ok("sprint plan");
  const { stdout } = await box.ok([]);
  assertMatch(stdout, /^Written .*epics\.md.*\nStories +2 backlog$/m);
  assertStringIncludes(stdout, (await box.json("next")).next.summary);
  assertEquals((await box.json([])).commands.length, COMMANDS.length);
});

scenario("released commands also take the usual spellings", { ...SKILLS, "a.md": "## One\n\nA\n" }, async (box) => {
  assertEquals(await box.json("resolve sow"), await box.json("resolve --skill sow"));
  assertEquals(await box.json("render sow"), await box.json("render --skill sow"));
  await box.ok("doc shard a.md --output parts");
  await box.ok("new skill weed --output made");
  assert(box.exists("parts/index.md") && box.exists("made/weed/SKILL.md"));
});
