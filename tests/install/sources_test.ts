import { assert, assertEquals, assertMatch } from "@std/assert";
import { pathToFileURL } from "node:url";
import { drop, installed, lockOf, release, skillText, SOW, withSources } from "./fixtures.ts";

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
