import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";

const USER = "_bmad/custom/bmad-party-mode.user.toml";
const PROJECT = {
  "_bmad/config.toml": '[agents.bmad-agent-pm]\nname = "Pat"\ntitle = "Planner"\n',
  ".claude/skills/bmad-agent-pm/SKILL.md": "",
  ".claude/skills/bmad-agent-pm/customize.toml":
    '[agent]\nrole = "Plans"\nprinciples = ["Cut."]\non_complete = "Wave"\n',
  "_bmad/custom/bmad-agent-pm.toml": '[agent]\nprinciples = ["Ask."]\n',
  "_bmad/custom/bmad-party-mode.toml": `[workflow]
party_members = [{ code = "mole", name = "Mo", icon = "M", persona = "Digs", model = "small" }]
party_groups = [
  { id = "beds", name = "Bed crew", scene = "Dawn", memory = true, members = ["MO", "pm", "ghost"] },
  { id = "open" },
]
`,
};

scenario("the roster lists each group and member, and names who is missing", PROJECT, async (box) => {
  const { stdout, stderr } = await box.ok("roster");
  assertEquals(stdout.split("\n").map((line) => line.trim().split(/ {2,}/)), [
    ["Groups:"],
    ["installed (default)", "The installed agents", "Pat"],
    ["beds", "Bed crew", "Mo, Pat"],
    ["open", "open", "made up on the spot"],
    [""],
    ["Members:"],
    ["bmad-agent-pm", "Pat, Planner"],
    ["mole", "M Mo"],
    [""],
  ]);
  assertStringIncludes(stderr, 'beds goes without "ghost"');
});

scenario("a cast has each member once, with the persona that overrides give", PROJECT, async (box) => {
  assertEquals(
    (await box.ok(["roster", "bed CREW", "Pat"])).stdout,
    `# Bed crew (beds)
cast: Mo, Pat
scene: Dawn
memory: _bmad-output/party-mode/memories/beds/.memlog.md (nothing yet)

## M Mo (mole)
persona: Digs
model: small

## Pat, Planner (bmad-agent-pm)
role: Plans
principles: Cut. Ask.
`,
  );
  assertStringIncludes(await box.fails("roster bedz"), 'Did you mean "beds"?');
});

scenario("the settings choose the default group, the mode and where memory is kept", PROJECT, async (box) => {
  box.write({
    [USER]: `[workflow]
default_party = "beds"
party_mode = "subagent"
party_memory = false
memory_dir = "{project-root}/notes"
party_groups = [{ id = "../../out", memory = true }]
`,
  });
  const { default_party, party_mode, groups } = await box.json("roster");
  assertEquals([default_party, party_mode], ["beds", "subagent"]);
  const logs = groups.map(({ memlog }) => memlog?.split("/").slice(-3).join("/"));
  assertEquals(logs, [undefined, "notes/beds/.memlog.md", undefined, "notes/out/.memlog.md"]);
});

scenario("an unknown default group or mode is named, and the usual one is used", PROJECT, async (box) => {
  box.write({ [USER]: '[workflow]\ndefault_party = "pots"\nparty_mode = "loud"\n' });
  const { stdout, stderr } = await box.ok("roster");
  assertStringIncludes(stdout, "installed (default)");
  assertMatch(stderr, /Using auto for party_mode, since "loud"[^]*Using installed for default_party, since "pots"/);
});
