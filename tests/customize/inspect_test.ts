import { assertEquals, assertStringIncludes } from "@std/assert";
import { findProject } from "../../src/config/project.ts";
import { findMistakes } from "../../src/customize/mistakes.ts";
import { IS_WINDOWS, scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";
import { denying } from "../render/denying.ts";

const DEFAULTS = ".claude/skills/gardener/customize.toml";
const TEAM = "_bmad/custom/gardener.toml";
const USER = "_bmad/custom/gardener.user.toml";
const OVERRIDDEN = {
  ...SKILLS,
  [TEAM]:
    '[agent]\nrole = "Team"\nprinciples = [\n  "Rest.",\n]\n[troupe.remove]\n"agent.principles" = ["Weed often."]\n',
  [USER]: '[agent]\nrole = "Me"\n',
};

scenario("explain gives each value its line and what it shadows", OVERRIDDEN, async (box) => {
  assertEquals((await box.json("explain gardener role")).values, [{
    key: "agent.role",
    value: "Me",
    file: USER,
    line: 2,
    shadows: [{ value: "Team", file: TEAM, line: 2 }, { value: "Grows things", file: DEFAULTS, line: 5 }],
  }]);
  assertEquals((await box.ok("explain gardener agent.principles")).stdout.split("\n"), [
    'agent.principles[0] = "Water first."',
    `    ${DEFAULTS}:6`,
    'agent.principles[1] = "Rest."',
    `    ${TEAM}:4`,
    'agent.principles no longer has "Weed often."',
    `    ${DEFAULTS}:6, removed by ${TEAM}:7`,
    "",
  ]);
});

scenario("without a skill, explain shows the central configuration", SKILLS, async (box) => {
  assertEquals(
    (await box.ok("explain core.user_name")).stdout,
    'core.user_name = "Ada"\n    _bmad/config.user.toml:2\n',
  );
  assertEquals((await box.json("explain")).values.length, 9);
  assertStringIncludes(await box.fails("explain gardener rol"), 'Did you mean "role"?');
});

scenario("customizations lists each file by category and path", {
  ...OVERRIDDEN,
  "_bmad/custom/README.md": "",
  "_bmad/custom/.gitignore": "",
  "_bmad/custom/config.toml": "# stub\n",
  "_bmad/custom/config.user.toml": "[core",
  "_bmad/custom/gone.toml": "",
  "_bmad/custom/sow.toml": '[workflow]\npersistent_facts = ["Frost."]\n',
  "_bmad/custom/sow.user.toml": '[workflow]\nplan_template = "{project-root}/_bmad/custom/forms/plan.md"\n',
  "_bmad/custom/forms/plan.md": "mine",
  "_bmad/custom/notes.md": "",
}, async (box) => {
  const { customizations } = await box.json("customizations");
  assertEquals(
    customizations.map(({ category, path, effect, shadows }) => [category, path.slice(13), effect, shadows]),
    [
      ["agent", "gardener.toml", "override", DEFAULTS],
      ["agent", "gardener.user.toml", "override", DEFAULTS],
      ["config", "config.toml", "empty", "_bmad/config.toml"],
      ["config", "config.user.toml", "broken", null],
      ["file", "forms/plan.md", "override", ".claude/skills/sow/plan-template.md"],
      ["file", "notes.md", "addition", null],
      ["skill", "gone.toml", "unmatched", null],
      ["workflow", "sow.toml", "addition", ".claude/skills/sow/customize.toml"],
      ["workflow", "sow.user.toml", "override", ".claude/skills/sow/customize.toml"],
    ],
  );
  assertEquals(customizations[0].changes.map(({ action }) => action), ["replace", "add", "remove"]);
  assertEquals(customizations[4].size, 4);
});

scenario(
  { name: "link loops and dangling links are listed, not followed", ignore: IS_WINDOWS },
  { ...SKILLS, "_bmad/custom/.keep": "" },
  async (box) => {
    for (const [target, name] of [[".", "self"], ["sow.toml", "sow.toml"], ["nowhere", "x.md"]]) {
      Deno.symlinkSync(target, `_bmad/custom/${name}`);
    }
    const { customizations } = await box.json("customizations");
    assertEquals(customizations.map(({ effect }) => effect), ["addition", "broken", "broken"]);
  },
);

scenario(
  "a folder that cannot be read is listed as broken",
  { ...SKILLS, "_bmad/custom/shut/a.md": "" },
  async (box) => {
    const list = () => denying("openSync", /shut/, () => box.json("customizations"));
    const { customizations } = await denying("readDirSync", /shut/, list);
    assertEquals(customizations.map(({ path, effect }) => [path, effect]), [["_bmad/custom/shut", "broken"]]);
  },
);

for (
  const [file, text, rule, line, said] of [
    ["gardener.toml", "[agent]\nprincipals = []", "unknown-key", 2, 'Did you mean "principles"?'],
    ["gardener.toml", 'role = "x"', "unknown-key", 1, "belongs under [agent]"],
    ["gardener.toml", '[[agent.menu]]\ncode = "X"\npromt = "x"', "unknown-key", 3, '"prompt"'],
    ["gardener.toml", '[agent]\nprinciples = "x"', "wrong-type", 2, "is a list"],
    ["gardener.toml", "[agent]\nprinciples = [1]", "wrong-type", 2, "is a string"],
    ["gardener.toml", '[agent.menu]\ncode = "X"', "wrong-type", 1, "[[agent.menu]]"],
    ["gardener.user.toml", "\n[workflow]\npersistent_facts = []", "wrong-table", 2, "Write [agent]"],
    ["gardener.toml", '[[agent.menu]]\nid = "X"', "mixed-identity", 1, "mixes `id` with `code`"],
    ["gardener.toml", '[[agent.menu]]\ncode = "X"\nskill = "reap"', "unknown-skill", 3, "not installed"],
    ["gardener.toml", '[troupe.remove]\n"agent.menu" = ["SX"]', "idle-removal", 2, '"SW"'],
    ["sow.toml", '[workflow]\npersistent_facts = ["file:docs/*.md"]', "idle-fact", 2, "matches no file"],
    ["sow.toml", '[workflow]\nplan_template = "forms\\new.md"', "windows-path", 2, "forward slashes"],
    ["sow.toml", '[workflow]\nplan_template = "C:\\Users\\x.md"', "broken-layer", 2, "forward slashes"],
    ["sow.toml", "[workflow]\non_complete = “x”", "broken-layer", 2, "curly quote"],
    ["gardner.toml", "", "unknown-skill", undefined, 'Did you mean "gardener"?'],
    ["sow.user.yaml", "", "misnamed-override", undefined, "sow.user.toml"],
    ["config.toml", '[core]\nuser_nmae = "x"', "unknown-key", 2, '"user_name"'],
    ["config.toml", '[core]\nproject_knowledge = "x"', "unknown-key", 2, "[modules.bmm]"],
  ]
) {
  scenario(`${rule} in ${file}: ${JSON.stringify(text)}`, { ...SKILLS, [`_bmad/custom/${file}`]: text }, (box) => {
    const findings = findMistakes(findProject());
    assertEquals(findings.map((found) => [found.rule, found.file, found.line]), [
      [rule, box.path(`_bmad/custom/${file}`), line],
    ]);
    assertStringIncludes(`${findings[0].message} ${findings[0].hint}`, said);
  });
}

scenario("sound overrides, and a team's own values, are no mistake", {
  ...OVERRIDDEN,
  "_bmad/custom/sow.toml": '[workflow]\non_complete = "One.\\nTwo, in C:\\\\temp."\n',
  "_bmad/custom/config.toml": '[core]\nwiki = "x"\n[agents.kit]\nname = "Kit"\n[sprint.statuses]\nqa = "review"\n',
}, () => assertEquals(findMistakes(findProject()), []));
