import { assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { toPosix } from "../../src/fs/paths.ts";
import { PLANNING, PROJECT, skill } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";

const sow = (fields, workflow = "Sow.\n") => ({
  ...PROJECT,
  ...skill("sow", { "customize.toml": `[workflow]\non_complete = ""\n${fields}\n`, "workflow.md": workflow }),
});

scenario("on_complete takes a list, from a file or from the command", sow(""), async (box) => {
  await box.ok("customize sow on_complete '[not a list] Water it.'");
  await box.ok("customize sow on_complete 'Label it.' --append");
  await box.ok("customize sow on_complete 'Rest.' --append --user");
  const { on_complete, warnings } = await box.json("activate sow");
  assertEquals([on_complete, warnings], [["[not a list] Water it.", "Label it.", "Rest."], []]);
  await box.ok(["customize", "sow", "on_complete", '["One.", "Two."]']);
  assertStringIncludes((await box.ok("activate sow")).stdout, "1. One.\n2. Two.\n3. Rest.");
});

scenario(
  "directives come with what their prefixes mean",
  sow('persistent_facts = ["skill:soil"]\npasses = ["file:{project-root}/a.md", "Be brief."]', "{workflow.passes}\n"),
  async (box) => {
    const { stdout } = await box.ok("activate sow");
    assertStringIncludes(stdout, "- skill:soil\n\n`skill:NAME` means: consult that skill");
    assertStringIncludes(stdout, "- Be brief.\n\n`file:PATH` means: read that file");
  },
);

scenario("a field or a fact may start at an output folder", {
  ...sow(
    'persistent_facts = ["file:{planning_artifacts}/*.md"]\nplace = "{project-root}/{output_folder}/beds"',
    "In {workflow.place}.\n",
  ),
  [`${PLANNING}/frost.md`]: "Frost ends in May.",
}, async (box) => {
  const { stdout } = await box.ok("activate sow");
  assertStringIncludes(stdout, `In ${toPosix(box.path("_bmad-output/beds"))}.`);
  assertStringIncludes(stdout, "Frost ends in May.");
});

scenario("a briefing brings the output of commands that only read, and of no others", {
  ...sow('[activation]\nbrings = ["doc find", "sprint status", "uninstall --yes"]'),
  [`${PLANNING}/prd.md`]: "# PRD\n",
}, async (box) => {
  const { stdout, stderr } = await box.ok("activate sow");
  assertStringIncludes(
    stdout,
    `\`troupe doc find\` has been run for you:\n\n\`\`\`\n${(await box.ok("doc find")).stdout}`,
  );
  assertStringIncludes(stdout, "`troupe sprint status` has been run for you");
  assertStringIncludes(stderr, 'A briefing cannot bring "uninstall --yes"');
  assertNotMatch(stdout, /uninstall/);
});

scenario("output that does not fit the briefing is left for the agent to fetch", {
  ...sow('[activation]\nbrings = ["story list"]'),
  [`${PLANNING}/epics.md`]: "## Epic 1: Beds\n" +
    Array.from({ length: 400 }, (_, index) => `### Story 1.${index + 1}: Dig another long bed\n`).join(""),
}, async (box) => {
  await box.ok("sprint plan");
  assertStringIncludes((await box.ok("activate sow")).stdout, "Run `troupe story list` yourself");
});

scenario(
  "a list within a list item stays inside it, with its legend",
  sow('passes = ["skill:soil", "Be brief."]', "1. Run these:\n\n   {workflow.passes}\n2. Rest.\n"),
  async (box) => {
    const { stdout } = await box.ok("activate sow");
    assertStringIncludes(stdout, "\n   - skill:soil\n   - Be brief.\n\n   `skill:NAME` means");
  },
);

scenario(
  "a table in a list is headed by its first field, except for BMad Method's renderer",
  sow('beds = [{ code = "a", soil = "loam" }, { code = "b" }]', "{workflow.beds}\n"),
  async (box) => {
    assertStringIncludes((await box.ok("activate sow")).stdout, "\n- code: a\n  - soil: loam\n- code: b\n");
    const { stdout } = await box.ok("compat render_skill --project-root . --skill .claude/skills/sow");
    assertEquals(
      box.read(stdout.replace("read and follow", "").trim()),
      "- \n  - code: a\n  - soil: loam\n- \n  - code: b\n",
    );
  },
);
