import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { PROJECT, skill } from "../helpers/project.ts";
import { scenario, text } from "../helpers/sandbox.ts";
import { BOARD, changed, EPICS, GARDEN } from "../stories/fixtures.ts";

const LONG = Array.from({ length: 30 }, (_, line) => line % 5 ? `line ${line}\n` : "\n").join("");
const MIXED = [
  "added an é.txt",
  "modified edited.txt",
  "added empty",
  "deleted gone.txt",
  "added logo.png",
  "renamed moved to.txt",
];

function mixedChange(box) {
  box.write({ "old.txt": LONG.toUpperCase(), "edited.txt": LONG, "gone.txt": "bye\n", ".gitignore": "*.log\n" });
  box.commit();
  Deno.renameSync(box.path("old.txt"), box.path("moved to.txt"));
  Deno.removeSync(box.path("gone.txt"));
  box.write({ "an é.txt": "new\n", "logo.png": new Uint8Array([137, 0, 1]), "empty": "", "x.log": "ignored\n" });
  box.write({ "edited.txt": LONG.replace("line 16", "sixteen") });
}

scenario(
  "the default diff has untracked, renamed, deleted and binary files, and writes nothing to git",
  async (box) => {
    mixedChange(box);
    const before = box.snapshot(".git");
    assertEquals(await changed(box), MIXED);
    const { files } = await box.json("review stats");
    assertEquals(files.at(-1).from, "old.txt");
    assertEquals(files.filter(({ binary }) => binary).map(({ path }) => path), ["logo.png"]);
    assertEquals(box.snapshot(".git"), before);
  },
);

scenario("git accepts the diff, and it gives back the change", async (box) => {
  mixedChange(box);
  Deno.removeSync(box.path("logo.png"));
  const wanted = box.snapshot();
  box.write({ "../change.diff": (await box.ok("review diff")).stdout });
  box.git("stash -q -u");
  box.git("apply ../change.diff");
  assertEquals(box.snapshot(), wanted);
});

scenario("the user's git settings do not show in the diff", async (box) => {
  mixedChange(box);
  const plain = (await box.ok("review diff")).stdout;
  box.write({
    "../home/order": "gone.txt\n",
    "../home/.config/git/attributes": "*.txt -diff\n",
    ".git/info/attributes": "edited.txt diff=shout\n",
    "../home/.gitconfig": `[color]\nui = always\n[core]\nquotePath = true\nabbrev = 30\nsplitIndex = true
[diff]\nexternal = false\nnoprefix = true\nmnemonicPrefix = true\nrenames = false\nrenameLimit = 1\ncontext = 9
suppressBlankEmpty = true\nrelative = true\norderFile = ~/order\n[diff "shout"]\ntextconv = rev\ncommand = false
[status]\nshowUntrackedFiles = no\n`,
  });
  const env = { GIT_EXTERNAL_DIFF: "false", GIT_DIFF_OPTS: "-u0", GIT_LITERAL_PATHSPECS: "1" };
  assertEquals((await box.ok("review diff .", { env })).stdout, plain);
});

scenario("a touched file is no change, and an edit of the same size is one", { a: "1\n", b: "1\n" }, async (box) => {
  box.commit();
  Deno.utimeSync(box.path("a"), 1, 1);
  box.write({ b: "2\n" });
  assertEquals(await changed(box), ["modified b"]);
});

scenario("--staged shows the index alone", { a: "1\n" }, async (box) => {
  box.commit();
  box.write({ a: "2\n", b: "new\n" });
  box.git("add a");
  box.git("add -N b");
  box.write({ a: "3\n" });
  assertEquals(await changed(box, "--staged"), ["modified a"]);
  assertStringIncludes((await box.ok("review diff --staged")).stdout, "-1\n+2\n");
});

scenario("a repository with no commit, and then its first", { a: "1\n", b: "2\n" }, async (box) => {
  box.git("init -q");
  assertEquals(await changed(box), ["added a", "added b"]);
  box.git("add a");
  assertEquals(await changed(box, "--staged"), ["added a"]);
  assertStringIncludes(await box.fails("review diff --branch"), "there is no commit yet");
  box.commit();
  assertEquals(await changed(box, "--commit HEAD"), ["added a", "added b"]);
});

for (const name of ["main", "trunk", "stable"]) {
  scenario(`--branch finds the default branch ${name}, from a detached head too`, { a: "1\n" }, async (box) => {
    box.git(`init -q -b ${name}`);
    box.commit();
    box.git("branch topic");
    box.write({ later: "on the default branch\n" });
    box.commit();
    box.git("checkout -q topic");
    box.write({ b: "committed\n" });
    box.commit();
    box.write({ c: "untracked\n" });
    assertEquals(await changed(box, "--branch"), ["added b", "added c"]);
    assertEquals(await changed(box, `--range ${name}...topic`), ["added b"]);
    assertEquals(await changed(box, `--range ${name}..topic`), ["added b", "deleted later"]);
    box.git("checkout -q --detach");
    box.git("branch -qD topic");
    assertEquals(await changed(box, "--branch"), ["added b", "added c"]);
  });
}

scenario("the remote's own default wins over a branch called main", { a: "1\n" }, async (box) => {
  box.commit();
  box.git("checkout -qb release");
  box.write({ b: "1\n" });
  box.commit();
  box.git("clone -q . ../clone");
  const inClone = { cwd: "../clone" };
  box.git("checkout -qb topic", inClone);
  box.write({ "../clone/c": "1\n" });
  assertEquals(await changed(box, "--branch", inClone), ["added c"]);
});

scenario("a worktree has its own change and its own scratch folder", { ...PROJECT, a: "1\n" }, async (box) => {
  box.commit();
  box.git("worktree add -q ../side -b side");
  box.write({ "../side/b": "1\n", "only-in-main": "1\n" });
  const { files, diff_file } = await box.json("review diff --save", { cwd: "../side" });
  assertEquals(files.map(({ path }) => path), ["b"]);
  assertMatch(diff_file, /\/side\/_bmad\/render\/_review\//);
  assertEquals(box.git("status --porcelain", { cwd: "../side" }), "?? b");
});

scenario("a nested repository with no commit is read too", { a: "1\n", "vendor/b": "1\n" }, async (box) => {
  box.git("init -q");
  box.git("init -q vendor");
  assertEquals(await changed(box), ["added a", "added vendor/b"]);
});

scenario("a ref or a path is never an option or a pattern", { "-p": "1\n", "[ab]": "1\n", a: "1\n" }, async (box) => {
  box.git("init -q");
  assertEquals(await changed(box, "-- -p [ab]"), ["added -p", "added [ab]"]);
  box.commit();
  for (const flag of ["--commit=--output=x", "--branch=--output=x", "--range=--output=x..HEAD"]) {
    assertStringIncludes(await box.fails(["review", "diff", flag]), 'Cannot use the ref "--output=x"');
  }
  assert(!box.exists("x"));
});

scenario("paths start at the working directory", { "src/a": "1\n", "src2/b": "1\n" }, async (box) => {
  box.git("init -q");
  assertEquals(await changed(box, ".", { cwd: "src" }), ["added src/a"]);
  assertEquals(await changed(box, "", { cwd: "src" }), ["added src/a", "added src2/b"]);
});

scenario("each way to fail has its own message", { a: "1\n" }, async (box) => {
  assertStringIncludes(await box.fails("review diff"), "is not in a git repository");
  box.commit();
  assertStringIncludes(await box.fails("review diff"), "the diff is empty");
  assertStringIncludes(await box.fails("review diff b"), "there is no b");
  assertStringIncludes(await box.fails("review diff --commit mian"), 'Did you mean "main"?');
  assertStringIncludes(await box.fails("review diff --branch"), "no default branch beside it");
  assertStringIncludes(await box.fails("review diff", { env: { PATH: box.home } }), "git: it is not on PATH");
  assertStringIncludes(await box.fails("review diff --patch a"), "it holds no unified diff");
  assertStringIncludes(await box.fails("review diff .."), "it is outside");
  assertStringIncludes(await box.fails("review diff --range main", { code: 2 }), "A..B");
  assertStringIncludes(await box.fails("review diff --staged --whole a", { code: 2 }), "--staged with --whole");
});

scenario(
  "the workflow's own files are left out unless asked for",
  { ...GARDEN, ...skill("bmad-help") },
  async (box) => {
    box.write(skill("our-own"));
    box.git("init -q");
    assertEquals(await changed(box), ["added .claude/skills/our-own/SKILL.md", "added src/garden.js"]);
    assertEquals(await changed(box, EPICS), [`added ${EPICS}`]);
    box.commit();
    box.write({ [BOARD]: "development_status:\n" });
    assertStringIncludes(await box.fails("review diff"), "only 1 file of the workflow's own changed");
    assertEquals(await changed(box, "--artifacts"), [`modified ${BOARD}`]);
  },
);

scenario("a project below the repository's top leaves out its own files too", GARDEN, async (box) => {
  box.git("init -q ..");
  assertEquals(await changed(box), ["added project/src/garden.js"]);
});

scenario("a legacy file does not garble its neighbours", { "é.txt": "café\n" }, async (box) => {
  box.write({ "old.txt": new Uint8Array([0x74, 0x68, 0xe9, 10]) });
  box.git("init -q");
  assertMatch((await box.ok("review diff")).stdout, /\+thé\n.*b\/é\.txt.*\+café\n/s);
});

scenario(
  "--whole needs no git",
  { ...PROJECT, "src/a.js": "one\ntwo", "src/b.png": new Uint8Array([0, 0, 1]) },
  async (box) => {
    const { files } = await box.json("review stats --whole src", { env: { PATH: box.home } });
    assertEquals(files.map(({ path, added, binary }) => [path, added, binary]), [["src/a.js", 2, false], [
      "src/b.png",
      0,
      true,
    ]]);
  },
);

scenario("--patch reads a file or standard input", async (box) => {
  const patch = "Subject: a mail\n\n--- a/x.c\t2026-01-02\n+++ b/x.c\t2026-01-03\n@@ -1 +1 @@\n-old\n+new\n-- \n2.39\n";
  box.write({ "fix.patch": patch });
  assertEquals(await changed(box, "--patch fix.patch"), ["modified x.c"]);
  const child = box.spawn("review diff --patch -", { stdin: "piped" });
  await new Blob([patch]).stream().pipeTo(child.stdin);
  assertEquals(text((await child.output()).stdout), patch.slice(patch.indexOf("---"), patch.indexOf("-- \n")));
});

scenario("--save adds chunks of whole files past 3,000 lines", PROJECT, async (box) => {
  box.write({ a: "a\n".repeat(1400), b: "b\n".repeat(1400) });
  box.git("init -q");
  assertEquals((await box.json("review diff --save")).chunks, []);
  box.write({ c: "c\n".repeat(1400) });
  const { diff_file, chunks, lines } = await box.json("review diff --save");
  assertEquals([lines, chunks.map(({ files }) => files)], [4218, [["a", "b"], ["c"]]]);
  assertEquals(chunks.map((chunk) => box.read(chunk.diff_file)).join(""), box.read(diff_file));
});

scenario("a range in a path's place is pointed to its flag", GARDEN, async (box) => {
  box.commit();
  assertStringIncludes(await box.fails("review diff main..HEAD"), "--range A..B");
});
