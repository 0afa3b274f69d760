import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { BOARD, keyOf, leftovers, plantEpic, statuses } from "../helpers/epic.ts";
import { IMPLEMENTATION, skill } from "../helpers/project.ts";
import { IS_WINDOWS, scenario } from "../helpers/sandbox.ts";

const FREE = "Depends on: none";
const withShell = (name) => ({ name, ignore: IS_WINDOWS });

/** Starts story 1.N in a worktree, writes files there, finishes it and commits. Returns the project's root there. */
async function build(box, n, files = { [`bed-${n}.txt`]: "dug\n" }, cwd = ".") {
  const { path, worktree } = await box.json(`story start 1.${n} --worktree`, { cwd });
  box.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${path}/${name}`, text])));
  await box.ok(`sprint set 1.${n} done`, { cwd: path });
  box.commit(`Dig ${n}`, { cwd: worktree });
  return path;
}

/** All that a refused landing must leave as it was. */
function everything(box, worktree) {
  const heads = [".", worktree].map((cwd) => box.git("status --porcelain --branch", { cwd }));
  return { files: box.snapshot(), refs: box.git("for-each-ref"), heads };
}

scenario("two stories land with their neighbouring rows merged, and nothing is left", async (box) => {
  plantEpic(box, [FREE, FREE]);
  await build(box, 1);
  const second = await build(box, 2);
  assertEquals(box.git("status --porcelain"), "");
  assertStringIncludes((await box.ok("story land 1.1")).stderr, "There is no check");
  assertStringIncludes((await box.ok("story land 1.2", { cwd: second })).stdout, "Leave the removed folder");
  assertEquals(statuses(box), ["done", "done"]);
  assertEquals([box.read("bed-1.txt"), box.read("bed-2.txt")], ["dug\n", "dug\n"]);
  assertEquals([leftovers(box), box.git("status --porcelain"), box.exists(".troupe-worktrees")], [[], "", false]);
  assertStringIncludes(await box.fails("story land 1.1"), "no branch of its own, and is done");
  assertStringIncludes(await box.fails("story start 1.1 --worktree"), "it is done");
});

scenario("a claim holds in every worktree, until its branch is deleted", async (box) => {
  plantEpic(box, [FREE, "Depends on: 1.1"]);
  const { worktree, branch } = await box.json("story start 1.1 --worktree");
  box.git("worktree add -q ../other");
  for (const cwd of [".", worktree, "../other"]) {
    assertStringIncludes(await box.fails("story start 1.1 --worktree", { cwd }), "it is claimed");
  }
  assertStringIncludes(await box.fails("story start 1.1"), "it is claimed");
  const second = await box.ok("story start 1.2 --worktree", { cwd: worktree });
  assertStringIncludes(second.stdout, "from main");
  assertStringIncludes(second.stderr, "depends on 1.1");

  box.commit("Kept", { cwd: worktree });
  Deno.removeSync(worktree, { recursive: true });
  await box.ok("story start 1.1 --worktree");
  assertEquals(box.git("log -1 --format=%s", { cwd: worktree }), "Kept");
  box.git(["worktree", "remove", worktree]);
  box.git(["branch", "-D", branch]);
  await box.ok("story start 1.1");
  assertEquals(statuses(box), ["in-progress", "backlog"]);
});

scenario("a start is refused where it cannot work, and a dry run writes nothing", async (box) => {
  plantEpic(box, [FREE]);
  const before = box.snapshot();
  await box.ok("story start 1.1 --worktree --dry-run");
  assertEquals([box.snapshot(), leftovers(box), box.exists(".git/troupe")], [before, [], false]);
  box.git(`branch story/${keyOf(1)}`);
  assertStringIncludes(await box.fails("story start 1.1 --worktree"), "there is a branch");
  box.git("checkout -q --detach");
  assertStringIncludes(await box.fails("story start 1.1 --worktree"), "no branch is checked out");
  Deno.removeSync(box.path(".git"), { recursive: true });
  assertStringIncludes(await box.fails("story start 1.1 --worktree"), "not in a git repository");
});

scenario(withShell("a conflict or a failed check changes nothing"), async (box) => {
  plantEpic(box, [FREE, FREE]);
  const [first, second] = [await build(box, 1, { "README.md": "Roses.\n" }), await build(box, 2)];
  box.write({ "README.md": "Tulips.\n" });
  box.commit("Meanwhile");
  const before = [everything(box, first), everything(box, second)];
  assertStringIncludes(await box.fails("story land 1.1"), "conflicts with main in README.md");
  const failed = await box.fails(["story", "land", "1.2", "--verify", "cat README.md bed-2.txt; touch junk; exit 3"]);
  assertMatch(failed, /its check exited with 3\nTulips.\ndug\n/);
  assertStringIncludes(failed, "changed junk");
  assertStringIncludes((await box.ok("story land 1.2 --dry-run")).stdout, "Would land 2 tracked files");
  assertEquals([everything(box, first), everything(box, second)], before);
});

scenario("a row that both sides moved apart is a conflict", async (box) => {
  plantEpic(box, [FREE]);
  await build(box, 1);
  await box.ok("sprint set 1.1 blocked");
  box.commit("Block");
  assertStringIncludes(await box.fails("story land 1.1"), `sprint-status.yaml (${keyOf(1)})`);
});

scenario("uncommitted work is never touched, here or in the worktree", async (box) => {
  plantEpic(box, [FREE], { files: { "old.txt": "old\n", "mine.txt": "1\n", ".gitignore": "secret\n" } });
  box.git("config merge.autoStash true");
  const path = await build(box, 1, { "old.txt": "new\n", "new.txt": "theirs\n", "secret": "theirs\n" });
  box.git("add -f secret", { cwd: path });
  assertStringIncludes(await box.fails("story land 1.1"), "its worktree has uncommitted changes to secret");
  box.commit("More", { cwd: path });

  box.write({ "new.txt": "mine\n", "secret": "mine\n", "mine.txt": "2\n" });
  box.git("add mine.txt");
  Deno.removeSync(box.path("old.txt"));
  assertStringIncludes(await box.fails("story land 1.1"), "main has uncommitted changes to old.txt, new.txt");
  Deno.removeSync(box.path("new.txt"));
  box.git("checkout old.txt");
  assertStringIncludes(await box.fails("story land 1.1"), "secret");
  assertEquals(box.read("secret"), "mine\n");
  Deno.removeSync(box.path("secret"));
  await box.ok("story land 1.1");
  assertEquals([box.git("status --porcelain"), box.read("mine.txt"), leftovers(box)], ["M  mine.txt", "2\n", []]);
});

scenario(withShell("a base that moves during the check is merged and checked again"), async (box) => {
  plantEpic(box, [FREE]);
  await build(box, 1);
  const moveOnce = `test -e late || (cd '${box.root}' && touch late && git add late && git commit -qm Late)`;
  await box.ok(["story", "land", "1.1", "--verify", `echo ran >> ~/checks; ${moveOnce}`]);
  assertEquals([box.read("../home/checks"), box.exists("late"), box.exists("bed-1.txt")], ["ran\nran\n", true, true]);
});

scenario("a story lands on its base when another branch is checked out", async (box) => {
  plantEpic(box, [FREE]);
  await build(box, 1);
  box.git("checkout -q -b other");
  await box.ok("story land 1.1");
  assertEquals([box.git("show main:bed-1.txt"), box.exists("bed-1.txt")], ["dug", false]);
});

scenario(withShell("no hook runs, and git needs no identity"), async (box) => {
  plantEpic(box, [FREE, FREE]);
  await build(box, 1);
  box.commit("Meanwhile");
  for (const hook of ["pre-commit", "post-checkout", "post-merge", "commit-msg", "reference-transaction"]) {
    Deno.writeTextFileSync(box.path(`.git/hooks/${hook}`), "#!/bin/sh\ntouch ~/hooked; exit 1\n", { mode: 0o755 });
  }
  box.git("config user.useConfigOnly true");
  const env = Object.fromEntries(
    Object.keys(box.env).filter((name) => /^GIT_(AUTHOR|COMMITTER)/.test(name)).map((name) => [name, undefined]),
  );
  await box.ok("story start 1.2 --worktree", { env });
  assertStringIncludes((await box.ok("story land 1.1", { env })).stderr, "commits are made as Troupe");
  assertEquals([box.git("log -1 --format=%an"), box.exists("../home/hooked")], ["Troupe", false]);
});

for (const how of ["ignored", "untracked"]) {
  scenario(`${how} skills and documents are copied in, and the documents come back`, async (box) => {
    plantEpic(box, [FREE, FREE], { below: "apps/web" });
    box.git("rm -rq --cached apps");
    box.write({ "apps/web/code.txt": "", ".gitignore": how === "ignored" ? "_bmad*\n.claude\n" : "" });
    box.git("add .gitignore apps/web/code.txt");
    box.git("commit -qm Untrack");
    box.write({ "apps/web/.claude/skills/dig/SKILL.md": skill("dig")[".claude/skills/dig/SKILL.md"] });
    const [status, config] = [box.git("status --porcelain"), box.read(".git/config")];

    for (const n of [1, 2]) {
      const files = { [`bed-${n}.txt`]: "dug\n", [`${IMPLEMENTATION}/notes-${n}.md`]: "Notes\n" };
      if (how === "ignored") files[`${IMPLEMENTATION}/deferred-work.md`] = `- Weed ${n}\n`;
      const path = await build(box, n, { ...files, [`${IMPLEMENTATION}/epic-1-context.md`]: `${n}\n` }, "apps/web");
      assert(box.exists(`${path}/.claude/skills/dig/SKILL.md`));
    }
    assertEquals(box.git("status --porcelain"), status);
    for (const n of [1, 2]) await box.ok(`story land 1.${n}`, { cwd: "apps/web" });

    assertEquals(statuses(box, `apps/web/${BOARD}`), ["done", "done"]);
    assertEquals(box.read(`apps/web/${IMPLEMENTATION}/notes-2.md`), "Notes\n");
    if (how === "ignored") {
      assertEquals(box.read(`apps/web/${IMPLEMENTATION}/deferred-work.md`), "- Weed 1\n- Weed 2\n");
    }
    assertEquals(box.git("log --format= --name-only HEAD~2.. -- apps/web/.claude apps/web/_bmad"), "");
    assertEquals([box.read(".git/config"), leftovers(box)], [config, []]);
  });
}

scenario("an ignored document that both sides changed stops the landing", async (box) => {
  const notes = `${IMPLEMENTATION}/notes.md`;
  plantEpic(box, [FREE], { files: { ".gitignore": "_bmad-output\n", [notes]: "Old\n" } });
  await build(box, 1, { [notes]: "Theirs\n", "bed.txt": "" });
  box.write({ [notes]: "Mine\n" });
  assertStringIncludes(await box.fails("story land 1.1"), "conflicts with your own");
  assertEquals([box.read(notes), box.exists("bed.txt"), statuses(box)], ["Mine\n", false, ["backlog"]]);
});

scenario(withShell("the check comes from the personal file, and never from one that git tracks"), async (box) => {
  const personal = "_bmad/custom/config.user.toml";
  const verify = (name) => `[run]\nverify = "touch ~/${name}"\n`;
  plantEpic(box, [FREE, FREE], { files: { "_bmad/custom/config.toml": verify("team"), [personal]: verify("mine") } });
  await build(box, 1);
  assertStringIncludes((await box.ok("story land 1.1")).stderr, "[run] in _bmad/custom/config.toml is not used");

  const path = await build(box, 2, { [personal]: verify("story") });
  box.git(`add -f ${personal}`, { cwd: path });
  box.commit("Smuggle", { cwd: path });
  assertStringIncludes(await box.fails("story land 1.2", { cwd: path }), "which holds your own commands");
  box.git(`add -f ${personal}`);
  assertStringIncludes(await box.fails("story land 1.2"), "git tracks this file");
  assertEquals(["mine", "team", "story"].map((name) => box.exists(`../home/${name}`)), [true, false, false]);
});

scenario("documents that are first committed while a story is under way are merged", async (box) => {
  const notes = `${IMPLEMENTATION}/notes.md`;
  plantEpic(box, [FREE, FREE], { files: { [notes]: "Old\n" } });
  box.git("rm -rq --cached _bmad _bmad-output");
  box.git("commit -qm Untrack");
  await build(box, 1);
  await box.ok("sprint set 1.2 blocked");
  box.write({ [notes]: "New\n" });
  box.commit("Track the plans");
  await box.ok("story land 1.1");
  assertEquals([statuses(box), box.read(notes), box.read("bed-1.txt")], [["done", "blocked"], "New\n", "dug\n"]);
  assertEquals([leftovers(box), box.git("status --porcelain")], [[], ""]);
});

scenario("a worktree that is made again gets no copy of what its base has gained", async (box) => {
  plantEpic(box, [FREE]);
  Deno.removeSync(await build(box, 1), { recursive: true });
  box.write({ [`${IMPLEMENTATION}/notes.md`]: "New\n" });
  box.commit("Meanwhile");
  const { path } = await box.json("story start 1.1 --worktree");
  assert(!box.exists(`${path}/${IMPLEMENTATION}/notes.md`));
  box.write({ [`${path}/more.txt`]: "" });
  assertStringIncludes(await box.fails("story land 1.1", { cwd: path }), "Commit them here,");
  box.commit("More", { cwd: path });
  await box.ok("story land 1.1");
});
