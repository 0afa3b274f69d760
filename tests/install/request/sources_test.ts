import { assert, assertEquals, assertMatch } from "@std/assert";
import { pathToFileURL } from "node:url";
import { drop, installed, lockOf, release, skillText, SOW, withSources } from "../fixtures.ts";

const GARDEN = { cwd: "../garden" };

withSources("the channel flags steer a module from git, and a major upgrade waits for --pin", async (box) => {
  const tag = (name) => {
    box.commit(name, GARDEN);
    box.git(`tag ${name}`, GARDEN);
  };
  const after = async (line) => {
    await box.ok(line);
    const { version, source } = lockOf(box).modules[1];
    return `${version} ${source.channel}`;
  };
  tag("v1.0.0");
  const sources = `../core,${pathToFileURL(box.path("../garden"))}`;
  assertEquals(await after(`install --tools claude-code --custom-source ${sources} --all-stable`), "v1.0.0 stable");
  tag("v1.1.0");
  release(box);
  tag("v2.0.0");
  assertMatch((await box.ok("update")).stderr, /--pin garden=v2\.0\.0/);
  assert(!box.read(SOW).includes("deeper"));
  assertEquals(await after("update --pin garden=v2.0.0"), "v2.0.0 pinned");
  assertMatch(box.read(SOW), /deeper/);
  assertEquals(await after("update --next garden"), "main next");
  assertEquals(await after("update --channel stable"), "v2.0.0 stable");
  assertMatch(
    box.read("_bmad/_config/manifest.yaml"),
    new RegExp(`channel: stable\\s+sha: "?${box.git("rev-parse HEAD", GARDEN)}`),
  );
});

installed(
  "a bundle of the project is reproducible, and installs the same files with no source and no git",
  async (box) => {
    const { sha256 } = await box.json("bundle --output ../all.tgz");
    assertEquals((await box.json("bundle --dry-run")).sha256, sha256);
    assert(!box.exists("troupe-bundle.tgz"));
    for (const source of ["../core", "../garden"]) drop(box, source);
    await box.ok("install --directory ../far --tools claude-code --custom-source ../all.tgz", {
      env: { PATH: undefined },
    });
    assertEquals(box.snapshot("../far/.claude"), box.snapshot(".claude"));
    assertMatch(await box.fails("bundle"), /is gone/);
  },
);

withSources(
  "a first install from a custom source leaves bmm out, and a later source adds to what is there",
  async (box) => {
    const codes = async (line) => (await box.json(line)).modules.map(({ code }) => code);
    assertEquals(await codes("install --tools codex --custom-source ../garden"), ["core", "garden"]);
    box.write({
      "../pond/module.yaml": "code: pond\n",
      "../pond/fill/SKILL.md": "---\nname: fill\ndescription: Fills.\n---\n",
    });
    assertEquals(await codes("update --custom-source ../pond"), ["core", "garden", "pond"]);
  },
);

withSources("a skill or plugin that happens to be named core or bmm does not replace that module", async (box) => {
  box.write({ "../lone/SKILL.md": skillText("core"), "../bmm/dig/SKILL.md": skillText("dig") });
  for (const source of ["../lone", "../bmm"]) {
    assertMatch(await box.fails(`install --tools codex --custom-source ${source}`), /take the place of the real/);
  }
  assertEquals(box.snapshot(), {});
});

installed("--modules chooses within a bundle, in an install and in a new bundle", async (box) => {
  const codes = ({ modules }) => modules.map(({ code }) => code);
  box.write({ "../pond/module.yaml": "code: pond\n", "../pond/fill/SKILL.md": skillText("fill") });
  await box.ok("bundle --custom-source ../pond --output ../all.tgz");
  const far = "install --directory ../far --tools codex --custom-source ../all.tgz";
  const chosen = await box.json(`${far} --modules pond`);
  assertEquals(codes(chosen), ["core", "pond"]);
  assertEquals(chosen.warnings, ["garden from ../all.tgz is left out. To have it, add it to --modules."]);
  assertEquals(codes(await box.json(`${far} --modules core`)), ["core"]);
  assertEquals(codes(await box.json(far)), ["core", "garden", "pond"]);
  assertEquals(codes(await box.json("bundle --custom-source ../all.tgz --modules pond --dry-run")), ["core", "pond"]);
});

installed("a source that --modules names nothing of is added, and a module that it drops is named", async (box) => {
  box.write({ "../pond/module.yaml": "code: pond\n", "../pond/fill/SKILL.md": skillText("fill") });
  const { modules, warnings } = await box.json("update --modules core --custom-source ../pond");
  assertEquals(modules.map(({ code }) => code), ["core", "pond"]);
  assertEquals(warnings, ["garden is removed, since --modules names the whole set. `troupe undo` brings it back."]);
  assertMatch(await box.fails("update --modules pond,pony"), /Did you mean "pond"\?.*--custom-source/);
});

installed("bundle writes over an earlier archive, and over nothing else", async (box) => {
  box.write({ "notes.md": "mine" });
  assertMatch(await box.fails("bundle --output notes.md"), /no \.tgz is in its place/);
  assertEquals(box.read("notes.md"), "mine");
  assertEquals((await box.json("bundle")).sha256, (await box.json("bundle")).sha256);
});
