import { assertEquals, assertMatch } from "@std/assert";
import { scenario } from "../../helpers/sandbox.ts";
import { HELP_HEADER, modulesOf, names, obtain, pair, refusal, sample, skillAt, under } from "../fixtures.ts";

const market = (...plugins) => ({
  ".claude-plugin/marketplace.json": JSON.stringify({
    plugins: plugins.map((plugin) => ({ name: "My Kit", source: "./", version: "2.0.0", ...plugin })),
  }),
});
const TWO = { ...market({ skills: ["./s/a", "./s/b-setup"] }), ...skillAt("s/a"), ...skillAt("s/b-setup") };

function finds(name, files, expected) {
  scenario(name, under("kit", files), async (box) => {
    assertEquals(
      Object.fromEntries((await modulesOf(box, "kit")).map((module) => [module.code, names(module)])),
      expected,
    );
  });
}

finds("the pair in the skills' common parent comes first", {
  ...TWO,
  ...skillAt("s/unlisted"),
  ...under("s", pair("parent")),
  ...under("s/b-setup/assets", pair("setup")),
}, { parent: ["a", "b-setup"] });

finds("then the pair in a setup skill", {
  ...TWO,
  ...under("s/a/assets", pair("own")),
  ...under("s/b-setup/assets", pair("setup")),
}, { setup: ["a", "b-setup"] });

finds("then a sole skill's own pair", {
  ...market({ skills: ["a"] }),
  ...skillAt("a"),
  ...under("a/assets", pair("own")),
}, { own: ["a"] });

finds("then one module for each skill with a pair", {
  ...market({ skills: ["a", "b"] }),
  ...skillAt("a"),
  ...skillAt("b"),
  ...under("a/assets", pair("one")),
  ...under("b/assets", pair("two")),
}, { one: ["a"], two: ["b"] });

finds("a definition further up beats a made-up one", { ...TWO, "module.yaml": "code: top" }, { top: ["a", "b-setup"] });

scenario(
  "at last a module is made up",
  under("kit", {
    ...market({ skills: ["x/bmad-plan-a-big-trip"] }),
    ...skillAt("x/bmad-plan-a-big-trip"),
  }),
  async (box) => {
    const [{ code, name, version, help, skills }] = await modulesOf(box, "kit");
    assertEquals([code, name, version, skills[0].path], ["my-kit", "My Kit", "2.0.0", "bmad-plan-a-big-trip"]);
    assertEquals(
      help,
      `${HELP_HEADER}my-kit,bmad-plan-a-big-trip,Plan A Big Trip,PAB,Use when testing.,activate,,anytime,,,false,,\n`,
    );
  },
);

finds("plugins that share a definition are one module", {
  ...TWO,
  ...market({ skills: ["s/a"] }, { name: "other", skills: ["s/a", "s/b-setup"] }),
  ...under("s", pair("both")),
}, { both: ["a", "b-setup"] });

finds("a plugin that lists no skills has those in its own folder", {
  ...market({ source: "./p" }),
  ...skillAt("p/skills/a"),
}, { "my-kit": ["a"] });
finds("bare skills are a module named after their source", { ...skillAt("a"), ...skillAt("b") }, { kit: ["a", "b"] });
finds("a source may be one skill", { "SKILL.md": skillAt("solo")["solo/SKILL.md"] }, { solo: ["solo"] });
finds("a source may hold modules side by side", { ...under("x", sample("x")), ...under("y", sample("y")) }, {
  x: ["x-one"],
  y: ["y-one"],
});

scenario(
  "a distribution's core and bmm take the place of ours, until they are given back",
  under("kit", {
    ...market({ skills: ["src/core-skills/core-one", "src/bmm-skills/bmm-one"] }),
    ...under("src/core-skills", sample("core")),
    ...under("src/bmm-skills", sample("bmm")),
    "removals.txt": "old\n",
  }),
  async (box) => {
    const { modules: recorded } = await obtain(box, { customSources: ["kit"] });
    assertEquals(recorded.map((module) => [names(module), module.removals]), [[["core-one"], ["old"]], [["bmm-one"], [
      "old",
    ]]]);
    const { modules } = await obtain(box, { codes: ["bmm"], recorded, customSources: ["embedded:bmm"] });
    assertEquals(modules.map(({ source }) => source.kind), ["folder", "embedded"]);
  },
);

scenario("listed paths that are missing or outside are left out, with a warning", {
  ...under("kit", { ...market({ skills: ["a", "gone", "../outside"] }, { source: { repo: "o/r" } }), ...skillAt("a") }),
  ...skillAt("outside"),
}, async (box) => {
  const { modules, warnings } = await obtain(box, { customSources: ["kit"] });
  assertEquals(names(modules[1]), ["a"]);
  assertMatch(warnings.join("\n"), /"gone" is left out.*\n.*"\.\.\/outside" is left out.*\n.*source is outside/);
});

scenario("skills that flatten onto one name, and broken JSON, are errors", {
  ...under("kit", { ...market({ skills: ["x/a", "y/a"] }), ...skillAt("x/a"), ...skillAt("y/a") }),
  "bad/.claude-plugin/marketplace.json": '{\n"plugins": [] ,}',
}, async (box) => {
  assertMatch(await refusal(modulesOf(box, "kit")), /has "a\/SKILL.md" twice/);
  assertMatch(await refusal(modulesOf(box, "bad")), /marketplace.json:2: Cannot parse JSON/);
});
