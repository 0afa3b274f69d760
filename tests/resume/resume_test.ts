import { assertEquals, assertStringIncludes } from "@std/assert";
import { cpSync } from "node:fs";
import { IMPLEMENTATION, PLANNING } from "../helpers/project.ts";
import { IS_WINDOWS, scenario } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";
import { readOnly } from "../render/denying.ts";

const INSTALL = "install --yes --tools claude-code";
const DRAFT = `${PLANNING}/architecture.md`;

async function place(box, named = "") {
  const { skill, step, document } = await box.json(`resume ${named}`);
  return [skill, step, document];
}

scenario("the step of an agent that reads files comes from its document", async (box) => {
  await box.ok(INSTALL);
  assertStringIncludes(
    (await box.ok("activate bmad-architecture --headless")).stdout,
    "`troupe resume bmad-architecture`",
  );
  box.write({ "template.md": "---\nstatus: draft\n---\n" });
  await box.ok(`doc new template.md ${DRAFT}`);
  assertEquals(await place(box), ["bmad-architecture", "step-01-decisions.md", DRAFT]);
  await box.ok("step bmad-architecture step-01-decisions.md");
  await box.ok(`doc mark ${DRAFT} --step drivers --step decisions --step structure --step stress`);
  assertEquals(await place(box), ["bmad-architecture", "step-03-verdict.md", DRAFT]);
  const { stdout } = await box.ok("resume");
  assertStringIncludes(stdout, "`troupe activate bmad-architecture --headless`");
  assertStringIncludes(stdout, "`troupe step bmad-architecture step-03-verdict.md`");
});

scenario("with no record, the newest draft points to its skill", async (box) => {
  await box.ok(INSTALL);
  const report = `${PLANNING}/research/market-seeds-research-2026-01-05-2.md`;
  box.write({ [report]: "---\nstatus: draft\nstepsCompleted: [frame]\n---\n", [DRAFT]: "---\nstatus: draft\n---\n" });
  Deno.utimeSync(DRAFT, 1, 1);
  await readOnly(async () => {
    await box.ok("activate bmad-market-research");
    assertEquals(await place(box), ["bmad-deep-recon", "step-02-gather.md", report]);
    assertStringIncludes((await box.ok("resume")).stdout, `- ${DRAFT} (draft), of bmad-architecture`);
    assertEquals(await place(box, "bmad-architecture"), ["bmad-architecture", "step-01-decisions.md", DRAFT]);
  });
});

scenario("a work file's status gives its step, also after a reviewer was started", async (box) => {
  await box.ok(INSTALL);
  const spec = `${IMPLEMENTATION}/spec-water.md`;
  const story = `${IMPLEMENTATION}/1-1-dig.md`;
  const steps = { "draft": "step-02-plan.md", "in-progress": "step-03-implement.md", "in-review": "step-04-review.md" };
  await box.ok("activate bmad-quick-dev");
  for (const [status, step] of Object.entries(steps)) {
    box.write({ [spec]: `---\nstatus: ${status}\n---\n` });
    assertEquals(await place(box), ["bmad-quick-dev", step, spec]);
  }
  await box.ok("activate bmad-review-edge-case-hunter");
  assertStringIncludes((await box.ok("resume")).stdout, `- bmad-quick-dev, step-04-review.md, ${spec} (in-review)`);
  box.write({ [spec]: "---\nstatus: in-progress\nroute: one-shot\n---\n", [story]: "# Dig\n\nStatus: in-progress\n" });
  assertEquals(await place(box, "bmad-quick-dev"), ["bmad-quick-dev", "one-shot.md", spec]);
  assertEquals(await place(box, "bmad-dev-story"), ["bmad-dev-story", "step-01-build.md", story]);
  box.write({ [story]: "# Dig\n\nStatus: backlog\n" });
  assertEquals(await place(box, "bmad-create-story"), ["bmad-create-story", "step-02-write.md", story]);
});

scenario("a spec belongs to the build that was started, and an unattended one to bmad-build-auto", async (box) => {
  await box.ok(INSTALL);
  const spec = `${IMPLEMENTATION}/spec-water.md`;
  const story = "_bmad-output/specs/spec-beds/stories/1-dig.md";
  box.write({ [spec]: "---\nstatus: in-review\nroute: oneshot\n---\n" });
  assertEquals(await place(box), ["bmad-build", "step-04-review.md", spec]);
  box.write({
    "_bmad-output/specs/spec-beds/stories.yaml": "",
    [story]: "---\nstatus: draft\n---\n<intent-contract>\n",
  });
  assertEquals(await place(box, "bmad-build-auto"), ["bmad-build-auto", "step-02-plan.md", story]);
});

scenario("a skill with no document is at the step that was printed last", SKILLS, async (box) => {
  assertStringIncludes((await box.ok("resume")).stdout, "No start of a skill is recorded");
  await box.ok("activate sow");
  assertStringIncludes((await box.ok("resume")).stdout, "Step: not recorded; its steps are step-02.md");
  await box.ok("step sow step-02.md");
  await box.ok("step sow plan-template.md");
  assertEquals(await place(box), ["sow", "step-02.md", null]);
});

scenario("a damaged trail is an empty one", SKILLS, async (box) => {
  for (const trail of ["[[", "{}", "[null]", '[{"name":"gone","folder":"gone"}]']) {
    box.write({ "_bmad/render/.trail.json": trail });
    assertEquals(await place(box), [null, null, null]);
    await box.ok("activate sow");
    assertEquals(await place(box), ["sow", null, null]);
  }
});

scenario({ name: "the trail is never written through a link", ignore: IS_WINDOWS }, {
  ...SKILLS,
  "notes.md": "Mine",
  "_bmad/render/.gitignore": "*\n",
}, async (box) => {
  Deno.symlinkSync("../../notes.md", "_bmad/render/.trail.json");
  await box.ok("activate sow");
  assertEquals([box.read("notes.md"), await place(box)], ["Mine", ["sow", null, null]]);
});

scenario("a project that was copied resumes with its own copy of the skill", async (box) => {
  await box.ok(`${INSTALL} --directory first`);
  await box.ok("step bmad-architecture step-01-decisions.md", { cwd: "first" });
  cpSync(box.path("first"), box.path("second"), { recursive: true });
  assertEquals((await box.json("resume", { cwd: "second" })).step, "step-01-decisions.md");
});

scenario("a revision record leads to the update, and a flat brief to its skill", async (box) => {
  await box.ok(INSTALL);
  const [record, brief] = [
    `${PLANNING}/revisions/requirements-revision-2026-01-05.md`,
    `${PLANNING}/product-brief-a.md`,
  ];
  box.write({ [record]: "---\nstatus: draft\n---\n", [brief]: "---\nstatus: draft\n---\n" });
  assertEquals(await place(box, "bmad-prd"), ["bmad-prd", "update.md", record]);
  assertEquals(await place(box, "bmad-product-brief"), ["bmad-product-brief", "step-01-gather.md", brief]);
});
