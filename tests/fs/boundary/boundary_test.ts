import { assert, assertEquals, assertMatch, assertNotMatch, assertStringIncludes, assertThrows } from "@std/assert";
import { dirname } from "node:path";
import { sprintStatus, TroupeError } from "../../../mod.ts";
import { IMPLEMENTATION, PLANNING, PROJECT, skill } from "../../helpers/project.ts";
import { IS_WINDOWS, scenario } from "../../helpers/sandbox.ts";

const BOARD = `${IMPLEMENTATION}/sprint-status.yaml`;
const ROWS = "development_status:\n  1-1-sow: backlog\n";
const WORKFLOW = ".claude/skills/sample/workflow.md";
const FILES = { ...PROJECT, ...skill("sample", { "workflow.md": "Work.\n" }), "../home/secret.md": "# TOPSECRET\n" };

const withLinks = (name, body) => scenario({ name, ignore: IS_WINDOWS }, FILES, body);

function link(box, path, target) {
  if (box.exists(path)) Deno.removeSync(box.path(path), { recursive: true });
  Deno.mkdirSync(dirname(box.path(path)), { recursive: true });
  Deno.symlinkSync(target, box.path(path));
}

async function said(box, line) {
  const { stdout, stderr } = await box.run(line);
  return stdout + stderr;
}

const storiesIn = (folder) => ({
  "_bmad/custom/config.toml": `[modules.bmm]\nimplementation_artifacts = '${folder}'\n`,
});

withLinks("a link of the user's own works, and once it is committed it needs trust", async (box) => {
  link(box, WORKFLOW, "../../../../home/secret.md");
  box.git("init -q");
  assertStringIncludes(await said(box, "activate sample"), "TOPSECRET");

  box.commit();
  const refused = await said(box, "activate sample");
  assertNotMatch(refused, /TOPSECRET/);
  assertStringIncludes(refused, `troupe trust ${box.path("../home/secret.md")}`);
  assert((await box.json("doctor", { code: 1 })).findings.some(({ rule }) => rule === "outside-project"));

  assertEquals((await box.json("trust ../home/secret.md --dry-run")).changed, true);
  assertNotMatch(await said(box, "activate sample"), /TOPSECRET/);
  await box.ok("trust ../home/secret.md");
  assertStringIncludes(await said(box, "activate sample"), "TOPSECRET");
  assertEquals((await box.json("trust")).paths, [box.path("../home/secret.md")]);

  box.git(["clone", "-q", ".", "../clone"]);
  assertNotMatch((await box.run("activate sample", { cwd: "../clone" })).stdout, /TOPSECRET/);
  await box.ok("trust ../home/secret.md --remove");
  assertNotMatch(await said(box, "activate sample"), /TOPSECRET/);
});

withLinks("no committed link is read or written through, even by its typed name", async (box) => {
  box.write({ "../home/board.yaml": ROWS, "../home/notes/prd.md": "# TOPSECRET\n", "../home/o.toml": "TOPSECRET" });
  link(box, BOARD, box.path("../home/board.yaml"));
  link(box, `${PLANNING}/prd.md`, "../../../home/secret.md");
  link(box, "docs", "../home/notes");
  link(box, "_bmad/custom/sample.toml", "../../../home/o.toml");
  box.commit();
  const before = box.snapshot("../home");
  for (
    const line of [
      "sprint set 1.1 done",
      "sprint status",
      `doc outline ${PLANNING}/prd.md`,
      `doc mark ${PLANNING}/prd.md --step one`,
      "doc outline docs/prd.md",
      "doc index docs --write",
      "customize sample on_complete x",
    ]
  ) {
    const text = await box.fails(line);
    assertNotMatch(text, /TOPSECRET/, line);
    if (!line.startsWith("customize")) assertStringIncludes(text, "troupe trust", line);
  }
  assertEquals(box.snapshot("../home"), before);
});

withLinks("a committed link cannot ride on a link of the user's, or enter .git", async (box) => {
  box.write({ "../home/shared/a.md": "Mine.\n" });
  for (const target of ["../../../mine/../secret.md", "../../../.git/config", "../../../hop"]) {
    link(box, WORKFLOW, target);
    link(box, "hop", "../home/secret.md");
    box.write({ ".gitignore": "mine\n" });
    link(box, "mine", "../home/shared");
    box.commit();
    assertNotMatch(await said(box, "activate sample"), /TOPSECRET|repositoryformatversion/, target);
  }
  await box.ok("doc outline mine/a.md");
});

withLinks("a committed link within the project works, unless it renames an untracked file", async (box) => {
  box.write({ "shared/steps.md": "Shared steps.\n", ".gitignore": ".env\n", ".env": "TOPSECRET\n" });
  link(box, WORKFLOW, "../../../shared/steps.md");
  box.commit();
  assertStringIncludes((await box.ok("activate sample")).stdout, "Shared steps.");
  link(box, WORKFLOW, "../../../.env");
  box.commit();
  assertNotMatch(await said(box, "activate sample"), /TOPSECRET/);
});

withLinks("a _bmad that leads outside is refused until it is trusted", async (box) => {
  Deno.renameSync(box.path("_bmad"), box.path("../home/config"));
  link(box, "_bmad", "../home/config");
  box.commit();
  assertMatch(await box.fails("config get"), /the link _bmad in the repository leads outside the project/);
  await box.ok("trust ../home/config");
  await box.ok("config get");
});

withLinks("without git, every link in a repository counts as committed", async (box) => {
  box.git("init -q");
  link(box, WORKFLOW, "../../../../home/secret.md");
  assertNotMatch((await box.run("activate sample", { env: { PATH: box.home } })).stdout, /TOPSECRET/);
});

scenario("an output folder may be beside the project, and nowhere else unasked", FILES, async (box) => {
  const allowed = ["../plans", "../home/plans"];
  for (const folder of [...allowed, "../home", "..", "../home/.claude", "../other/.hidden", ".git/plans"]) {
    box.write({ ...storiesIn(folder), [`${folder}/sprint-status.yaml`]: ROWS });
    const { code, stderr } = await box.run("sprint set 1.1 done");
    assertEquals(code, allowed.includes(folder) ? 0 : 1, `${folder}: ${stderr}`);
    assertEquals(box.read(`${folder}/sprint-status.yaml`) === ROWS, code === 1, folder);
  }
});

scenario("the hint for a refused output folder makes it work", FILES, async (box) => {
  box.write({ ...storiesIn("../home/.plans"), "../home/.plans/sprint-status.yaml": ROWS });
  assertThrows(() => sprintStatus({ projectRoot: box.root }), TroupeError, "outside the project");
  await box.ok(["trust", /`troupe trust (.*)`/.exec(await box.fails("sprint status"))[1].replaceAll("'", "")]);
  await box.ok("sprint set 1.1 done");
  assertEquals(sprintStatus({ projectRoot: box.root }).stories, { done: 1 });
});

scenario("a typed path outside the project works", FILES, async (box) => {
  assertStringIncludes((await box.ok("doc outline ../home/secret.md")).stdout, "TOPSECRET");
});

scenario("a damaged trust record allows nothing, and is named", FILES, async (box) => {
  box.write({ ...storiesIn("../home/.plans"), "../home/.plans/sprint-status.yaml": ROWS });
  box.write({ "../home/.config/troupe/trust.json": '{"format": 2, "projects": {}}' });
  assertMatch(await box.fails("sprint status"), /trust\.json: Cannot read it/);
});

scenario("control characters reach no terminal, and a piped diff keeps its bytes", FILES, async (box) => {
  box.write({ [WORKFLOW]: "a\x1b]0;title\x07b\rc\x9b2J\n" });
  for (const terminal of [{}, { color: true, isScreen: true }]) {
    assertStringIncludes((await box.ok("activate sample", { terminal })).stdout, "a\uFFFD]0;title\uFFFDb");
    assertNotMatch((await box.ok("activate sample --json", { terminal })).stdout, /[^\P{Cc}\n]/u);
  }
  box.commit();
  box.write({ "a.txt": "\x1b[2J\n" });
  assertStringIncludes((await box.ok("review diff")).stdout, "+\x1b[2J");
  assertStringIncludes((await box.ok("review diff", { terminal: { isScreen: true } })).stdout, "+\uFFFD[2J");
});

withLinks("a refusal's hint works from another folder, with or without a project", async (box) => {
  link(box, "note.md", "../home/secret.md");
  box.commit();
  const cwd = "../elsewhere";
  box.write({ [`${cwd}/.keep`]: "" });
  for (const flags of [["--project-root", box.root], []]) {
    const line = ["doc", "outline", box.path("note.md"), ...flags];
    const [, hint] = /`troupe (trust .*)`/.exec(await box.fails(line, { cwd }));
    await box.ok(hint, { cwd });
    await box.ok(line, { cwd });
  }
});
