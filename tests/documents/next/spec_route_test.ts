import { assertEquals, assertStringIncludes } from "@std/assert";
import { IMPLEMENTATION } from "../../helpers/project.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { METHOD, next, plan, project } from "./projects.ts";

const FOLDER = "_bmad-output/specs/spec-export";
const spec = (status) => ({ [`${FOLDER}/SPEC.md`]: `---\nid: SPEC-export\nstatus: ${status}\n---\n# Export\n` });
const story = (name, status) => ({ [`${FOLDER}/stories/${name}.md`]: `---\nstatus: ${status}\n---\n# Story\n` });
const STORIES = {
  [`${FOLDER}/stories.yaml`]: '- {id: "b", title: One, description: x}\n- {id: "a", title: Many, description: y}\n',
};
const answer = async (box) => (await box.json("next")).next;

scenario("a spec leads to its stories, in the order of their list", project(METHOD), async (box) => {
  box.write(spec("draft"));
  assertEquals((await answer(box)).summary, `Next: finish ${FOLDER}/SPEC.md`);
  box.write(spec("final"));
  assertEquals((await answer(box)).prompt, `Use bmad-spec to split ${FOLDER} into stories`);
  box.write(STORIES);
  assertEquals((await answer(box)).prompt, `Use bmad-build. Spec folder: ${FOLDER}. Story id: b.`);

  box.write({ ...story("b-one", "done"), ...story("a-many", "in-review") });
  const { summary, spec_folder, story_id } = await answer(box);
  assertEquals([summary, spec_folder, story_id], [`Next: resume story a of ${FOLDER}: Many`, FOLDER, "a"]);
  assertStringIncludes((await box.ok("doc find spec")).stdout, "1 of 2 stories finished");
  box.write(story("a-many", "done"));
  assertEquals((await answer(box)).summary, "Nothing is required now. Every story is finished.");
});

scenario("a blocked story or a faulty list holds up the folder", project(METHOD), async (box) => {
  box.write({ ...spec("final"), ...STORIES, ...story("b-one", "blocked") });
  assertStringIncludes((await answer(box)).summary, "settle story b of");
  box.write({ [`${FOLDER}/stories.yaml`]: "a: [\n" });
  assertEquals((await answer(box)).command, `troupe spec validate ${FOLDER}`);

  box.write({ [`${IMPLEMENTATION}/sprint-status.yaml`]: "development_status:\n  1-1-lamp: review\n" });
  const { stdout, stderr } = await box.ok("next");
  assertStringIncludes(stdout, "1-1-lamp");
  assertStringIncludes(stderr, "Also mend stories.yaml");
});

scenario("a spec stands for the PRD on the main route", project(METHOD), async (box) => {
  box.write(spec("final"));
  plan(box, "product-brief.md");
  assertEquals((await next(box)).required, []);
  plan(box, "architecture.md");
  assertEquals((await next(box)).required, ["create-epics-and-stories"]);
  box.write(STORIES);
  assertEquals((await next(box)).required, ["build"]);
  plan(box, "prd.md", "status: draft");
  assertEquals((await next(box)).required, ["build", "prd"]);
});

scenario("a spec about backups is found, and a copy of a spec is not", project(METHOD), async (box) => {
  for (const folder of ["spec-db-backup", "spec-db-backup-old"]) {
    box.write({ [`_bmad-output/specs/${folder}/SPEC.md`]: "---\nid: SPEC-db-backup\n---\n" });
  }
  const { documents } = await box.json("doc find spec");
  assertEquals(documents.map(({ path }) => path.split("/").at(-2)), ["spec-db-backup"]);
});

scenario("the stories of a spec outside the output folder are listed", project(METHOD), async (box) => {
  box.write({
    "docs/spec-export/SPEC.md": "# Export\n",
    "docs/spec-export/stories.yaml": STORIES[`${FOLDER}/stories.yaml`],
  });
  assertStringIncludes((await box.ok("story list")).stdout, "Many");
});
