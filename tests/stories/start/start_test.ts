import { assert, assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION, PLANNING } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { BOARD, build, EPICS, GARDEN, row, SPEC, SPEC_BODY } from "../fixtures.ts";

const NEW = ["spec", "new", "Water a bed", "--story", "1.1", "--body", SPEC_BODY];
const DIGEST = "# Epic 1 Context: Watering\n\nLitres are whole.";
const ORDER = "- The whole rule. `src/water.js:1`";

async function install(box, skill = "bmad-build") {
  await box.ok("install --yes --tools claude-code --modules bmm");
  box.write({ [EPICS]: GARDEN[EPICS], [BOARD]: GARDEN[BOARD] });
  box.commit();
  await box.ok(`activate ${skill}`);
}

async function printed(box, line) {
  const { stdout, stderr } = await box.ok(line);
  assert(stdout.length + stderr.length <= 10 * 1024);
  return stdout;
}

scenario("each command of a build prints its next step, once, also under the alias", async (box) => {
  await install(box, "bmad-quick-dev");
  const start = await printed(box, "spec start 1.1");
  for (const part of ["I want the litres", "<frozen-after-approval>", "# Step 2"]) assertStringIncludes(start, part);
  await box.ok(NEW);
  const approved = await printed(box, `spec set ${SPEC} in-progress`);
  for (const part of ["Work out the litres", "# Step 3"]) assertStringIncludes(approved, part);
  assertNotMatch(await printed(box, `spec set ${SPEC} in-progress --tick 1`), /# Step/);

  box.write({ "src/water.js": "export const litres = 10;\n" });
  const review = await printed(box, `spec set ${SPEC} in-review`);
  assertStringIncludes(review, "# Step 4");
  const prompts = review.match(/_bmad\/render\/\S+\/\d-[\w-]+\.md/g);
  assertEquals(prompts.length, 4);
  assertEquals((await box.json("resume")).step, "step-04-review.md");

  const done = await printed(box, ["spec", "set", SPEC, "done", "--order", ORDER]);
  for (const part of ["until bmad-code-review closes it", "# Step 5"]) assertStringIncludes(done, part);
  assertNotMatch(await printed(box, `spec set ${SPEC} in-progress`), /Step 3|step-03/);
});

scenario("no step is printed for another skill, or for the quick-dev of an earlier release", async (box) => {
  await install(box);
  await box.ok(NEW);
  await box.ok("activate bmad-code-review");
  assertNotMatch(await printed(box, `spec set ${SPEC} ready-for-dev`), /Step 3|step-03/);
  Deno.removeSync(".claude/skills/bmad-quick-dev/alias.toml");
  box.write({ ".claude/skills/bmad-quick-dev/step-03-implement.md": "# Step 3\n" });
  await box.ok("activate bmad-quick-dev");
  assertNotMatch(await printed(box, `spec set ${SPEC} in-progress`), /Step 3|step-03/);
  assertEquals((await box.json("resume")).step, "step-03-implement.md");
});

scenario("a one-shot has its own reviewers, and keeps its baseline when it grows", async (box) => {
  await install(box);
  const path = `${IMPLEMENTATION}/spec-typo.md`;
  const line = ["spec", "new", "Typo", "--one-shot", "--start", "--body", "## Intent\n\nMend it."];
  assertStringIncludes(await printed(box, line), "# One-shot");
  const { baseline_commit } = await box.json(`spec check ${path}`);
  box.write({ "src/a.js": "a\n" });
  box.commit();
  assertEquals((await printed(box, `spec set ${path} in-review`)).match(/\/\d-[\w-]+\.md/g), ["/1-blind-hunter.md"]);

  assertStringIncludes(await printed(box, `spec set ${path} draft`), "# Step 2");
  assertStringIncludes((await box.run(`spec set ${path} in-progress`)).stderr, "It has no frozen part");
  box.write({ [path]: box.read(path) + SPEC_BODY });
  await box.ok(`spec set ${path} in-progress`);
  const grown = await box.json(`spec check ${path}`);
  assertEquals([grown.route, grown.baseline_commit], ["plan", baseline_commit]);
});

scenario("a start brings what is there, and names what does not fit", GARDEN, async (box) => {
  box.commit();
  await build(box, "1.1", { "src/water.js": "litres\n" });
  await box.ok(["deferred", "add", "src/water.js:1 rounds down"]);
  box.write({
    [`${IMPLEMENTATION}/reviews/findings-1-2-skip-rainy-days.md`]: "- [ ] Drizzle counts\n- [x] Hail counts\n",
    [`${PLANNING}/prd.md`]: "Rain is wet. ".repeat(4000),
  });
  const first = await printed(box, "spec start 1.2");
  const parts = ["Drizzle counts", "rounds down", "Litres are whole numbers", "Compile the epic context"];
  for (const part of parts) assertStringIncludes(first, part);
  assertNotMatch(first, /Hail/);
  assertEquals((await box.json("spec start 1.2")).git.changed, ["src/water.js"]);

  await box.ok(["story", "stamp", "1", "--body", DIGEST]);
  assertStringIncludes(await printed(box, "spec start 1.2"), DIGEST);
  await box.ok(["story", "stamp", "1", "--body", DIGEST + " More.".repeat(2000)]);
  assertStringIncludes(await printed(box, "spec start 1.2"), `read ${IMPLEMENTATION}/epic-1-context.md`);
});

scenario("open questions keep a spec a draft", GARDEN, async (box) => {
  const asking = (text) => `${SPEC_BODY}\n## Open Questions\n\n${text}\n`;
  const { code, stdout } = await box.run([...NEW.slice(0, -1), asking("- Is drizzle rain?"), "--start"]);
  assertEquals([code, row(box, "1-1-water-a-bed")], [1, "backlog"]);
  assertStringIncludes(stdout, "It has open questions");
  await box.ok(`spec set ${SPEC} blocked`);
  assertStringIncludes((await box.run(`spec set ${SPEC} in-progress`)).stderr, "It has open questions");
  box.write({ [SPEC]: box.read(SPEC).replace("- Is drizzle rain?", "<!-- Ask\nhere. -->\n\n_None._") });
  await box.ok(`spec set ${SPEC} in-progress`);
});

scenario("short plans are printed if they fit, and named if they do not", GARDEN, async (box) => {
  box.write({ [`${PLANNING}/prd.md`]: "# PRD\n\nNo bed may dry out.\n" });
  assertStringIncludes(await printed(box, "spec start 1.1"), "No bed may dry out.");
  box.write({ [`${PLANNING}/prd.md`]: `# PRD\n\n${"No bed may dry out.\n".repeat(600)}` });
  const start = await printed(box, "spec start 1.1");
  assertStringIncludes(start, "need no epic context. Read them: ");
  assertNotMatch(start, /No bed may dry out|Epic context:/);
});

scenario("a start shows why earlier runs halted with no spec, and what was added to that", GARDEN, async (box) => {
  await box.ok(["spec", "halt", "--story", "1.1", "--reason", "Which pump?"]);
  await box.ok(["spec", "halt", "--story", "1-1-water-a-bed", "--reason", "Which hose?"]);
  const path = `${IMPLEMENTATION}/bmad-build-auto-result-1-1-water-a-bed.md`;
  box.write({ [path]: `${box.read(path)}\nThe green one.\n` });
  const start = await printed(box, "spec start 1.1");
  for (const part of [path, "Which pump?", "Which hose?", "The green one."]) assertStringIncludes(start, part);
  assertEquals((await box.json("spec start 1.2")).earlier_halts, []);
});

scenario("a start names an earlier story that is still in progress", GARDEN, async (box) => {
  box.commit();
  await box.ok([...NEW, "--start"]);
  assertStringIncludes(await printed(box, "spec start 1.2"), "Still in progress:  1-1-");
  await box.ok(`spec set ${SPEC} in-review --tick tasks`);
  const { previous_in_progress, previous_in_review } = await box.json("story context 1.2");
  assertEquals([previous_in_progress, previous_in_review.key], [null, "1-1-water-a-bed"]);
});

scenario("only a spec or a story is said to be reviewed or not", GARDEN, async (box) => {
  box.commit();
  await box.ok([...NEW, "--start"]);
  box.write({ "src/water.js": "export const litres = 10;\n" });
  assertStringIncludes(await printed(box, "review diff --story 1.1 --save"), "no full review is on record");
  assertNotMatch(await printed(box, "review diff --epic 1 --save"), /Reviewed:/);
});
