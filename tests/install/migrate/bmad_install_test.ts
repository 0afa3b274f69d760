import { assert, assertEquals, assertMatch } from "@std/assert";
import { PROJECT, skill } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { drop, tree } from "../fixtures.ts";

const listed = (paths) => ["type,name,module,path,hash", ...paths.map((path) => `x,x,x,${path},x`)].join("\n");

/** The bones of a project as BMad Method 6.12 leaves it. */
const CURRENT = {
  "_bmad/config.toml": `${PROJECT["_bmad/config.toml"]}\n[agents.bmad-agent-pm]\nmodule = "bmm"\nname = "Old"\n`,
  "_bmad/config.user.toml": PROJECT["_bmad/config.user.toml"].replace("Ada", "Zed"),
  "_bmad/bmm/config.yaml": "user_name: Zed\n",
  "_bmad/scripts/memlog.py": "",
  "_bmad/custom/bmad-agent-pm.toml": '[agent]\nicon = "X"\n',
  "_bmad/_config/manifest.yaml": "installation:\n  version: 6.12.0\nmodules:\n  - name: core\n    source: built-in\n" +
    "  - name: bmm\n    source: built-in\n  - name: tea\n    version: v1.2.0\n    source: external\nides:\n  - claude-code\n",
  "_bmad/_config/skill-manifest.csv": "canonicalId,name,description,module,path\nbmad-help,bmad-help,d,core,p\n" +
    "bmad-build,bmad-build,d,bmm,p\nbmad-tea,bmad-tea,d,tea,p\n",
  "_bmad/_config/files-manifest.csv": listed([
    "bmm/ship/bmad-build/SKILL.md",
    "scripts/memlog.py",
    "custom/bmad-agent-pm.toml",
  ]),
  ...skill("bmad-help"),
  ...skill("bmad-build", { "notes.md": "mine" }),
  ...skill("bmad-tea"),
};

const PREVIEW = {
  ".bmad/_cfg/manifest.yaml":
    "installation:\n  version: 6.0.0-alpha.9\nmodules:\n  - core\n  - bmm\nides:\n  - claude-code\n",
  ".bmad/_cfg/files-manifest.csv": listed([".bmad/bmm/agents/pm.md", ".bmad/_cfg/agents/bmm-pm.customize.yaml"]),
  ".bmad/_cfg/agents/bmm-pm.customize.yaml": "mine",
  ".bmad/bmm/agents/pm.md": "",
  ".bmad/core/config.yaml": "user_name: Zed\noutput_folder: '{project-root}/docs'\n",
  ".bmad/bmm/config.yaml": "project_name: relic\nsprint_artifacts: '{project-root}/docs/sprints'\nuser_name: Zed\n",
};

for (const [version, files] of [["6.12.0", CURRENT], ["6.0.0-alpha.9", PREVIEW]]) {
  scenario(
    `a ${version} project can be inspected, and is changed only by --replace, which can be undone`,
    files,
    async (box) => {
      const before = tree(box);
      const status = await box.json("status");
      assertEquals([status.installer, status.version, status.modules[1].code], ["bmad-method", version, "bmm"]);
      assert((await box.json("doctor --fix")).findings.some(({ rule }) => rule === "not-adopted"));
      for (const line of ["install --yes --tools codex", "update"]) {
        assertMatch(await box.fails(line), /troupe adopt.*--replace/);
      }
      assertMatch(await box.fails("uninstall --yes"), /owns nothing/);
      assertEquals(tree(box), before);

      await box.ok("install --replace");
      assertEquals((await box.json("config get")).core.user_name, "Zed");
      assertEquals((await box.json("update")).changes, []);
      await box.ok("undo");
      assertEquals(tree(box), before);
    },
  );
}

scenario("--replace keeps overrides, added files and other modules, and backs up the rest", CURRENT, async (box) => {
  const { backup, modules } = await box.json("install --replace");
  assertEquals(modules.at(-1), { code: "tea", version: "v1.2.0", skills: ["bmad-tea"] });
  assertEquals(box.read(".claude/skills/bmad-build/notes.md"), "mine");
  for (
    const path of [".claude/skills/bmad-build/SKILL.md", ".claude/skills/bmad-help/SKILL.md", "_bmad/bmm/config.yaml"]
  ) {
    assertEquals(box.read(`${backup}/${path}`), CURRENT[path]);
  }
  assertEquals((await box.json("resolve --skill bmad-agent-pm")).agent.icon, "X");
  assertEquals((await box.json("config get")).agents["bmad-agent-pm"].name, "John");
  assert(box.exists(".claude/skills/bmad-tea/SKILL.md") && box.exists("_bmad/scripts/memlog.py"));
});

scenario("--replace removes the scripts once no module needs them", CURRENT, async (box) => {
  await box.ok("install --replace --modules core");
  assertEquals([box.exists("_bmad/scripts"), box.exists(".claude/skills/bmad-tea")], [false, false]);
});

scenario("--replace carries a preview's answers over, and its stories are still found", PREVIEW, async (box) => {
  await box.ok("install --replace");
  const { core, modules } = await box.json("config get");
  assertEquals([core.project_name, modules.bmm.project_name], ["relic", undefined]);
  assertEquals([modules.bmm.planning_artifacts, modules.bmm.implementation_artifacts], [
    "{project-root}/docs",
    "{project-root}/docs/sprints",
  ]);
  assert(!box.read("_bmad/config.toml").includes("Zed"));
  assertEquals(Object.keys(box.snapshot(".bmad")), ["_cfg/agents/bmm-pm.customize.yaml"]);
});

scenario("doctor sees a skill missing from a project that is not ours", CURRENT, async (box) => {
  drop(box, ".claude/skills/bmad-tea");
  assertMatch(await box.fails("doctor"), /bmad-tea\/SKILL\.md: error: This file is missing/);
});
