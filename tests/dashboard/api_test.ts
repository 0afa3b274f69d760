import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { PROJECT } from "../helpers/project.ts";
import { BOARD, GARDEN, largeSprint, served } from "./fixtures.ts";

const rootOf = (box) => box.root.replaceAll("\\", "/");

served("/api/sprint holds what sprint status and sprint board print", GARDEN, async (box, { get }) => {
  const { board, project_root, ...status } = (await get("/api/sprint")).json();
  assertEquals(status, await box.json("sprint status"));
  assertEquals({ ok: true, ...board }, await box.json("sprint board"));
  assertEquals([project_root, status.stories.done, board.epics[2].title], [rootOf(box), 9, "Watering"]);
});

served("/api/customizations holds what customizations prints", GARDEN, async (box, { get }) => {
  const answer = (await get("/api/customizations")).json();
  assertEquals(answer, { ...await box.json("customizations"), project_root: rootOf(box) });
  const [{ value, default: old }] = answer.customizations[0].changes;
  assertEquals([value, old.value], ["Shapes hedges", "Grows things"]);
});

served("/api/status holds what status and doctor print", { "_bmad/custom/.keep": "" }, async (box, { get }) => {
  await box.ok("install --yes --tools claude-code --modules core");
  Deno.removeSync(box.path(".claude/skills/bmad-help/SKILL.md"));
  const { doctor, ...status } = (await get("/api/status")).json();
  assertEquals([status, doctor], [await box.json("status"), await box.json("doctor", { code: 1 })]);
  assertEquals([status.tools[0].id, doctor.findings[0].rule], ["claude-code", "missing-file"]);
});

served("each answer is read afresh, and nothing is written", GARDEN, async (box, { get }) => {
  const before = box.snapshot();
  for (const route of ["sprint", "customizations", "status"]) await get(`/api/${route}`);
  assertEquals(box.snapshot(), before);
  await box.ok("sprint set 2.4 done");
  assertEquals((await get("/api/sprint")).json().stories.done, 10);
});

served("a board that is yet to be written is told from a broken one", PROJECT, async (box, { get }) => {
  const failure = async () => {
    const { missing, project_root: _, ...rest } = (await get("/api/sprint")).json();
    assertEquals(rest, await box.json("sprint status", { code: 1 }));
    return [rest.ok, missing];
  };
  assertEquals(await failure(), [false, true]);
  box.write({ [BOARD]: "development_status: [\n" });
  assertEquals(await failure(), [false, false]);
  Deno.removeSync(box.path("_bmad/config.toml"));
  assertEquals(await failure(), [false, false]);
});

served("a broken file is named with its line, and doctor still answers", GARDEN, async (box, { get }) => {
  box.write({ "_bmad/custom/config.toml": "\n[core\n", "_bmad/_config/troupe-lock.json": "{" });
  assertMatch((await get("/api/sprint")).json().error, /^_bmad\/custom\/config\.toml:2: /);
  assertEquals((await get("/api/customizations")).json().customizations.at(-1).effect, "broken");
  const { error, doctor } = (await get("/api/status")).json();
  assertStringIncludes(error, "troupe-lock.json");
  assertEquals([doctor.ok, doctor.findings[0].line], [false, 2]);
});

served("a board of 1,000 stories comes whole", { ...PROJECT, ...largeSprint() }, async (_, { get }) => {
  const stories = (await get("/api/sprint")).json().board.epics.flatMap(({ stories }) => stories);
  assertEquals([stories.length, stories.at(-1).title], [1000, "Sow row 25 of plot40x"]);
});
