import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { listFiles } from "../../src/fs/walk.ts";
import { CHECKOUT, scenario } from "../helpers/sandbox.ts";
import { GARDEN, SPEC, SPEC_BODY } from "./fixtures.ts";

const BUDGETS = {
  "bmad-build": 3500,
  "bmad-build-auto": 3000,
  "bmad-code-review": 2000,
  "bmad-checkpoint-preview": 2200,
};
const INSTALL = "install --yes --tools claude-code --modules bmm";

for (const [name, budget] of Object.entries(BUDGETS)) {
  Deno.test(`${name} has at most ${budget} words`, () => {
    const folder = join(CHECKOUT, "skills", "bmm", name);
    const texts = listFiles(folder).filter((file) => file.endsWith(".md"))
      .map((file) => Deno.readTextFileSync(join(folder, file)));
    const words = texts.join(" ").match(/\S+/g).length;
    assert(words <= budget, `It has ${words}`);
  });
}

scenario("an install has what bmad-loop's preflight asks of bmad-build-auto", async (box) => {
  await box.ok(INSTALL);
  const read = (name) => box.read(`.claude/skills/bmad-build-auto/${name}`);
  assertStringIncludes(read("step-01-clarify-and-route.md"), "folder+id dispatch");
  assertStringIncludes(read("step-04-review.md"), "{workflow.review_layers}");
  assert(!read("SKILL.md").includes("render_skill.py"));
});

scenario("a team can add, replace and drop a review layer", async (box) => {
  await box.ok(INSTALL);
  const layers = async (skill, file) => {
    await box.ok(`activate ${skill}`);
    return box.read(`_bmad/render/${skill}/${file}`).match(/(?<=^#### .*`)[\w-]+(?=`)/gm);
  };
  const shipped = ["blind-hunter", "edge-case-hunter", "verification-gap", "acceptance-auditor"];
  assertEquals(await layers("bmad-quick-dev", "reviewers.md"), [...shipped, "blind-hunter"]);

  const layer = (id, instruction) => `[[workflow.review_layers]]\nid = "${id}"\ninstruction = "${instruction}"\n`;
  box.write({
    "_bmad/custom/bmad-code-review.toml": layer("blind-hunter", "") + layer("edge-case-hunter", "Fuzz {diff_file}.") +
      layer("security", "Look for leaks."),
  });
  assertEquals(await layers("bmad-code-review", "unusual-cases.md"), [...shipped.slice(1), "security"]);
  assertStringIncludes(box.read("_bmad/render/bmad-code-review/unusual-cases.md"), "Fuzz {diff_file}.");
});

scenario("an unattended build is not invited to review its own work", GARDEN, async (box) => {
  await box.ok(INSTALL);
  box.commit();
  await box.ok("activate bmad-build-auto");
  const body = SPEC_BODY.replaceAll("frozen-after-approval", "intent-contract").replace("- [ ] ", "- ");
  const template = "_bmad/render/bmad-build-auto/spec-template.md";
  await box.ok(["spec", "new", "Water a bed", "--story", "1.1", "--template", template, "--body", body]);
  await box.ok(`spec set ${SPEC} in-progress --no-board`);
  box.write({ "water.js": "export const water = 1;\n" });
  const { stdout } = await box.ok(`spec set ${SPEC} in-review --no-board`);
  assertStringIncludes(stdout, "start a fresh sub-agent for each file");
  assert(!stdout.includes("With no sub-agents"));
});
