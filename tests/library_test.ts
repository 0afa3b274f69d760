import { assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import * as library from "../mod.ts";
import { MOVE_LOG, moveLogLine } from "../src/fs/moved_folders.ts";
import { CHECKOUT, denoRun, scenario, text } from "./helpers/sandbox.ts";
import { SKILLS } from "./helpers/skills.ts";

Deno.test("the library exports only what it means to keep", () => {
  const skills = ["activate", "install", "render", "resolve", "undo", "uninstall"];
  const sprint = ["planSprint", "setSprintState", "sprintStatus", "validateSprint"];
  assertEquals(Object.keys(library), ["TroupeError", ...[...skills, ...sprint].sort()]);
});

Deno.test("the examples in its documentation run", () => {
  const args = ["task", "test:only", "--doc", "mod.ts"];
  const { code, stdout, stderr } = new Deno.Command(Deno.execPath(), { args, cwd: CHECKOUT }).outputSync();
  assertEquals(code, 0, text(stdout) + text(stderr));
  assertStringIncludes(text(stdout), "5 passed");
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

scenario("an install can be removed and brought back, in the project that is named", async (box) => {
  const projectRoot = box.path("app");
  const skill = "app/.agents/skills/bmad-help/SKILL.md";
  await library.install({ projectRoot, tools: ["codex"], skills: ["bmad-help"] });
  assertEquals([library.uninstall({ projectRoot, dryRun: true }).dry_run, box.exists(skill)], [true, true]);
  library.uninstall({ projectRoot });
  assertEquals(box.exists(skill), false);
  assertEquals([library.undo({ projectRoot }).undone, box.exists(skill)], ["uninstall", true]);
  assertThrows(() => library.undo({ projectRoot, directory: "other" }), library.TroupeError, "which folder");
});

scenario("whatever goes wrong, each function throws a TroupeError", {
  blocker: "",
  "e.md": "## Epic 1: A\n### Story 1.1: B\n",
}, async (box) => {
  const blocked = { statusFile: "blocker/x/s.yaml", epicFiles: ["e.md"] };
  assertEquals(assertThrows(() => library.planSprint(blocked), library.TroupeError).file.startsWith(box.root), true);
  for (const [name, call] of Object.entries(library).filter(([name]) => name !== "TroupeError")) {
    for (const options of [null, { projectRoot: 7 }, { projectRoot: "blocker/x" }]) {
      await assertRejects(async () => await call(options), library.TroupeError, "", name);
    }
  }
});

scenario("imported by URL, it installs the same files as from a folder", async (box) => {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const { pathname } = new URL(url);
    const type = pathname.endsWith(".json") ? "application/json" : "application/typescript";
    return new Response(Deno.readFileSync(CHECKOUT + pathname), { headers: { "content-type": type } });
  });
  box.write({
    "main.ts": `import { activate, install } from "http://127.0.0.1:${server.addr.port}/mod.ts";
await install({ projectRoot: "url/app", tools: ["codex"] });
console.log(activate({ projectRoot: "url/app", skill: "bmad-quick-dev" }).alias.skill);`,
  });
  const args = [...denoRun().slice(0, -1), "main.ts"];
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  assertEquals(text(stdout), "bmad-build\n", text(stderr));
  await library.install({ projectRoot: "folder/app", tools: ["codex"] });
  const lockfile = (name) => box.read(`${name}/app/_bmad/_config/troupe-lock.json`);
  assertEquals(lockfile("url"), lockfile("folder"));
});
