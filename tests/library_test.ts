import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import * as library from "../mod.ts";
import { MOVE_LOG, moveLogLine } from "../src/fs/moved_folders.ts";
import { CHECKOUT, scenario, text } from "./helpers/sandbox.ts";
import { SKILLS } from "./helpers/skills.ts";

Deno.test("the library keeps the names that it has released", () => {
  const released = ["TroupeError", "install", "planSprint", "render", "resolve", "setSprintState", "sprintStatus"];
  assertEquals(Object.keys(library), [...released, "validateSprint"]);
});

Deno.test("the examples in its documentation run", () => {
  const args = ["task", "test:only", "--doc", "mod.ts"];
  const { code, stdout, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: CHECKOUT }).outputSync();
  assertEquals(code, 0, text(stdout) + text(stderr));
  assertStringIncludes(text(stdout), "4 passed");
});

scenario("a failure carries its file, line and hint", { ...SKILLS, "_bmad/custom/sow.toml": "\na = b" }, (box) => {
  const { file, line, hint } = assertThrows(() => library.resolve({ skill: "sow" }), library.TroupeError);
  assertEquals([file, line, hint], [box.path("_bmad/custom/sow.toml"), 2, 'Text needs quotes: key = "text".']);
});

scenario("a call writes nothing in a folder whose documents move while it runs", {
  "_bmad/config.toml": "[core]\n",
  "_bmad/_config/manifest.yaml": "",
  "_bmad-output/implementation-artifacts/sprint-status.yaml": "development_status:\n  1-1-sow: backlog\n",
}, (box) => {
  const before = box.snapshot("_bmad-output");
  const options = {
    story: "1.1",
    state: "done",
    // It is read after the call has begun, and before the board is locked.
    get statusFile() {
      box.write({ [MOVE_LOG]: moveLogLine("_bmad-output") });
      return undefined;
    },
  };
  assertThrows(() => library.setSprintState(options), library.TroupeError, "its documents were moved");
  assertEquals(box.snapshot("_bmad-output"), before);
});
