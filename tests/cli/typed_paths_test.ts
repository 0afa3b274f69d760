import { assertEquals, assertStringIncludes } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";

const FILES = {
  "work/app/_bmad/config.toml": "[core]\n",
  "work/app/template.md": "# {topic}\n",
  "far/notes.md": "# Notes\n\nSow in May.\n",
};
const IN_APP = { cwd: "work/app" };

scenario("a typed path outside the project may hold names that are filled in later", FILES, async (box) => {
  await box.ok("doc new template.md ../../far/{topic}/a.md --set topic=beans", IN_APP);
  assertStringIncludes(box.read("far/beans/a.md"), "# beans");
  assertStringIncludes((await box.ok("doc outline {project-root}/../../far/notes.md", IN_APP)).stdout, "Notes");
});

scenario("a file outside the project can be reviewed whole", FILES, async (box) => {
  assertStringIncludes((await box.ok("review diff --whole ../../far/notes.md", IN_APP)).stdout, "+Sow in May.");
});

scenario("a diff reaches a pipe with its control characters, and a screen without", {}, async (box) => {
  await box.ok("install --yes --tools codex --skills bmad-help");
  box.write({ ".agents/skills/bmad-help/SKILL.md": "a\x1b[2Jb\fc\n" });
  for (const line of ["install --yes --force --diff", "review diff --whole .agents/skills/bmad-help/SKILL.md"]) {
    assertStringIncludes((await box.ok(line)).stdout, "a\x1b[2Jb\fc\n");
    assertEquals((await box.ok(line, { terminal: { isScreen: true } })).stdout.includes("\x1b"), false);
  }
});
