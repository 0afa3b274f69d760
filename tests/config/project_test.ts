import { assertEquals, assertStringIncludes } from "@std/assert";
import { projectLocations } from "../../src/config/locations.ts";
import { findProject } from "../../src/config/project.ts";
import { PROJECT, skill } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";

const from = (box, folder) => findProject(undefined, box.path(folder));

scenario("the nearest _bmad above wins", { ...PROJECT, "a/b/x": "", "app/_bmad/config.toml": "" }, (box) => {
  assertEquals(from(box, "a/b"), { root: box.root, folder: box.path("_bmad"), rule: "nearest" });
  assertEquals(from(box, "app").root, box.path("app"));
});

scenario("--project-root names the root itself", { ...PROJECT, "a/x": "" }, async (box) => {
  assertEquals(findProject(box.root).rule, "flag");
  assertStringIncludes(await box.fails("config get --project-root a"), "no _bmad folder in a");
});

scenario(
  "a submodule belongs to the project, an unrelated checkout does not",
  { ...PROJECT, "../lib/x": "" },
  (box) => {
    box.commit("Library", { cwd: "../lib" });
    box.commit();
    box.git(["-c", "protocol.file.allow=always", "submodule", "add", "-q", box.path("../lib"), "vendor/my lib"]);
    box.git(["clone", "-q", box.path("../lib"), "other"]);
    assertEquals(from(box, "vendor/my lib"), { root: box.root, folder: box.path("_bmad"), rule: "submodule" });
    assertEquals(from(box, "other"), undefined);
  },
);

scenario("~/_bmad claims only the home folder", { "../home/_bmad/config.toml": "", "../home/app/x": "" }, (box) => {
  assertEquals(from(box, "../home/app"), undefined);
  assertEquals(from(box, "../home").root, box.home);
});

scenario("a worktree borrows the configuration and keeps its outputs", { "src/x": "" }, async (box) => {
  box.commit();
  box.git("worktree add -q ../linked");
  box.write({ ...PROJECT, ...skill("tidy", { "workflow.md": "{{.sprint_status}}" }) });
  for (const _twice of [1, 2]) {
    const { workflow } = await box.json("render --skill tidy", { cwd: "../linked/src" });
    assertEquals(box.path(workflow), box.path("../linked/_bmad/render/tidy/workflow.md"));
    assertEquals(
      box.path(box.read(workflow)),
      box.path("../linked/_bmad-output/implementation-artifacts/sprint-status.yaml"),
    );
  }
  assertEquals(from(box, "../linked").rule, "worktree");
  assertEquals(box.git("status --porcelain", { cwd: "../linked" }), "");
});

scenario("the lock file that Windows needs does not hide a 6.0 project", {
  ".bmad/core/config.yaml": "user_name: Ada\n",
  "_bmad/_config/troupe-locks/lock": "",
}, (box) => {
  assertEquals(findProject().folder, box.path(".bmad"));
  box.write({ "_bmad/_config/manifest.yaml": "" });
  assertEquals(findProject().folder, box.path("_bmad"));
});

scenario("that lock file alone makes no project", { "_bmad/_config/troupe-locks/lock": "" }, (box) => {
  assertEquals(findProject(box.root), undefined);
});

scenario("a 6.0 project is read from its YAML files", {
  ".bmad/core/config.yaml": "user_name: Ada\noutput_folder: '{project-root}/docs'\n",
  ".bmad/bmm/config.yaml": "# Banner\nsprint_artifacts: >-\n  {project-root}/docs/sprint-artifacts\ntea: false\n" +
    "targets:\n  - web\n  - 'a: b'\nuser_name: Ada\n",
  ".bmad/custom/config.toml": '[core]\nuser_name = "Grace"\n',
}, async (box) => {
  assertEquals(await box.json("config get"), {
    core: { user_name: "Grace", output_folder: "{project-root}/docs" },
    modules: {
      bmm: { sprint_artifacts: "{project-root}/docs/sprint-artifacts", tea: false, targets: ["web", "a: b"] },
    },
  });
  const { planningArtifacts, sprintStatus } = projectLocations(findProject());
  assertEquals([planningArtifacts, sprintStatus], [
    box.path("docs"),
    box.path("docs/sprint-artifacts/sprint-status.yaml"),
  ]);
});

scenario("a folder that is merely called bmad is no project", { "bmad/notes.md": "" }, (box) => {
  assertEquals(from(box, "."), undefined);
});

scenario("old YAML values over several lines are read whole", {
  "_bmad/core/config.yaml":
    `a: one\n  two\nb: "x:\n  y" # why\nc: |\n  true\nd: [e, "f #g", true]\nh:\n  i: j\n# k: l\n`,
}, async (box) => {
  const { core } = await box.json("config get");
  assertEquals(core, { a: "one two", b: "x: y", c: "true", d: ["e", "f #g", true], h: "" });
});
