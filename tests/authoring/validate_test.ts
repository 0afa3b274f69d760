import { assertEquals, assertStringIncludes } from "@std/assert";
import { PROJECT, skill } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { findings, HEADER, manifest, row, source } from "./fixtures.ts";

const BROKEN = source("x", { "workflow.md": "\n{{.user_nmae}}" });

scenario("a finding has the reference's fields, and only a strict run fails", BROKEN, async (box) => {
  const finding = {
    skill: "x",
    rule: "REF-01",
    title: "Unknown token",
    severity: "HIGH",
    file: "workflow.md",
    line: 2,
    message: "{{.user_nmae}} is not a setting of any known module",
    hint: 'Did you mean "user_name"?',
    detail: "{{.user_nmae}} is not a setting of any known module.",
    fix: 'Did you mean "user_name"?',
  };
  assertEquals(await box.json("validate x"), { ok: false, skills: 1, modules: 0, findings: [finding] });
  assertEquals(
    await box.fails("validate x/SKILL.md --strict"),
    `x/workflow.md:2: HIGH REF-01: ${
      finding.detail.slice(0, -1)
    }\n  hint: ${finding.fix}\n\nChecked 1 skill: 1 high.\n`,
  );
});

scenario(
  "advice passes a strict run, and repeats are folded",
  source("x", { "a.md": "ETA\n".repeat(5) }),
  async (box) => {
    assertStringIncludes((await box.ok("validate x --strict")).stdout, "and 2 more like it");
    assertStringIncludes((await box.ok("validate x --all")).stdout, "x/a.md:5: LOW SEQ-02");
  },
);

scenario("a bad target is a usage error", { "file.txt": "" }, async (box) => {
  for (const line of ["validate nowhere", "validate file.txt", "validate"]) {
    assertStringIncludes(await box.fails(line, { code: 2 }), "hint: Name the folder");
  }
});

scenario("with no path, the working directory comes before the installed skills", {
  ...PROJECT,
  ...skill("installed", { "workflow.md": "ETA" }),
  "docs/a.md": "",
  "../home/.claude/skills/mine/SKILL.md": manifest("other"),
}, async (box) => {
  for (const [path, cwd] of [["", "."], ["", "docs"], [".", "."]]) {
    assertEquals(await findings(box, path, { cwd }), ["SEQ-02 workflow.md:1"]);
  }
  box.write(BROKEN);
  for (const cwd of [".", "x"]) assertEquals(await findings(box, "", { cwd }), ["REF-01 workflow.md:2"]);
  assertEquals((await box.json("validate --project-root .")).findings[0].skill, ".claude/skills/installed");
});

scenario("a skill alone knows the settings of its module and of the project", {
  ...PROJECT,
  "_bmad/custom/config.toml": '[modules.other]\nshade = "red"\n',
  "acme/module.yaml": "code: acme\nname: Acme\nregion:\n  prompt: Where?\n",
  ...source("acme/deep/x", { "workflow.md": "{{.region}} {{.shade}} {{.nope}}" }),
}, async (box) => {
  const { findings } = await box.json("validate acme/deep/x");
  assertEquals(findings.map(({ detail }) => detail.split(" ")[0]), ["{{.nope}}"]);
});

scenario("a folder holds modules and loose skills, and a setup skill may keep the definition", {
  ...source("loose"),
  ...source("_drafts/skipped", { "SKILL.md": "" }),
  ...source("node_modules/skipped", { "SKILL.md": "" }),
  ...source("acme/a"),
  ...source("acme/acme-setup", {
    "assets/module.yaml": "code: acme\nname: Acme\n",
    "assets/module-help.csv": HEADER + row("a", "A"),
  }),
}, async (box) => {
  assertEquals(await box.json("validate . --strict"), { ok: true, skills: 3, modules: 1, findings: [] });
});
