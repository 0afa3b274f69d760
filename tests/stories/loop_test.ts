// The commands that the delivery skills run, in their order, with the model's part done by hand.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION } from "../helpers/project.ts";
import { scenario } from "../helpers/sandbox.ts";
import { edit, EPICS, fillIn, PLANNED, row, SPEC, tick, TRAIL } from "./fixtures.ts";

const template = (skill, name) => `_bmad/render/${skill}/${name}-template.md`;
const fillBlanks = (box, path) => edit(box, path, (text) => text.replace(/\{\w+\}/g, "filled"));

async function quickDev(box) {
  await box.ok("activate bmad-quick-dev");
  assertEquals((await box.json("spec list")).specs, []);
  const context = (await box.json("story context 1.1")).epic_context.path;
  box.write({ [context]: box.read(template("bmad-quick-dev", "epic-context")).replace("{epic}", "1") });
  fillBlanks(box, context);
  await box.ok("story stamp 1");
  await box.ok([
    ...["spec", "new", "Water a bed", "--story", "1.1", "--context", context],
    ...["--template", template("bmad-quick-dev", "spec")],
  ]);
  fillIn(box, SPEC);
  await box.ok(`spec check ${SPEC}`);
  await box.ok(`spec set ${SPEC} ready-for-dev`);
  await box.ok(`spec set ${SPEC} in-progress`);
  box.write({ "src/water.js": "export const litres = (area) => area * 5;\n" });
  await finishSpec(box, TRAIL);
}

async function finishSpec(box, trail = "") {
  tick(box, SPEC);
  await box.ok(`spec set ${SPEC} in-review`);
  assertStringIncludes(box.read((await box.json(`review diff --spec ${SPEC} --save`)).diff_file), "area * 5");
  edit(box, SPEC, (text) => text + trail);
  await box.ok(`spec set ${SPEC} done`);
  box.commit("Water a bed");
}

async function codeReview(box) {
  await box.ok("activate bmad-code-review");
  const [{ flags }] = (await box.json("review target")).targets;
  return await box.json(["review", "diff", ...flags, "--save"]);
}

async function storyFileRoute(box) {
  await box.ok("activate bmad-create-story");
  const [{ key }] = (await box.json("story list --state backlog")).stories;
  const { previous, epic_context } = await box.json(`story context ${key}`);
  assertEquals([previous.key, epic_context.state], ["1-1-water-a-bed", "fresh"]);
  const { path } = await box.json(`story new ${key} --template ${template("bmad-create-story", "story")}`);
  fillBlanks(box, path);
  await box.ok(`story set ${key} ready-for-dev`);
  await box.ok("activate bmad-dev-story");
  await box.ok(`story set ${key} in-progress`);
  box.write({ "src/rain.js": "export const skip = (mm) => mm > 2;\n" });
  tick(box, path);
  await box.ok(`story set ${key} review`);
}

async function retrospective(box) {
  await box.ok("activate bmad-retrospective");
  assertMatch((await box.ok("story list --epic 1")).stdout, /1-1-water-a-bed +done .*sent back once/);
  const seed = template("bmad-retrospective", "retrospective");
  const { path } = await box.json(`doc new ${seed} ${IMPLEMENTATION}/epic-1-retro-{date}.md --fresh --set epic=1`);
  fillBlanks(box, path);
  await box.ok(["sprint", "action", "add", "Test each formula", "--epic", "1", "--owner", "Ada", "--ref", path]);
  await box.ok(["doc", "check", path]);
  await box.ok(["doc", "mark", path, "--step", "actions", "--status", "complete"]);
  await box.ok("sprint set epic-1-retrospective done");
  await box.ok("sprint set epic-1 done");
}

scenario("an epic goes from its plan to its retrospective", { [EPICS]: PLANNED[EPICS] }, async (box) => {
  await box.ok("install --yes --tools claude-code --modules bmm");
  box.commit();
  await box.ok("activate bmad-sprint-planning");
  await box.ok("sprint plan");
  await quickDev(box);
  assertEquals((await codeReview(box)).reviewed, "yes");

  box.write({ "src/water.js": "export const litres = (area) => area + 5;\n" });
  const planted = await codeReview(box);
  assertEquals(planted.reviewed, "changed-since");
  assertStringIncludes(box.read(planted.diff_file), "area + 5");
  edit(box, SPEC, (text) => text.replace("## Design", "### Review Findings\n\n- [ ] [Review][Patch] High: adds\n\n$&"));
  await box.ok("review defer 'Beds have no names' --from 'code review of 1.1'");
  await box.fails("story set 1.1 done");
  await box.ok("story set 1.1 in-progress");
  assertEquals((await box.json("spec list")).specs.map(({ status }) => status), ["in-progress"]);
  box.write({ "src/water.js": "export const litres = (area) => area * 5;\n" });
  await finishSpec(box);

  await box.ok("activate bmad-checkpoint-preview");
  const { mode, files_changed, new_public_interfaces } = await box.json("review stats --story 1.1");
  assertEquals([mode, files_changed, new_public_interfaces.map(({ name }) => name)], ["full-trail", 1, ["litres"]]);
  await box.ok("story set 1.1 done");

  await storyFileRoute(box);
  const { story, reviewed, files } = await codeReview(box);
  assertEquals([story, reviewed, files.map(({ path }) => path)], ["1-2-skip-rainy-days", "no", ["src/rain.js"]]);
  await box.ok("story set 1.2 done");
  assertStringIncludes((await box.ok("story set 1.10 cancelled")).stdout, "Epic 1 is finished");

  await retrospective(box);
  const { all_done, risks, open_action_items } = await box.json("sprint status");
  assertEquals([all_done, risks, open_action_items.length, row(box, "epic-1")], [true, [], 1, "done"]);
  await box.ok("sprint validate");
});
