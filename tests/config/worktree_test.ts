import { assertEquals, assertStringIncludes } from "@std/assert";
import { findFiles } from "../../src/fs/find.ts";
import { PROJECT, skill } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";

const SIDE = { cwd: "../side" };
const PERSONAL = "_bmad/custom/config.user.toml";
const core = async (box, options) => (await box.json("config get", options)).core;

for (const ignored of ["*.user.toml\n", "*.user.toml\n_bmad/*\n!_bmad/custom\n"]) {
  scenario(
    `a worktree borrows each file that it lacks, with ${JSON.stringify(ignored)} ignored`,
    PROJECT,
    async (box) => {
      box.write({
        ".gitignore": ignored,
        "_bmad/custom/config.toml": '[core]\nteam = "main"\n',
        [PERSONAL]: '[core]\nmine = "main"\nkept = "yes"\n',
      });
      box.commit();
      box.git("worktree add -q ../side");
      box.write({ "../side/_bmad/custom/config.toml": '[core]\nteam = "side"\n' });
      assertEquals(await core(box, SIDE), { ...await core(box), team: "side" });

      const before = box.snapshot();
      await box.ok("config set core.mine side --user", SIDE);
      assertEquals(await core(box, SIDE), { ...await core(box), team: "side", mine: "side" });
      assertEquals(box.snapshot(), before);
    },
  );
}

for (const installedIn of ["../hub", "../hub/main"]) {
  scenario(`a worktree of a bare repository borrows from ${installedIn}`, { a: "1\n" }, async (box) => {
    box.commit();
    box.git("clone -q --bare . ../hub/app.git");
    box.git("worktree add -q ../main main", { cwd: "../hub/app.git" });
    box.git("worktree add -q ../topics/x", { cwd: "../hub/app.git" });
    box.write({ [`${installedIn}/_bmad/config.toml`]: '[core]\nuser_name = "Ada"\n' });
    assertEquals(await core(box, { cwd: "../hub/topics/x" }), { user_name: "Ada" });
  });
}

scenario("a search skips other worktrees, and what core.excludesFile ignores", { "rules.md": "" }, (box) => {
  box.commit();
  box.git("worktree add -q trees/side");
  box.write({ "scratch/rules.md": "", "../home/ignores": "scratch/\n" });
  assertEquals(findFiles(box.root, "**/rules.md"), ["rules.md", "scratch/rules.md"]);
  box.git("config --global core.excludesFile ~/ignores");
  assertEquals(findFiles(box.root, "**/rules.md"), ["rules.md"]);
});

scenario(
  "a worktree borrows uncommitted skills, and the files that a personal override names",
  PROJECT,
  async (box) => {
    box.commit();
    box.git("worktree add -q ../side");
    box.write({
      ...skill("tidy", { "workflow.md": "Tidy up.", "customize.toml": "[workflow]\npersistent_facts = []\n" }),
      "_bmad/custom/tidy.user.toml": '[workflow]\npersistent_facts = ["file:{project-root}/_bmad/custom/rules/*.md"]\n',
      "_bmad/custom/rules/tabs.md": "Use tabs.",
    });
    assertStringIncludes((await box.ok("activate tidy", SIDE)).stdout, "Use tabs.");
  },
);
