import { assertEquals } from "@std/assert";
import { TEXT_ARGUMENTS, TEXT_FLAGS } from "../../src/authoring/checks/quoting.ts";
import { RULES } from "../../src/authoring/rules.ts";
import { COMMANDS } from "../../src/cli/table.ts";
import { scenario } from "../helpers/sandbox.ts";
import { agent, findings, HEADER, HOOKS, manifest, row, source } from "./fixtures.ts";

const skill = (text) => ({ "SKILL.md": text });
const described = (text) => skill(`---\nname: x\ndescription: ${text}\n---\nBegin.\n`);
const flow = (text, files = {}) => ({ "workflow.md": text, ...files });
const fields = (text, files = {}) => ({ "customize.toml": `[workflow]\n${HOOKS}${text}`, ...files });
const persona = (text) => ({ "customize.toml": `[agent]\ntitle = "T"\n${HOOKS}${text}` });
const steps = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`steps/step-${n + 10}-a.md`, "A"]));

/** What is wrong with the skill `x`, its files, and all that must be found. */
const SKILLS = [
  ["no front matter", skill("Begin.\n"), "SKILL-02 SKILL.md:1", "SKILL-03 SKILL.md:1"],
  ["capitals", skill(manifest("X")), "SKILL-04 SKILL.md:2", "SKILL-05 SKILL.md:2"],
  ["two hyphens", skill(manifest("a--b")), "SKILL-04 SKILL.md:2", "SKILL-05 SKILL.md:2"],
  ["a long name", skill(manifest("a".repeat(65))), "SKILL-04 SKILL.md:2", "SKILL-05 SKILL.md:2"],
  ["a name that no install takes", skill(manifest("café")), "PATH-07 SKILL.md:2", "SKILL-05 SKILL.md:2"],
  ["no trigger", described("Does it."), "SKILL-06 SKILL.md:3"],
  ["a long description", described("Use when " + "a".repeat(1016)), "SPEC-02 SKILL.md:3", "SKILL-06 SKILL.md:3"],
  ["no body", skill(manifest("x", "", " \n")), "SKILL-07 SKILL.md:4"],
  ["a copy of another", flow("A", skill(manifest("x", "", "troupe activate y\n"))), "SKILL-08 SKILL.md:5"],
  ["a tool's own field", skill(manifest("x", "argument-hint: a\n")), "SPEC-01 SKILL.md:4"],
  [
    "wrong types",
    skill(manifest("x", "compatibility: [a]\nmetadata: b\n")),
    "SPEC-02 SKILL.md:4",
    "SPEC-02 SKILL.md:5",
  ],
  ["a byte-order mark", skill(`\uFEFF${manifest("x")}`), "SPEC-03 SKILL.md:1"],
  ["bad YAML", described("a: b"), "PARSE-01 SKILL.md:3"],
  ["bad TOML", flow("{workflow.a}", fields("a = b\n")), "PARSE-01 customize.toml:6"],
  ["a second identity", flow("---\nname: a\ndescription: b\n---\n"), "WF-01 workflow.md:2", "WF-02 workflow.md:3"],
  ["a named step", { "steps/one.md": "---\nname: a\n---\n" }, "STEP-01 steps/one.md", "STEP-06 steps/one.md:2"],
  ["one step", { "step-01-a.md": "A" }, "STEP-07 ."],
  ["eleven steps", steps(11), "STEP-07 steps"],
  ["an estimate", flow("A\nThis takes 5 minutes."), "SEQ-02 workflow.md:2"],
  [
    "free text in double quotes",
    flow([
      'Run `troupe review defer --dry-run "{finding}"',
      '--from="story {story}"`.',
      "```sh",
      'troupe doc mark "{prd}" \\',
      '  --set why="THE REASON"',
      'troupe doc section "{prd}" "<heading>"',
      'git commit -m "{message}"',
      "```",
    ].join("\n")),
    ...[1, 2, 5, 6, 7].map((n) => `SHELL-01 workflow.md:${n}`),
  ],
  ["installed_path", { "workflow.yaml": "installed_path: ." }, "PATH-02 workflow.yaml:1"],
  ["home paths", flow("/Users/ada/a\nC:\\Users\\ada\\a"), "PATH-06 workflow.md:1", "PATH-06 workflow.md:2"],
  ["a token in a template", flow("A", { "a-template.md": "\n{{.nope}}" }), "TPL-01 a-template.md:2"],
  ["a marker", flow("`a` {if-memory}"), "TPL-02 workflow.md:1"],
  [
    "unknown values",
    flow("{{.nope}}\n{{config.core.no}}\n{workflow.no}"),
    ...[1, 2, 3].map((n) => `REF-01 workflow.md:${n}`),
  ],
  ["a token in SKILL.md", flow("A", skill(manifest("x", "", "{{.user_name}}"))), "REF-01 SKILL.md:5"],
  [
    "missing files",
    flow("[[bmad-snapshot:a.md]]\n[b](b.md)\nRead `./c.md`.\n{skill-root}/d.csv."),
    ...[1, 2, 3, 4].map((n) => `REF-02 workflow.md:${n}`),
  ],
  ["a missing default", flow("{workflow.a}", fields('a = "{skill-root}/a.md"')), "REF-02 customize.toml:6"],
  ["a fixed template", fields("", { "a-template.md": "A" }), "CUSTOM-01 a-template.md"],
  ["no hooks", { "customize.toml": "[workflow]\n" }, "CUSTOM-02 customize.toml:1"],
  ["switches", flow("aa bb cc", fields("aa = true\nbb = true\ncc = false\n")), "CUSTOM-03 customize.toml:6"],
  ["a workflow's icon", fields('icon = "x"\n'), "CUSTOM-04 customize.toml:6"],
  ["no identity", flow("{workflow.l}", fields("[[workflow.l]]\na = 1\n")), "CUSTOM-05 customize.toml:6"],
  ["a repeated id", flow("{workflow.l}", fields('l = [{id="a"},\n{id="a"}]\n')), "CUSTOM-05 customize.toml:7"],
  ["an unused field", fields('spare = ""\n'), "CUSTOM-06 customize.toml:6"],
  ["two personas", persona('agent_type = "memory"\nrole = "R"\n'), "CUSTOM-07 customize.toml:8"],
  [
    "no title",
    { "customize.toml": '[agent]\nagent_type = "a"' },
    "AGENT-01 customize.toml:1",
    "AGENT-01 customize.toml:2",
  ],
  ["an item with no action", persona('menu = [{code="A", description="B"}]'), "AGENT-02 customize.toml:7"],
  ["an unknown skill", persona('menu = [{code="A", description="B", skill="bmad-hlep"}]'), "REF-04 customize.toml:7"],

  ["every field of the specification", skill(manifest("x", "license: MIT\nallowed-tools: Read\nmetadata:\n  a: b\n"))],
  ["a deprecated skill", described("Deprecated, and forwards.")],
  ["CRLF", skill(manifest("x").replaceAll("\n", "\r\n"))],
  ["ten steps and a branch", { ...steps(10), "steps/step-10b-a.md": "A", "step-oneshot.md": "A" }],
  ["known values", flow("{{.user_name}} {{.sprint_status}} {{config.modules.bmm.planning_artifacts}} {topic}")],
  ["text in single quotes", flow(`\`troupe spec new 'a "{b}"' --template "{path}"\` and "{c}"`)],
  ["fixed text in double quotes", flow('`troupe doc section "{prd}" "UX and API"`')],
  ["a Go template", { "docker.md": "`docker ps --format {{.Names}}`" }],
  ["fenced examples", flow("```\ninstalled_path ~5 min [a](no.md) /home/ada/x {if-a}\n```\n`{if-a}…{/if-a}`")],
  ["example paths", flow("Read bare paths (e.g. `references/guide.md`).\n[a]({b}.md) https://a.example/home/b/c")],
  ["links that hold", flow("[a](a%20b.md#top) [up](#top) [web](https://a.example)", { "a b.md": "A" })],
  ["seeds", { "assets/seed.md": "---\nname: a\n---\n{if-a} [a](no.md)" }],
  ["a menu prompt", { "draw.md": "---\nname: draw\nmenu-code: DR\n---\n" }],
  ["an agent with only a menu", {
    "customize.toml": '[agent]\ntitle = "T"\nmenu = [{code="A", description="B", prompt="C"}]\n',
  }],
  ["an agent with no overrides", { "customize.toml": '[agent]\nname = ""\ntitle = "T"\n' }],
];

const ROSTER = 'agents:\n  - code: rosa\n    name: Rosa\n    title: Release Manager\n    icon: "🚦"\n';
const module = (yaml, csv = "", files = {}) => ({
  "x/module.yaml": `code: acme\nname: Acme\n${yaml}`,
  "x/module-help.csv": HEADER + csv,
  ...files,
});

const MODULES = [
  ["a folder with no SKILL.md", { "x/notes.txt": "" }, "SKILL-01 SKILL.md"],
  ["a skill that lost its SKILL.md", module("", row("a", "A"), { "x/a/customize.toml": "" }), "SKILL-01 SKILL.md"],
  ["no code", { ...module(""), "x/module.yaml": "name: A\n" }, "MODULE-01 module.yaml"],
  ["an unknown key in a default", module('a:\n  prompt: A\n  default: "{nope}"\n'), "MODULE-01 module.yaml:3"],
  ["twins", module("", row("a", "A"), { ...source("x/a"), ...source("x/b/a") }), "MODULE-02 b/a"],
  ["an unlisted agent", module("", "", agent("x/rosa")), "ROSTER-01 module.yaml:1"],
  ["an unlisted older agent", module("", "", source("x/acme-agent-old")), "ROSTER-01 module.yaml:1"],
  ["a listed ghost", module(ROSTER), "ROSTER-02 module.yaml:4"],
  ["drift", module(ROSTER.replace("Release", "Old"), "", agent("x/rosa")), "ROSTER-03 module.yaml:6"],
  ["no catalogue", { "x/module.yaml": "code: acme\nname: Acme\n" }, "HELP-01 module-help.csv"],
  ["an old header", { ...module(""), "x/module-help.csv": "module,phase,name\n" }, "HELP-01 module-help.csv:1"],
  ["a missing cell", module("", row("bmad-help", "A", ",anytime,,,false,,")), "HELP-01 module-help.csv:2"],
  ["no row", module("", "", source("x/bmad-agent-builder")), "HELP-02 module-help.csv"],
  ["one code twice", module("", row("bmad-help", "A") + row("bmad-help", "a")), "HELP-03 module-help.csv:3"],
  ["an unknown successor", module("", row("bmad-help", "A", ",,1-a,,no:go,false,,")), "REF-04 module-help.csv:2"],
  ["a roster that agrees", module(ROSTER, row("_meta", ""), agent("x/rosa"))],
  ["a column of the author's own", {
    ...module(""),
    "x/module-help.csv": HEADER.replace("\n", ",notes\n") + row("bmad-help", "A", ",,anytime,,,false,,,Mine"),
  }],
  [
    "a name in another Unicode form",
    module(ROSTER.replace("Rosa", "Zoe\u0301"), "", agent("x/rosa", 'name="Zoé"\ntitle="Release Manager"')),
  ],
  ["an unread setting", module("zz:\n  prompt: A\n", row("b", "B"), source("x/b")), "MODULE-03 module.yaml:3"],
  ["a skill in the next folder", {
    ...source("x", persona('menu = [{code="A", description="B", skill="y"}]')),
    ...source("y"),
  }],
  ["its own setting", module("a:\n  prompt: A\n", row("b", "B"), source("x/b", flow("{{.a}}")))],
];

for (const [name, files, ...expected] of [...SKILLS.map((one) => one.with(1, source("x", one[1]))), ...MODULES]) {
  scenario(`validate ${expected.length ? "finds" : "accepts"} ${name}`, files, async (box) => {
    assertEquals(await findings(box, "x"), expected);
  });
}

scenario("a file that cannot be read does not hide the other findings", source("x", flow("{{.no}}")), async (box) => {
  box.write({ "x/big.md": "" });
  Deno.truncateSync(box.path("x/big.md"), 33 * 1024 * 1024);
  assertEquals(await findings(box, "x"), ["REF-01 workflow.md:1", "READ-ERR big.md"]);
});

Deno.test("every rule has a case here, and a row in the manual", () => {
  const cases = Deno.readTextFileSync(import.meta.filename);
  const manual = Deno.readTextFileSync(new URL("../../docs/authoring.md", import.meta.url));
  const rows = manual.split("\n").map((line) => line.split("|").map((cell) => cell.trim()));
  const documented = (id) => rows.some(([, rule, severity]) => rule === id && severity === RULES[id][0].toLowerCase());
  assertEquals(Object.keys(RULES).filter((id) => !cases.includes(`${id} `) || !documented(id)), []);
});

Deno.test("the rule on quotes knows all the free text of the command table", () => {
  const positions = COMMANDS.map(({ name, args = [] }) => [name, args.findIndex(({ freeText }) => freeText)]);
  assertEquals(new Map(positions.filter(([, position]) => position >= 0)), TEXT_ARGUMENTS);
  const flags = COMMANDS.flatMap(({ flags = [] }) => flags).filter(({ freeText }) => freeText);
  assertEquals(flags.filter(({ name }) => !TEXT_FLAGS.has(name)), []);
});
