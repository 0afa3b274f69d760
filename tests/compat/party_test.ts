import { assertEquals, assertMatch } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";

const TEAM = "_bmad/custom/bmad-party-mode.toml";
const PROJECT = {
  "_bmad/config.toml": '[agents.bmad-agent-pm]\nname = "Pat"\nmodule = "bmm"\n',
  [TEAM]: `[workflow]
party_members = [{ code = "pm", persona = "Blunt" }, { code = "mole", name = "Mo" }]
party_groups = [{ id = "beds", scene = "Dawn", memory = true, members = ["MO", "pat", "ghost"] }]
`,
  "skills/bmad-forge-idea/SKILL.md": "",
};
const WITH_SKILL = { ...PROJECT, "skills/bmad-party-mode/customize.toml": '[[workflow.party_groups]]\nid = "open"\n' };
const PARTY = "compat resolve_party --project-root . --skill skills/bmad-party-mode";
const PERSONAS = "compat resolve_personas --project-root . --skill skills/bmad-forge-idea";
const codes = ({ members }) => members.map(({ code }) => code);

scenario("the default party is the installed agents, or the group that an override names", WITH_SKILL, async (box) => {
  const party = await box.json(PARTY);
  assertEquals([party.active, party.party_mode, party.memory_enabled], ["installed", "session", true]);
  assertEquals(party.members.map(({ name, persona, source }) => [name, persona, source]), [["Pat", "Blunt", "custom"]]);
  assertEquals(party.groups, [
    { id: "open", name: "open", member_count: 0, open_cast: true },
    { id: "beds", name: "beds", member_count: 3 },
  ]);
  box.write({ "_bmad/custom/bmad-party-mode.user.toml": '[workflow]\ndefault_party = "beds"\n' });
  assertEquals(codes(await box.json(PARTY)), ["mole", "bmad-agent-pm"]);
});

scenario("a group's members are found by code or name, and an unknown group gets the menu", WITH_SKILL, async (box) => {
  const beds = await box.json(`${PARTY} --party beds`);
  assertEquals([codes(beds), beds.unresolved, beds.scene], [["mole", "bmad-agent-pm"], ["ghost"], "Dawn"]);
  const { error, available } = await box.json(`${PARTY} --party pots`);
  assertEquals([error, available], ["unknown_group", (await box.json(`${PARTY} --list-groups`)).groups]);
});

scenario("a party goes on without a broken file, and names it", WITH_SKILL, async (box) => {
  box.write({ [TEAM]: "[", "_bmad/custom/config.toml": "[" });
  const { stdout, stderr } = await box.ok(PARTY);
  const party = JSON.parse(stdout);
  assertEquals([party.installed_agents_resolved, party.members, party.groups.length], [false, [], 1]);
  assertMatch(stderr, /agents are left out.*config\.toml:1[^]*overrides are left out.*bmad-party-mode\.toml:1/);
});

scenario("the personas come from party mode's overrides, with or without the skill", PROJECT, async (box) => {
  const alone = await box.json(PERSONAS);
  assertEquals(alone.agents, [{ code: "bmad-agent-pm", name: "Pat", source: "custom", persona: "Blunt" }]);
  assertEquals([codes(alone), alone.parties.map(codes), alone.party_mode_found], [
    ["mole"],
    [["mole", "bmad-agent-pm"]],
    false,
  ]);
  box.write(WITH_SKILL);
  const { parties, party_mode_found } = await box.json(PERSONAS);
  assertEquals([parties.map(({ id }) => id), party_mode_found], [["open", "beds"], true]);
});
