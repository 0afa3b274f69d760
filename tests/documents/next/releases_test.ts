// `next` in installs of other releases, and with the documents that today's skills write.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { PLANNING, skill } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { CATALOGUE, HEADER, METHOD, next, plan, project } from "./projects.ts";

const BEFORE_MERGE = `${HEADER}
bmm,bmad-create-prd,,CP,,,,2-planning,,,true,planning_artifacts,prd.md
bmm,bmad-validate-prd,,VP,,,,2-planning,bmad-create-prd,,false,planning_artifacts,prd-validation-report*.md
bmm,bmad-create-architecture,,CA,,,,3-solutioning,bmad-create-prd,,true,planning_artifacts,architecture.md
bmm,bmad-create-epics-and-stories,,CE,,,,3-solutioning,bmad-create-architecture,,true,planning_artifacts,epics.md
bmm,bmad-check-implementation-readiness,,IR,,,,3-solutioning,bmad-create-epics-and-stories,,true,planning_artifacts,x.md
bmm,bmad-sprint-planning,,SP,,,,4-implementation,bmad-check-implementation-readiness,,true,implementation_artifacts,sprint-status.yaml
bmm,bmad-quick-dev,,QQ,,,,4-implementation,bmad-sprint-planning,,true,implementation_artifacts,spec-*.md
`;
const PLAN_AND_SHIP = `${HEADER}
M,bmad-build,,BD,,,,ship,bmad-sprint-planning,,true,implementation_artifacts,spec
M,bmad-prd,,PRD,,,,2-planning,,,true,planning_artifacts,prd
M,bmad-architecture,,CA,,,,plan,,,true,planning_artifacts,architecture
M,bmad-create-epics-and-stories,,CE,,,,plan,bmad-architecture,,true,planning_artifacts,epics
M,bmad-sprint-planning,,SP,,,,plan,,,true,implementation_artifacts,sprint status
M,bmad-sprint-planning,,SS,,status,,anytime,,,false,,status summary
`;
const FILES = ["prd.md", "architecture.md", "epics.md", "implementation-readiness-report-2026-01-02.md"];
const OLD_ROUTE = ["create-prd", "create-architecture", "create-epics-and-stories", "check-implementation-readiness"];
const NEW_ROUTE = ["prd", "architecture", "create-epics-and-stories", "sprint-planning:readiness"];

/** What is required before each planning document is written. */
async function route(box) {
  const required = [];
  for (const file of FILES) {
    required.push(...(await next(box)).required);
    plan(box, file);
  }
  return required;
}

scenario("an install from before the merge is led by its own ids", project(BEFORE_MERGE), async (box) => {
  assertEquals(await route(box), OLD_ROUTE);
});

scenario("so it is with no catalogue", { ...project(BEFORE_MERGE), [CATALOGUE]: "" }, async (box) => {
  assertEquals(await route(box), OLD_ROUTE);
});

scenario("the rows of aliases lead to the real skills, once", async (box) => {
  await box.ok("install --yes --tools claude-code --modules bmm");
  box.write({ [CATALOGUE]: BEFORE_MERGE + METHOD.replace(/^bmm,bmad-create-epics.*\n/m, "") });
  assertEquals(await route(box), NEW_ROUTE);
  const { done, optional, later } = await next(box);
  assertEquals([done, later], [NEW_ROUTE, ["build"]]);
  assertEquals(optional.filter((name) => name.includes("validate")), ["prd:validate"]);
});

scenario("the phases plan and ship are followed", project(PLAN_AND_SHIP), async (box) => {
  assertEquals(await route(box), [...NEW_ROUTE.slice(0, 3), "sprint-planning"]);
  await box.ok("sprint plan");
  assertEquals((await box.json("next")).next.prompt, "Use bmad-build on story 1-1-lamp");
});

scenario("a saved gate counts as a readiness report", project(METHOD), async (box) => {
  for (const file of FILES.slice(0, 3)) plan(box, file);
  plan(box, FILES[3], "verdict: READY");
  plan(box, "implementation-readiness.md", "gate: FAIL\ndate: 2026-01-01");
  assertEquals((await next(box)).required, ["sprint-planning"]);
  plan(box, "implementation-readiness.md", "gate: CONCERNS\ndate: 2026-01-03");
  assertStringIncludes((await box.ok("next")).stdout, "the verdict is CONCERNS");
  box.write({ [`${PLANNING}/implementation-readiness.md`]: "# Readiness\n\n**Gate:** FAIL\n" });
  assertStringIncludes((await box.ok("next")).stdout, "the verdict is FAIL");
});

scenario("run folders, the UX pair and the context block are evidence", project(METHOD), async (box) => {
  plan(box, "research/user-voice-seeds-2026-01-02/research.md", "status: final");
  plan(box, "prds/prd-garden-2026-01-02/prd.md", "status: final");
  plan(box, "ux-designs/ux-garden-2026-01-02/DESIGN.md", "status: final");
  plan(box, "ux-designs/ux-garden-2026-01-02/EXPERIENCE.md", "status: draft");
  box.write({ "AGENTS.md": "Write `<!-- bmad:context -->` to open the block.\n" });
  const before = await next(box);
  assertEquals([before.done, before.in_progress], [["deep-recon:user-voice", "prd", "deep-recon"], ["ux"]]);

  plan(box, "ux-designs/ux-garden-2026-01-02/EXPERIENCE.md", "status: final");
  box.write({ "AGENTS.md": "<!-- bmad:context -->\nRules\n<!-- /bmad:context -->\n" });
  assertEquals((await next(box)).done.filter((name) => !before.done.includes(name)), ["ux", "project-context"]);
});

scenario("a document is found where an override has it written", project(METHOD), async (box) => {
  box.write({
    ...skill("bmad-prd", { "customize.toml": '[workflow]\nprd_output_path = ""\n' }),
    "_bmad/custom/bmad-prd.toml": '[workflow]\nprd_output_path = "{project-root}/product/{date}"\n',
    "product/2026-01-02/prd.md": "# PRD\n",
  });
  assertEquals((await next(box)).required, ["architecture"]);
  box.write({ "_bmad/custom/bmad-prd.toml": "[workflow\n" });
  assertStringIncludes((await box.ok("next")).stderr, "The overrides of bmad-prd cannot be read");
});

scenario("every code of the catalogue's earlier releases leads to its job", project(METHOD), async (box) => {
  const { required, optional, later, anytime } = await box.json("next");
  const skillOf = (code) =>
    [...required, ...optional, ...later, ...anytime].find((row) => row.menu_code === code).skill;
  assertEquals(["CP", "QQ", "CK", "GPC"].map(skillOf), [
    "bmad-prd",
    "bmad-build",
    "bmad-walkthrough",
    "bmad-project-context",
  ]);
});
