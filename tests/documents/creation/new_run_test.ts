import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { localDate } from "../../../src/system/clock.ts";
import { PLANNING, PROJECT, skill } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";

const [DRAFT, FINAL] = ["draft", "final"].map((status) => `---\nstatus: ${status}\n---\n\n# Old\n`);
const FILES = {
  ...PROJECT,
  "t.md": "---\nstatus: draft\n---\n\n# New\n",
  ...skill("plan", {
    "customize.toml":
      '[workflow]\nprd_output_path = "{planning_artifacts}/prds"\nrun_folder_pattern = "prd-{project_name}-{date}"\n',
  }),
  ...skill("storm", {
    "customize.toml": '[workflow]\noutput_dir = "{output_folder}/ideas"\noutput_folder_name = "{topic_slug}-{date}"\n',
  }),
};
const PLAN = "doc new t.md prd.md --skill plan --flat {planning_artifacts}/prd.md";
const STORM = "doc new t.md ideas.md --skill storm";
const TODAY = `prd-garden-${localDate()}`;

const pathOf = async (box, line, options?) => (await box.ok(line, options)).stdout.split("\n")[0];

for (
  const [fields, expected] of [
    ["", `${PLANNING}/prd.md`],
    ['prd_output_path = ""', `${PLANNING}/prd.md`],
    ['prd_output_path = "{project-root}/docs/"', `docs/${TODAY}/prd.md`],
    ['prd_output_path = "{planning_artifacts}/prds"', `${PLANNING}/prds/${TODAY}/prd.md`],
    ['run_folder_pattern = "v1"', `${PLANNING}/prds/v1/prd.md`],
    ['run_folder_pattern = ""', `${PLANNING}/prds/prd.md`],
    ['prd_output_path = "docs/{date}"\nrun_folder_pattern = "a/{user_name}"', `docs/${localDate()}/a/ada/prd.md`],
  ]
) {
  scenario(`the place of a document, with the override: ${fields}`, FILES, async (box) => {
    box.write({ "_bmad/custom/plan.toml": `[workflow]\n${fields}\n` });
    const before = box.snapshot();
    assertEquals(await pathOf(box, `${PLAN} --dry-run`), `Would create ${expected}`);
    assertEquals(box.snapshot(), before);
    assertEquals(await pathOf(box, PLAN), expected);
    box.write({ [expected]: FINAL });
    assertEquals([await pathOf(box, PLAN), box.read(expected)], [expected, FINAL]);
    assert(await pathOf(box, `${PLAN} --fresh`) !== expected);
    assertEquals(box.read(expected), FINAL);
  });
}

scenario("a project that has run folders gets another, and an unfinished one is resumed", FILES, async (box) => {
  const old = `${PLANNING}/prds/prd-My Garden-2025-01-02/prd.md`;
  box.write({ [old]: DRAFT });
  assertEquals(await pathOf(box, `${PLAN} --set 'project_name=Seed Swap'`), old);
  box.write({ [old]: FINAL });
  const { stdout } = await box.ok(`${PLAN} --set 'project_name=Seed Swap'`);
  const folder = `${PLANNING}/prds/${TODAY}`;
  assertEquals(stdout, `${folder}/prd.md\nlog: ${folder}/.memlog.md\nfinished run: ${old}\n`);
  assertEquals(await pathOf(box, `${PLAN} --fresh`), `${folder}-2/prd.md`);
  assertEquals(await pathOf(box, PLAN), `${folder}-2/prd.md`);
});

scenario("a sharded document is the flat one", FILES, async (box) => {
  box.write({ [`${PLANNING}/prd/index.md`]: DRAFT });
  assertEquals(await pathOf(box, PLAN), `${PLANNING}/prd`);
});

scenario("only a run on the same subject is resumed, even if it has just a log", FILES, async (box) => {
  box.write({
    "_bmad-output/ideas/seed-swap-2025-01-02/.memlog.md": "---\ntopic: Seeds\n---\n\n- one\n",
    "_bmad-output/ideas/seed-2025-01-02/.memlog.md": "---\nstatus: complete\n---\n",
  });
  const { stdout } = await box.ok(`${STORM} --set topic_slug=Seed`);
  assertStringIncludes(stdout, `ideas/seed-${localDate()}/ideas.md\n`);
  assertStringIncludes(stdout, "unfinished run: _bmad-output/ideas/seed-swap-2025-01-02\n");
  const resumed = await pathOf(box, `${STORM} --set 'topic_slug=Seed swap'`);
  assertEquals(resumed, "_bmad-output/ideas/seed-swap-2025-01-02/ideas.md");
  assertEquals((await box.json(`memlog show ${resumed}`)).entries.length, 1);
});

scenario("two documents share a folder and its log", FILES, async (box) => {
  const line = `${STORM} --set topic_slug=a --also more.md=t.md`;
  const { companions: [more], folder, memlog } = await box.json(line);
  assertEquals([more, (await box.json(["memlog", "show", more])).path], [`${folder}/more.md`, memlog]);
  box.write({ [more]: FINAL });
  await box.ok(line);
  assertEquals((await box.json(`${line} --fresh`)).companions, [`${folder}-2/more.md`]);
  assertEquals(box.read(more), FINAL);
});

scenario("bad input is refused, and nothing is written", FILES, async (box) => {
  box.write({ "_bmad/custom/plan.toml": "[workflow]\nrun_folder_pattern = 3\n" });
  const before = box.snapshot();
  assertStringIncludes(await box.fails(PLAN), "plan.toml:2");
  assertStringIncludes(await box.fails(STORM, { code: 2 }), "--set topic_slug=VALUE");
  await box.fails("doc new t.md ../a.md --skill storm --set topic_slug=a", { code: 2 });
  await box.fails(`${STORM} --set topic_slug=a --also b.md=missing.md`);
  await box.fails("doc new t.md a.md --flat b.md", { code: 2 });
  assertEquals(box.snapshot(), before);
});
