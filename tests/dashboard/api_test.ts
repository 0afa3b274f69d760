import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { readClaims } from "../../src/git/claims.ts";
import { PROJECT } from "../helpers/project.ts";
import { BOARD, GARDEN, largeSprint, recordRun, REVIEWED, served, SPEC } from "./fixtures.ts";

const rootOf = (box) => box.root.replaceAll("\\", "/");

served("/api/sprint holds what sprint status, board and ready print", GARDEN, async (box, { get }) => {
  const { board, order, run, run_error, project_root, ...status } = (await get("/api/sprint")).json();
  assertEquals(status, await box.json("sprint status"));
  assertEquals({ ok: true, dry_run: false, path: status.path, ...board }, await box.json("sprint board"));
  assertEquals([{ ok: true, path: status.path, ...order }, run, run_error], [
    await box.json("sprint ready"),
    null,
    null,
  ]);
  assertEquals([project_root, status.stories.done, board.epics[2].title], [rootOf(box), 9, "Watering"]);
});

served(
  "/api/sprint holds the latest run, and a damaged record does not hide the board",
  GARDEN,
  async (box, { get }) => {
    recordRun(box).close();
    const { run } = (await get("/api/sprint")).json();
    assertEquals([run.alive, run.stories[1].status], [false, "interrupted"]);
    box.write({ ".git/troupe/run.json": "{" });
    const { ok, run_error } = (await get("/api/sprint")).json();
    assertEquals([ok, run_error.includes("damaged")], [true, true]);
  },
);

served("/api/story holds a story's criteria, spec and findings", { ...GARDEN, ...REVIEWED }, async (box, { get }) => {
  const { criteria, findings, work_files: [spec], depends_on, needed_by } = (await get("/api/story?key=2.4")).json();
  assertEquals([criteria[0].items.length, findings.map(({ open }) => open)], [2, [false, true]]);
  assertEquals([spec.path, spec.tasks], [`${rootOf(box)}/${SPEC}`, { done: 2, total: 2 }]);
  const names = (related) => related.map(({ name, stated }) => stated ? name : `~${name}`);
  assertEquals([names(depends_on), names(needed_by)], [["2.2"], ["~2.5", "2.7", "4.3"]]);
  for (const query of ["", "?key=9.9", `?key=${SPEC}`]) {
    assertEquals((await get(`/api/story${query}`)).json().ok, false);
  }
  assertEquals((await get("/api/story?key=2.4", { headers: {} })).status, 401);
});

served("/api/story reads a claimed story's files from its worktree", GARDEN, async (box, { get }) => {
  box.commit();
  await box.ok("story start 2.4 --worktree");
  const { worktree, branch } = readClaims(box.root).get("2-4-warn-of-bad-neighbours");
  box.write({ [`${worktree}/${SPEC}`]: REVIEWED[SPEC] });
  const story = (await get("/api/story?key=2.4")).json();
  assertEquals([story.branch, story.findings.length], [branch, 2]);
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
  assertEquals([status, { ...doctor, dry_run: false }], [
    await box.json("status"),
    await box.json("doctor", { code: 1 }),
  ]);
  assertEquals([status.tools[0].id, doctor.findings[0].rule], ["claude-code", "missing-file"]);
});

served("each answer is read afresh, and nothing is written", GARDEN, async (box, { get }) => {
  const before = box.snapshot();
  for (const route of ["sprint", "customizations", "status", "story?key=2.4"]) await get(`/api/${route}`);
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
