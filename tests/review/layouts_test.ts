import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { gitDiff, WORKING_TREE } from "../../src/git/diff.ts";
import { Repository } from "../../src/git/repository.ts";
import { sha256 } from "../../src/system/hash.ts";
import { PROJECT } from "../helpers/project.ts";
import { IS_WINDOWS, scenario } from "../helpers/sandbox.ts";
import { build, changed, edit, GARDEN } from "../stories/fixtures.ts";

const API = { cwd: "api" };

function nestedRepository(box, folder = "api") {
  box.write({ [`${folder}/pump.py`]: "on = 1\n", [`${folder}/old.py`]: "moved = 1\n" });
  box.commit("Start", { cwd: folder });
}

function submodule(box) {
  box.commit();
  nestedRepository(box, "../library");
  box.git("-c protocol.file.allow=always submodule add -q ../library api");
  box.commit();
}

const LAYOUTS = {
  "a submodule": submodule,
  "a submodule whose edits git is told to ignore": (box) => {
    submodule(box);
    box.git("config -f .gitmodules submodule.api.ignore all");
    box.commit();
  },
  "an untracked repository": (box) => {
    box.commit();
    nestedRepository(box);
  },
  "an ignored repository": (box) => {
    box.write({ ".gitignore": "api/\n" });
    box.commit();
    nestedRepository(box);
  },
  "a repository below a root that is none": (box) => {
    nestedRepository(box);
    nestedRepository(box, "apps/web");
  },
};

for (const [name, arrange] of Object.entries(LAYOUTS)) {
  scenario(`code in ${name} is reviewed, before and after its commit`, GARDEN, async (box) => {
    arrange(box);
    await build(box, "1.1", { "api/pump.py": "on = 2\n", "api/new.py": "new = 1\n" });
    const reviewed = async () => (await box.json("review diff --story 1.1")).reviewed;
    assertEquals(await changed(box, "--uncommitted"), ["added api/new.py", "modified api/pump.py"]);
    assertEquals(await changed(box, "api/pump.py"), ["modified api/pump.py"]);
    assertEquals(await reviewed(), "yes");
    box.commit("Pump", API);
    assertStringIncludes((await box.ok("review diff --story 1.1")).stdout, "-on = 1\n+on = 2\n");
    assertEquals(await reviewed(), "yes");
    box.git("mv old.py moved.py", API);
    assertEquals((await box.json("review diff --story 1.1")).files[0].from, "api/old.py");
    assertEquals(await reviewed(), "changed-since");
  });
}

scenario("a commit that moves a submodule shows its code, or says why not", GARDEN, async (box) => {
  submodule(box);
  box.write({ "api/pump.py": "on = 2\n" });
  box.commit("Pump", API);
  box.commit();
  assertEquals(await changed(box, "--commit HEAD"), ["modified api/pump.py"]);
  box.git("submodule deinit -q -f api");
  assertMatch((await box.ok("review diff --commit HEAD")).stderr, /submodule api is left out: it is not checked out/);
});

scenario("a worktree below the project is named, and is not its code", GARDEN, async (box) => {
  box.commit();
  box.git("worktree add -q side");
  box.write({ "side/theirs.js": "1;\n", "mine.js": "1;\n" });
  assertEquals(await changed(box), ["added mine.js"]);
  assertStringIncludes((await box.ok("review diff")).stderr, "side is left out");
});

scenario("a hash of the first release still verifies, and its blind spot is named", GARDEN, async (box) => {
  submodule(box);
  const path = await build(box, "1.1", { "src/water.js": "1;\n", "api/pump.py": "on = 2\n", "yarn.lock": "a\n" });
  const plain = gitDiff(Repository.at(box.root), "HEAD", WORKING_TREE).filter((file) => !file.path.startsWith("_bmad"));
  const hash = sha256(JSON.stringify(plain.map((file) => [file.path, null, [file.added, file.removed]]))).slice(0, 16);
  edit(box, path, (text) => text.replace(/^reviewed_diff:.*/m, `reviewed_diff: '${hash}'`));
  const { reviewed, warnings } = await box.json("review diff --story 1.1");
  assertEquals(reviewed, "yes");
  assertMatch(warnings[0], /saw no code in submodules/);
  box.write({ "src/water.js": "2;\n" });
  assertEquals((await box.json("review diff --story 1.1")).reviewed, "changed-since");
});

scenario("another project's documents are not code, wherever it keeps them", GARDEN, async (box) => {
  box.write({ "shop/_bmad/config.toml": '[core]\noutput_folder = "plans"\n', "broken/_bmad/config.toml": "[" });
  box.commit();
  box.write({ "shop/plans/prd.md": "x\n", "shop/cart.js": "1;\n", "broken/_bmad-output/prd.md": "x\n" });
  assertEquals(await changed(box), ["added shop/cart.js"]);
  assertStringIncludes((await box.ok("review stats")).stdout, "shop/plans/prd.md");
});

scenario("the user's text=auto applies", { "a.txt": "1\r\n2\r\n" }, async (box) => {
  box.write({ "../home/.config/git/attributes": "* text=auto\n" });
  box.commit();
  box.write({ "a.txt": "1\r\nthree\r\n" });
  assertEquals((await box.json("review stats")).lines_added, 1);
});

scenario("git's reason for refusing a repository is passed on", { a: "1\n" }, async (box) => {
  box.commit();
  const said = await box.fails("review diff", { env: { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" } });
  assertMatch(said, /dubious ownership.*safe\.directory/s);
});

scenario({ name: "a link is shown by its target's name", ignore: IS_WINDOWS }, PROJECT, async (box) => {
  box.write({ "../home/key": "secret\n", "src/a": "1\n" });
  Deno.symlinkSync("../../home/key", box.path("src/file"));
  Deno.symlinkSync("../../home", box.path("src/folder"));
  box.git("init -q");
  for (const flags of ["", "--whole src", "--whole src/file src/folder"]) {
    const { stdout } = await box.ok(`review diff ${flags}`);
    assertMatch(stdout, /120000.*\+\.\.\/\.\.\/home\/key\n.*120000.*\+\.\.\/\.\.\/home\n/s);
    assert(!stdout.includes("secret"));
  }
});

scenario("a story with no file is audited against the epics", GARDEN, async (box) => {
  box.commit();
  box.write({ "src/water.js": "1;\n" });
  const { stdout } = await box.ok("review diff --story 1.2 --uncommitted --save");
  assertMatch(
    stdout,
    /Criteria: +\S+epics\.md:13\nFindings: +\S+findings-1-2-skip-rainy-days\.md\nTo close it: .*review record/,
  );
  const { findings_file } = await box.json("review stats --story 1.2 --uncommitted");
  box.write({ [findings_file]: "- [ ] [Review][Patch] High: leaks\n" });
  assertEquals((await box.json("review stats --story 1.2 --uncommitted")).spec, null);
});

scenario("a missing context document and an unchanged path are warned of", GARDEN, async (box) => {
  box.write({ "docs/rules.md": "x\n", "docs/kept.md": "x\n" });
  box.commit();
  const path = await build(box, "1.1", { "src/water.js": "1;\n" });
  await box.ok(["spec", "set", path, "done", "--context", "docs/rules.md", "--context", "docs/kept.md"]);
  Deno.removeSync(box.path("docs/rules.md"));
  assertEquals((await box.json("review diff --story 1.1 src/water.js src/garden.js")).warnings, [
    "There is no change in src/garden.js; --whole reviews files as they stand",
    "The context document {project-root}/docs/rules.md is missing",
  ]);
});
