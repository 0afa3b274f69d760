import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { join } from "node:path";
import { listFiles } from "../../../src/fs/walk.ts";
import { EMBEDDED_MODULES } from "../../../src/system/build.ts";
import { scenario } from "../../helpers/sandbox.ts";
import { build, GARDEN } from "../../stories/fixtures.ts";

const WATER = { "src/water.js": "export const litres = 5; // {spec_file} ```\n" };
const PREPARE = "review prepare bmad-code-review";
const OVERRIDE = "_bmad/custom/bmad-code-review.toml";

/** The files of built-in skills, as an install would place them. */
function shipped(...skills) {
  return Object.fromEntries(skills.flatMap((skill) =>
    listFiles(join(EMBEDDED_MODULES, skill)).map((file) => [
      `.claude/skills/${skill.split("/")[1]}/${file}`,
      Deno.readTextFileSync(join(EMBEDDED_MODULES, skill, file)),
    ])
  ));
}

const PROJECT = { ...GARDEN, ...shipped("bmm/bmad-code-review") };
const WITH_LENSES = {
  ...PROJECT,
  ...shipped("core/bmad-review", "core/bmad-review-edge-case-hunter", "core/bmad-review-adversarial-general"),
};
const layer = (id, instruction, more = "") =>
  `[[workflow.review_layers]]\nid = "${id}"\n${more}\ninstruction = '''${instruction}'''\n`;

/** The text of each prompt, by its layer's id. */
async function prompts(box, line) {
  const { reviewers } = await box.json(line);
  return Object.fromEntries(reviewers.map(({ id, file }) => [id, box.read(file)]));
}

scenario("each reviewer gets its method and the diff, and only one the claims", PROJECT, async (box) => {
  box.commit();
  const spec = await build(box, "1.1", WATER);
  box.commit("Never overwater");
  const { reviewers, claims_file, all_passes_file } = await box.json(`${PREPARE} --story 1.1`);
  assertEquals(reviewers.map(({ id }) => id), [
    "blind-hunter",
    "edge-case-hunter",
    "verification-gap",
    "acceptance-auditor",
  ]);
  const texts = reviewers.map(({ file }) => box.read(file));
  const having = (words) => texts.map((text) => text.includes(words));
  assertEquals(having(`+${WATER["src/water.js"]}\`\`\`\`\n`), [true, true, true, true]);
  assertEquals(having("## Adversarial lens"), [true, false, false, false]);
  assertEquals(having(claims_file), [false, true, false, false]);
  assertEquals(having("Never overwater"), [false, false, false, false]);
  assertEquals(having(spec), [false, false, false, true]);
  assertStringIncludes(box.read(claims_file), "Never overwater");
  assertMatch(box.read(all_passes_file), /litres = 5.*Pass 1.*Pass 4.*Work out the litres.*Never overwater/s);
  assertEquals(box.git("status --porcelain"), "");
});

scenario("a build's claims are its spec, and its intent is quoted", PROJECT, async (box) => {
  box.write({
    ".claude/skills/bmad-build/SKILL.md": "Build.\n",
    ".claude/skills/bmad-build/customize.toml": layer("a", "Asked: {verbatim_intent}!").replace("review_", "quick_"),
  });
  box.commit();
  const spec = await build(box, "1.1", WATER);
  const line = "review prepare bmad-build --story 1.1 --layers quick_layers";
  assertEquals((await box.json(line)).claims_file, spec);
  assertStringIncludes((await prompts(box, line)).a, "Asked: Work out the litres for a bed.!");
  assertStringIncludes((await prompts(box, `${line} --intent '{diff_file} $&'`)).a, "Asked: {diff_file} $&!");
  assertStringIncludes(await box.fails("review prepare bmad-build --story 1.1"), "Its layers are in: quick_layers");
});

scenario("without git or a spec, the auditor is skipped; a story's section serves as one", PROJECT, async (box) => {
  box.write({ [OVERRIDE]: layer("db", "Read {diff_file}.", 'when = "it touches db/"\nmodel = "small"') });
  const { stdout } = await box.ok(`${PREPARE} --whole src`);
  assertMatch(stdout, /4-db\.md\n +when: it touches db\/\n +model: small\n +Acceptance Auditor +skipped/);
  const audit = (await prompts(box, `${PREPARE} --whole src --story 1.1`))["acceptance-auditor"];
  assertStringIncludes(audit, "then I get 10 litres");
  assertNotMatch(audit, /rainy/);
});

scenario("layers of earlier releases and of BMad Method need no skill", PROJECT, async (box) => {
  const launch = "Launch a context-free subagent with this prompt:\n\n";
  box.write({
    [OVERRIDE]: layer("ours", "Use the skill `bmad-review-edge-case-hunter`, headless, on `{diff_file}`.") +
      layer("older", "Invoke the `bmad-review-adversarial-general` skill on this diff:\n{diff_output}") +
      layer("file", `${launch}Read \`{skill-root}/review-prompts/verification-gap.md\`.`) +
      layer("full", "Audit.", `when = 'Only when {review_mode} = "full".'`),
  });
  const { ours, older, file, full } = await prompts(box, `${PREPARE} --whole src`);
  assertMatch(ours, /Use the edge-case-hunter method below on `.*change\.diff`\.\n\n## Edge-case lens/);
  assertMatch(older, /Invoke the adversarial method below.*## Adversarial lens.*const beds/s);
  assertStringIncludes(file, "## Verification-gap lens");
  assertNotMatch(ours + older + file, /Launch|bmad-review-|\{diff_/);
  assertEquals(full, undefined);
});

scenario("a lens brings its overrides, and those of the skill that it once was", WITH_LENSES, async (box) => {
  box.write({
    "docs/project-context.md": "Beds are never deleted.\n",
    "_bmad/custom/bmad-review-edge-case-hunter.toml": '[workflow]\npersistent_facts = ["Pumps stall."]\n',
    "_bmad/custom/bmad-review.toml": `[workflow]\nreview_guidance = ["Mind the frost."]
[[workflow.lenses]]\ncode = "cost"\ninstruction = "Count the cost."
[[workflow.lenses]]\ncode = "verification-gap"\ninstruction = ""\n`,
    [OVERRIDE]: layer("cost", "{lens:cost}"),
  });
  const texts = await prompts(box, `${PREPARE} --whole src`);
  assertMatch(texts.cost, /Count the cost\..*Mind the frost/s);
  assertMatch(texts["edge-case-hunter"], /Mind the frost.*docs\/project-context\.md.*Pumps stall/s);
  assertNotMatch(texts["blind-hunter"], /project-context|Pumps/);
  assertStringIncludes(texts["verification-gap"], "## Verification-gap lens");
  box.write({ [OVERRIDE]: layer("cost", "{lens:cots}") });
  assertStringIncludes(await box.fails(`${PREPARE} --whole src`), "Cannot fill {lens:cots}");
});

scenario("a long diff gets a prompt for each chunk, but the auditor reads it whole", PROJECT, async (box) => {
  box.write({ "src/a.js": "let first = 1;\n".repeat(2500), "src/b.js": "let second = 2;\n".repeat(2500) });
  const line = `${PREPARE} --whole src --story 1.1 --only blind-hunter,acceptance-auditor`;
  const { reviewers, diff_file } = await box.json(line);
  assertEquals(reviewers.map(({ chunk }) => chunk), [1, 2, null]);
  assertMatch(box.read(reviewers[1].file), /chunk 2 of 2.*Read all of `.*chunk-2\.diff`/s);
  assertStringIncludes(box.read(reviewers[2].file), `Read all of \`${diff_file}\``);
});

scenario("where nothing can be saved, the prompts are printed", PROJECT, async (box) => {
  const before = box.snapshot();
  await box.ok(`${PREPARE} --whole src --dry-run`);
  assertEquals(box.snapshot(), before);
  box.write({ "_bmad/render": "" });
  assertMatch((await box.ok(`${PREPARE} --whole src`)).stdout, /Blind Hunter +--print --only blind-hunter/);
  const { prompt } = await box.json(`${PREPARE} --whole src --print --only edge-case-hunter`);
  assertMatch(prompt, /## Edge-case lens.*const beds.*## The claims/s);
  assert(!prompt.includes("_bmad/render"));
});

scenario("a review with no reviewer is refused", PROJECT, async (box) => {
  assertStringIncludes(await box.fails(`${PREPARE} --whole src --only blind`, { code: 2 }), "blind-hunter");
  assertStringIncludes(await box.fails(`${PREPARE} --whole src --only acceptance-auditor`), "need a spec");
  const ids = ["blind-hunter", "edge-case-hunter", "verification-gap", "acceptance-auditor"];
  box.write({ [OVERRIDE]: ids.map((id) => layer(id, "")).join("") });
  assertStringIncludes(await box.fails(`${PREPARE} --whole src`), "no active review layers");
});
