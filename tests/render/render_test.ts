import { assertEquals, assertFalse, assertStringIncludes } from "@std/assert";
import { toPosix } from "../../src/fs/paths.ts";
import { PROJECT, skill } from "../helpers/project.ts";
import { IS_WINDOWS, scenario, text } from "../helpers/sandbox.ts";
import { SKILLS } from "../helpers/skills.ts";

const OUT = "_bmad/render/s";
const project = (markdown, fields = "", more = {}) => ({
  ...PROJECT,
  ...skill("s", { "workflow.md": markdown, "customize.toml": `[workflow]\n${fields}`, "a/b.md": "b", "c.csv": "" }),
  ...more,
});

for (
  const [name, files, expected] of [
    [
      "central values",
      project("{{.user_name}} {{config.modules.bmm.project_knowledge}} {{.deferred_work_file}}"),
      "Ada R/docs R/_bmad-output/implementation-artifacts/deferred-work.md",
    ],
    ["what is left for the model", project("{project-root} {x} {{x}}\r\n"), "{project-root} {x} {{x}}\r\n"],
    [
      "siblings",
      project("[[bmad-snapshot:a/b.md]] [[bmad-snapshot:c.csv]]"),
      `R/${OUT}/a/b.md R/.claude/skills/s/c.csv`,
    ],
    [
      "roots in a value",
      project("{workflow.x}", 'x = "{project-root} {skill-root}/a/b.md {skill-root}/c.csv"'),
      `R R/${OUT}/a/b.md R/.claude/skills/s/c.csv`,
    ],
    [
      "inserted text, only once",
      project("{workflow.x}", "x = '{{.user_name}} {workflow.x} $& $1'"),
      "{{.user_name}} {workflow.x} $& $1",
    ],
    ["lists", project("{workflow.x}|{workflow.y}", 'x = ["a", "b\\nc"]\ny = []'), "- a\n- b\n  c|_None._"],
    [
      "review layers",
      project(
        "{workflow.x}",
        'x = [{ id = "a", name = "A", when = "big", instruction = "Look." }, { id = "b", instruction = "" }]',
      ),
      "#### A (`a`)\n\nRun only when: big\n\nLook.",
    ],
    [
      "the skill's own module before core",
      project("{{.user_name}} {{.only}}", "", {
        "_bmad/_config/skill-manifest.csv": 'canonicalId,name,description,module,path\n"s","s","","tea",""\n',
        "_bmad/custom/config.toml": '[modules.tea]\nuser_name = "Tea"\n[modules.cis]\nonly = true\n',
      }),
      "Tea true",
    ],
  ]
) {
  scenario(`renders ${name}`, files, async (box) => {
    const root = toPosix(box.root);
    assertEquals((await box.ok("render --skill s")).stdout, `read and follow ${root}/${OUT}/workflow.md\n`);
    assertEquals(box.read(`${OUT}/workflow.md`).replaceAll(root, "R"), expected);
  });
}

for (
  const [name, files, said] of [
    ["an unknown value", project("\n{{.user_nmae}}"), "workflow.md:2: Cannot fill {{.user_nmae}}"],
    [
      "an ambiguous value",
      project("{{.k}}", "", { "_bmad/custom/config.toml": "[modules]\na.k = 1\nb.k = 2" }),
      "a and b",
    ],
    ["a sibling outside the skill", project("[[bmad-snapshot:../x.md]]"), "no such file"],
    ["a token in a template", project("", "", skill("s", { "x-template.md": "{{.user_name}}" })), "x-template.md:1"],
    ["broken TOML", project("", "", { "_bmad/custom/s.toml": "\n[workflow" }), "s.toml:2"],
  ]
) {
  scenario(`${name} halts, and writes nothing`, files, async (box) => {
    const { code, stdout, stderr } = await box.run("render --skill s");
    assertEquals([code, stdout.slice(0, 6), stderr], [1, "HALT: ", ""]);
    assertStringIncludes(stdout, said);
    assertFalse(box.exists("_bmad/render"));
  });
}

scenario("--lenient leaves an unknown value empty, with a warning", project("<{{.nope}}>"), async (box) => {
  assertStringIncludes((await box.ok("render --skill s --lenient")).stderr, "{{.nope}}");
  assertEquals(box.read(`${OUT}/workflow.md`), "<>");
});

scenario("a second render writes nothing; damage and strays are rebuilt", project("text"), async (box) => {
  await box.ok("render --skill s");
  const [clean, { ino }] = [box.snapshot(), Deno.statSync(`${OUT}/workflow.md`)];
  await box.ok("render --skill s");
  assertEquals(Deno.statSync(`${OUT}/workflow.md`).ino, ino);

  for (const damage of [{ [`${OUT}/a/b.md`]: "cut" }, { [`${OUT}/stray/x`]: "" }]) {
    box.write(damage);
    await box.ok("render --skill s");
    assertEquals(box.snapshot(), clean);
  }
  for (const folder of [OUT, "_bmad/render"]) {
    Deno.removeSync(folder, { recursive: true });
    box.write({ [folder]: "a file where the folder was" });
    await box.ok("render --skill s");
    assertEquals(box.snapshot(), clean);
  }
});

const MINE = project("text", "", { "mine/s/x": "kept" });

scenario({ name: "a link in place of _bmad/render is refused", ignore: IS_WINDOWS }, MINE, async (box) => {
  Deno.symlinkSync(box.path("mine"), "_bmad/render");
  assertStringIncludes(await box.fails("render --skill s"), "it is a link");
  assertEquals(box.snapshot("mine"), { "s/x": "kept" });
});

scenario({ name: "a link in place of the output is never followed", ignore: IS_WINDOWS }, MINE, async (box) => {
  Deno.mkdirSync("_bmad/render");
  Deno.symlinkSync(box.path("mine"), OUT);
  await box.ok("render --skill s");
  assertEquals(box.snapshot("mine"), { "s/x": "kept" });
});

scenario("renders at once all succeed, and leave one whole copy", SKILLS, async (box) => {
  const runs = await Promise.all(Array.from({ length: 6 }, () => box.spawn("render --skill sow").output()));
  assertEquals(runs.map(({ code, stderr }) => [code, text(stderr)]), Array(6).fill([0, ""]));
  assertEquals(Object.keys(box.snapshot("_bmad/render")), [
    ".gitignore",
    "sow/plan-template.md",
    "sow/step-02.md",
    "sow/workflow.md",
  ]);
});
