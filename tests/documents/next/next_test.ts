import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION, PLANNING, PROJECT } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { CATALOGUE, HEADER, METHOD, next, plan, project } from "./projects.ts";

const OLD_HEADER = "module,phase,name,code,sequence,workflow-file,command,required,agent-name,agent-command," +
  "agent-display-name,agent-title,options,description,output-location,outputs";

scenario("next leads from nothing to a sprint", project(METHOD), async (box) => {
  const start = await next(box);
  assertEquals([start.done, start.required], [[], ["prd"]]);
  assertEquals(start.optional.filter((name) => /brainstorming|prd|brief/.test(name)), [
    "brainstorming",
    "product-brief",
  ]);

  plan(box, "prd.md", "status: draft");
  const drafting = await next(box);
  assertEquals([drafting.done, drafting.in_progress, drafting.required], [[], ["prd"], ["prd"]]);

  plan(box, "prd.md");
  assertEquals((await next(box)).optional, ["spec", "prd:validate", "prd:update", "ux"]);
  for (
    const [required, file] of [
      ["architecture", "architecture.md"],
      ["create-epics-and-stories", "epics.md"],
      ["sprint-planning:readiness", "implementation-readiness-report-2026-01-02.md"],
      ["sprint-planning", "notes.md"],
    ]
  ) {
    assertEquals((await next(box)).required, [required]);
    plan(box, file);
  }
});

scenario("next reads what an install wrote", async (box) => {
  await box.ok("install --yes --tools claude-code --modules bmm");
  assertEquals((await next(box)).required, ["prd"]);
  await box.ok(`doc new .claude/skills/bmad-prd/prd-template.md ${PLANNING}/prd.md`);
  assertEquals((await next(box)).in_progress, ["prd"]);
});

scenario("look-alikes finish nothing, and shards do", project(METHOD), async (box) => {
  for (const file of ["product-brief-a-distillate.md", "PRD/index.md", "PRD/a.md", "../../docs/architecture.md"]) {
    plan(box, file);
  }
  plan(box, "epics-old.md");
  plan(box, "research/market-technical-books-research-2026-01-02.md");
  assertEquals((await next(box)).done, ["deep-recon:market", "prd", "deep-recon"]);
});

scenario("only the newest readiness report counts, and only if it passes", project(METHOD), async (box) => {
  for (const file of ["prd.md", "architecture.md", "epics.md"]) plan(box, file);
  const report = (end) => `implementation-readiness-report-2026-01-${end}.md`;
  plan(box, report("01"), "status: complete\nverdict: READY");
  plan(box, report("02"), "status: complete\nverdict: NEEDS WORK");
  assertStringIncludes((await box.ok("next")).stdout, "Next: the verdict is NEEDS WORK");
  plan(box, report("02-2"), "status: complete\nverdict: READY");
  assertEquals((await next(box)).required, ["sprint-planning"]);
  box.write({ [`${PLANNING}/${report("03")}`]: "# R\n### Overall Readiness Status\n\n**NOT READY**\n" });
  assertEquals((await next(box)).required, ["sprint-planning:readiness"]);
});

scenario("a board decides what is required", project(METHOD), async (box) => {
  const board = (status) => ({
    [`${IMPLEMENTATION}/sprint-status.yaml`]: `development_status:\n  1-1-lamp: ${status}\n`,
  });
  box.write({ ...board("review"), [`${IMPLEMENTATION}/spec-fix.md`]: "---\nstatus: done\n---\n" });
  const { required, later, done, optional } = await next(box);
  assertEquals([required, later, done], [["code-review"], [], ["sprint-planning"]]);
  assertEquals([optional.includes("build"), optional.includes("prd")], [true, true]);
  assertStringIncludes((await box.ok("next")).stdout, ": 1-1-lamp\n");
  box.write(board("done"));
  assertStringIncludes((await box.ok("next")).stdout, "Nothing is required now. Every story is finished.");
});

scenario("only installed skills are named", project(METHOD, ["bmad-architecture", "bmad-help"]), async (box) => {
  const { required, optional, later, anytime } = await next(box);
  assertEquals([required, optional, later, anytime], [["architecture"], [], [], ["help"]]);
});

const OTHER_MODULE = `${HEADER.replace("preceded-by,followed-by", "after,before")}
qa,_meta,,,,,,,,,false,https://example.com,
qa,bmad-audit,Plan,AP,,plan,,1-plan,,,true,audits,audit plans
qa,bmad-audit,Ask,AA,,ask,,1-plan,,,true,,
qa,bmad-audit,Run,AR,,run,,2-run,bmad-audit:plan,,true,{output_folder}/runs,run-{date}.md|*.json
`;

scenario("another module's rows, settings, words and globs are followed", project(OTHER_MODULE), async (box) => {
  box.write({ "_bmad/custom/config.toml": '[modules.qa]\naudits = "{project-root}/qa"\n' });
  assertEquals((await next(box)).required, ["audit:plan", "audit:ask"]);
  box.write({ "qa/Audit-Plan.md": "Plan\n" });
  assertEquals((await next(box)).required, ["audit:ask", "audit:run"]);
  box.write({ "_bmad-output/runs/run-1/index.md": "Run\n" });
  assertEquals((await next(box)).done, ["audit:plan", "audit:run"]);
});

scenario(
  "an old copy finishes no row of another module",
  project(`${HEADER}\nM,bmad-cut,,,,,,1-plan,,,true,planning_artifacts,epics`),
  async (box) => {
    plan(box, "epics-old.md");
    assertEquals((await next(box)).done, []);
    plan(box, "epics.md");
    assertEquals((await next(box)).done, ["cut"]);
  },
);

const OLD_CATALOGUES = {
  "true to the old header": `${OLD_HEADER}
bmm,3-solutioning,Design,CA,10,w.md,bmad-bmm-create-architecture,true,,,,,,Decide,planning_artifacts,architecture
bmm,2-planning,Write,CP,10,w.md,bmad-bmm-create-prd,true,,,,,,Agree,planning_artifacts,prd`,
  "spliced under the old header": `${OLD_HEADER}
M,bmad-create-architecture,Design,CA,Decide,,,3-solutioning,bmad-create-prd,,,,,true,planning_artifacts,architecture
M,bmad-create-prd,Write,CP,Agree,,2-planning,false,,,,,true,planning_artifacts,prd,`,
};
for (const [shape, text] of Object.entries(OLD_CATALOGUES)) {
  scenario(`rows ${shape} are read`, project(text, ["bmad-create-prd", "bmad-create-architecture"]), async (box) => {
    assertStringIncludes((await box.ok("next --all")).stdout, "Required now:\n  CP  bmad-create-prd  Agree\n\n");
    plan(box, "prd.md", "stepsCompleted: [step-01-init]");
    assertEquals((await next(box)).in_progress, ["create-prd"]);
    plan(box, "prd.md", "stepsCompleted: [step-01-init, step-12-complete]");
    assertEquals((await next(box)).required, ["create-architecture"]);
  });
}

const LEAD_IN = `${HEADER}
M,bmad-prd,PRD,P,,,,2-planning,bmad-product-brief,,true,planning_artifacts,prd
M,bmad-product-brief,Brief,B,,,,plan,,,false,planning_artifacts,product brief`;

scenario("an optional first step is offered, and holds nothing up", project(LEAD_IN), async (box) => {
  const { required, optional } = await next(box);
  assertEquals([required, optional], [["prd"], ["product-brief"]]);
});

const board = (...rows) => ({
  [`${IMPLEMENTATION}/sprint-status.yaml`]: `development_status:\n${rows.map((row) => `  ${row}\n`).join("")}`,
});

scenario("without a usable catalogue, the standard route is followed", PROJECT, async (box) => {
  const { next, note } = await box.json("next");
  assertEquals([next.prompt, note.includes("troupe install")], ["Use bmad-prd", true]);
  box.write({ [CATALOGUE]: "a,b\n1,2\n", ...board("1-1-lamp: in-progress") });
  const { stdout, stderr } = await box.ok("next");
  assertStringIncludes(stdout, "Type in your coding tool: Use bmad-build on story 1-1-lamp\n");
  assertStringIncludes(stderr, "troupe update");
});

scenario("the answer leads, and the lists take --all", project(METHOD), async (box) => {
  box.write(board("1-1-lamp: review"));
  const lead =
    "Next: review the finished work: 1-1-lamp\nType in your coding tool: Use bmad-code-review on story 1-1-lamp";
  const [short, long] = [(await box.ok("next")).stdout, (await box.ok("next --all")).stdout];
  assertEquals([short.split("\n\n")[0], long.split("\n\n")[0]], [lead, lead]);
  assertEquals([short.includes("Any time:"), long.includes("Any time:")], [false, true]);
});

scenario("a board that cannot be read is named, and nobody is told to plan", project(METHOD), async (box) => {
  box.write({ [`${IMPLEMENTATION}/sprint-status.yaml`]: "sprints:\n  - name: One\n" });
  assertStringIncludes((await box.ok("next")).stderr, "sprint-status.yaml");
  const { next, required } = await box.json("next");
  assertEquals([next.command, required], ["troupe sprint validate", []]);
});

scenario("a board elsewhere is followed, and of several the user chooses", project(METHOD), async (box) => {
  const rows = "development_status:\n  1-1-lamp: review\n";
  box.write({ "docs/sprint-status.yaml": rows });
  assertEquals((await next(box)).required, ["code-review"]);
  box.write({ ".bmad-ephemeral/sprint-status.yaml": rows });
  const { next: answer, required } = await box.json("next");
  assertEquals([answer.command, required], ["troupe config set sprint.status_file docs/sprint-status.yaml", []]);
});

scenario("work files show that a project is building, with no board", project(METHOD), async (box) => {
  box.write({ [`${IMPLEMENTATION}/spec-fix.md`]: "---\nstatus: in-progress\n---\n" });
  assertEquals([(await next(box)).required, (await box.json("next")).next.skill], [[], "bmad-build"]);
  plan(box, "epics.md");
  box.write({ [`${IMPLEMENTATION}/1-1-lamp.md`]: "# Lamp\n\nStatus: review\n" });
  assertEquals((await next(box)).required, ["code-review"]);
});

scenario("a next story whose own file is done comes with that doubt", project(METHOD), async (box) => {
  box.write({ ...board("1-1-lamp: review"), [`${IMPLEMENTATION}/1-1-lamp.md`]: "# Lamp\n\nStatus: Done\n" });
  assertStringIncludes((await box.ok("next")).stderr, "1-1-lamp.md says that it is done. If so, `troupe sprint sync`");
});

scenario("a retrospective is never required", project(METHOD), async (box) => {
  box.write(board("epic-1: done", "1-1-lamp: done", "epic-1-retrospective: optional"));
  const { next, required } = await box.json("next");
  assertEquals([next.prompt, next.required, required], ["Use bmad-retrospective on epic 1", false, []]);
});

const WITH_ART = `${METHOD}art,bmad-mood,,,,,,1-start,,,true,output_folder,mood.md
art,bmad-paint,,,,,,2-make,,,true,output_folder,painting.md\n`;

scenario("a module requires nothing until it is used", project(WITH_ART), async (box) => {
  assertEquals((await next(box)).required, ["prd"]);
  box.write(board("1-1-lamp: review"));
  assertEquals((await next(box)).required, ["code-review"]);
  box.write({ "_bmad-output/mood.md": "Blue\n" });
  assertEquals((await next(box)).required, ["code-review", "paint"]);
});

scenario("the epics are the files that sprint plan reads", project(METHOD), async (box) => {
  box.write({ [`${PLANNING}/epics.md`]: "# Epics\n", [`${PLANNING}/epics-2026-01-02-old.md`]: "### Story 1.1: Old\n" });
  assertEquals([(await next(box)).done, (await next(box)).in_progress], [[], ["create-epics-and-stories"]]);
  box.write({ [`${PLANNING}/backlog.md`]: "## Epic 1: Light\n### Story 1.1: Lamp\n" });
  const { documents } = await box.json("doc find epics");
  assertEquals(documents.map(({ path }) => path.split("/").at(-1)), ["backlog.md", "epics.md"]);
  await box.ok("sprint plan");
});

scenario("a verdict that the user accepts holds nothing up", project(METHOD), async (box) => {
  for (const file of ["prd.md", "architecture.md", "epics.md"]) plan(box, file);
  plan(box, "readiness.md", "status: complete\nverdict: NEEDS WORK");
  await box.ok(`doc mark ${PLANNING}/readiness.md --set accepted=no`);
  assertEquals((await next(box)).required, ["sprint-planning:readiness"]);
  await box.ok(`doc mark ${PLANNING}/readiness.md --set 'accepted=Epic 1 is sound'`);
  assertEquals((await next(box)).required, ["sprint-planning"]);
  assertStringIncludes((await box.ok("doc find readiness")).stdout, "(NEEDS WORK, accepted)");
});

scenario("an edit of the PRD undoes its validation, and can be made again", project(METHOD), async (box) => {
  plan(box, "prd.md", "lastEdited: 2026-01-02");
  plan(box, "revisions/requirements-revision-2026-01-02.md");
  plan(box, "prd-validation-report.md", "status: outdated\ndate: 2026-01-02");
  const { done, optional } = await next(box);
  assertEquals([done, optional.slice(1, 3)], [["prd", "prd:update"], ["prd:validate", "prd:update"]]);
  plan(box, "prd-validation-report-2.md", "status: complete\ndate: 2026-01-02");
  assertEquals((await next(box)).done, ["prd", "prd:validate", "prd:update"]);
  plan(box, "prd.md", "lastEdited: 2026-01-03");
  assertStringIncludes((await box.ok("next --all")).stdout, "the PRD has changed");
});

scenario(
  "the two routes for a story are explained from the PRD on, while either is required",
  project(METHOD),
  async (box) => {
    assertEquals((await box.ok("next")).stdout.includes("two routes"), false);
    box.write({ [`${PLANNING}/prd.md`]: "# Lamps\n" });
    assertStringIncludes((await box.ok("next")).stdout, "two routes");
    for (const [status, isSaid] of [["backlog", true], ["review", false]]) {
      box.write({ [`${IMPLEMENTATION}/sprint-status.yaml`]: `development_status:\n  1-1-lamp: ${status}\n` });
      assertEquals(!!(await box.json("next")).note, isSaid);
    }
  },
);

scenario("with no board, a story whose prerequisite is blocked is passed over", project(METHOD), async (box) => {
  box.write({
    [`${PLANNING}/epics.md`]:
      "## Epic 1: Light\n### Story 1.1: Lamp\n### Story 1.2: Bulb\nDepends on: 1.1\n### Story 1.3: Cord\n",
    [`${IMPLEMENTATION}/1-1-lamp.md`]: "# Lamp\n\nStatus: blocked\n",
  });
  assertEquals((await box.json("next")).next.prompt, "Use bmad-create-story on story 1-3-cord");
});
