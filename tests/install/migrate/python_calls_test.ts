import { assert, assertEquals, assertMatch } from "@std/assert";
import { parseToml } from "../../../src/formats/toml/parse.ts";
import { toValue } from "../../../src/formats/tree.ts";
import { replaceCompatCommand, replacePythonCalls } from "../../../src/install/migrate/python_calls.ts";
import { installedBytes } from "../../../src/install/plan/rewrite_commands.ts";
import { property } from "../../helpers/random.ts";
import { text } from "../../helpers/sandbox.ts";
import { INSTALL, skillText, SOW, withSources } from "../fixtures.ts";

const P = "{project-root}/_bmad/scripts";
const RETRO = { skill: "bmad-retrospective", files: ["scripts/sprint_status.py", "scripts/own.py"], edited: [] };

const CALLS = [
  [`\`python3 ${P}/resolve_config.py --key a\``, "`T compat resolve_config --key a`"],
  [`uv run --no-cache "${P}/render_skill.py" --skill "s"`, 'T compat render_skill --skill "s"'],
  [`uv run --python 3.11 '${P}/memlog.py' init`, "T compat memlog init"],
  [`uv run --quiet -- python -u ./_bmad/scripts/memlog.py init`, "T compat memlog init"],
  [`x=$(/usr/bin/python3.12 "{project-root}"/_bmad/scripts/memlog.py set)`, "x=$(T compat memlog set)"],
  ["py -3 {project-root}\\_bmad\\scripts\\memlog.py init", "T compat memlog init"],
  [`uv run \\\r\n  ${P}/memlog.py append \\\r\n  --text x`, "T compat memlog append \\\r\n  --text x"],
  [`\`uv run\n${P}/memlog.py\` with a type`, "`T compat memlog` with a type"],
  ["uv run {skill-root}/scripts/sprint_status.py update", "T compat sprint_status update"],
  ["`uv run scripts/sprint_status.py update`", "`T compat sprint_status update`"],
  [
    "one `memlog.py append` each, by `sprint_status.py`",
    "one `T compat memlog append` each, by `T compat sprint_status`",
  ],
  ["```\n  memlog.py append --text x\n```", "```\n  T compat memlog append --text x\n```"],
];

const OTHERS = [
  "uv run scripts/own.py",
  "uv run scripts/memlog.py init",
  "uv run {project-root}/tools/memlog.py init",
  `uv run ${P}/sprint_status.py`,
  `uv run ${P}/my_memlog.py, uv run ${P}/memlog.py.bak, uv run ${P}/memlog.pyc`,
  "The file `scripts/sprint_status.py`; `cat memlog.py -n`",
  "memlog.py keeps the log.",
];

Deno.test("a helper's call is rewired in each spelling, and nothing else is", () => {
  for (const [call, wanted] of CALLS) assertEquals(replacePythonCalls(call, "T", RETRO), wanted);
  for (const other of OTHERS) assertEquals(replacePythonCalls(other, "T", RETRO), other);
});

Deno.test("a script that only shares a helper's name, or has been edited, is left to run", () => {
  const call = "`uv run {skill-root}/scripts/sprint_status.py update`";
  assertEquals(replacePythonCalls(call, "T", { ...RETRO, skill: "tally" }), call);
  assertEquals(replacePythonCalls(call, "T", { ...RETRO, edited: ["scripts/sprint_status.py"] }), call);
  assertEquals(
    replacePythonCalls("`memlog.py add`", "T", { ...RETRO, files: ["scripts/memlog.py"] }),
    "`memlog.py add`",
  );
  const entry = (skill) =>
    replacePythonCalls("uv run {skill-root}/render.py", "T", { skill, files: ["render.py"], edited: [] });
  assertEquals(entry("bmad-quick-dev"), 'T compat render --skill "{skill-root}"');
  assertEquals(entry("draw-chart"), "uv run {skill-root}/render.py");
});

property("rewiring keeps the text around a call, is done once, and can take another command", 300, (random) => {
  const pairs = random.list(1, 4, () => [random.pick(CALLS), `${random.text()} ;\n`]);
  const joined = (side) => pairs.map(([call, rest]) => `${call[side]} ${rest}`).join("");
  const command = `x${random.text()}x`;
  assertEquals(replacePythonCalls(joined(0), "T", RETRO), joined(1));
  assertEquals(replacePythonCalls(joined(1), "T", RETRO), joined(1));
  assertEquals(replaceCompatCommand(joined(1), "T", command), replacePythonCalls(joined(0), command, RETRO));
});

Deno.test("a call in a TOML string is rewired, whatever quotes the command has", () => {
  const bytes = new TextEncoder().encode(
    `a = "Run \`uv run \\"${P}/memlog.py\\" set\`"\nb = ['python3 ${P}/memlog.py']\n`,
  );
  const rewrite = { command: `'a "b"'`, scripts: RETRO };
  assertEquals(toValue(parseToml(text(installedBytes({ path: "customize.toml", bytes, origin: "" }, rewrite)), "")), {
    a: `Run \`'a "b"' compat memlog set\``,
    b: [`'a "b"' compat memlog`],
  });
});

withSources("a module from a source is rewired with the command, and again by an update", async (box) => {
  const calling = (helper) => skillText("sow", `Run \`uv run ${P}/${helper}.py -h\` and \`python3 scripts/dig.py\`.`);
  box.write({
    "../garden/sow/SKILL.md": calling("memlog"),
    "../garden/sow/scripts/dig.py": 'RESOLVER = "resolve_config.py"\n',
    "../garden/steps/one.md": `python3 ${P}/memlog.py init\n`,
  });
  assertMatch((await box.ok(`${INSTALL} --command ./t`)).stderr, /Python is still needed by sow\./);
  assertMatch(box.read(SOW), /Run `\.\/t compat memlog -h` and `python3 scripts\/dig\.py`/);
  assertEquals(box.read("_bmad/garden/steps/one.md"), "./t compat memlog init\n");
  assertEquals(Object.keys(box.snapshot("_bmad/scripts")), ["resolve_config.py"]);

  box.write({ "../garden/sow/SKILL.md": calling("resolve_config") });
  await box.ok("update --command troupe");
  assertMatch(box.read(SOW), /`troupe compat resolve_config -h`/);
  assert(box.read("_bmad/scripts/resolve_config.py").includes('"troupe compat resolve_config "'));
  assertEquals((await box.json("doctor")).findings.map(({ message }) => message), [
    "sow needs Python for scripts/dig.py",
  ]);
});

Deno.test("a skill's own helper is rewired in that skill alone, and not once it or a resolver that it runs is edited", () => {
  const helpers = {
    "advanced-elicitation": "pick_methods",
    "brainstorming": "brain",
    "architecture": "lint_spine",
    "review": "word_metrics",
    "party-mode": "resolve_party",
    "forge-idea": "resolve_personas",
    "deep-recon": "recon_kit",
  };
  for (const [name, helper] of Object.entries(helpers)) {
    const script = `scripts/${helper}.py`;
    const [call, rewired] = [`uv run {skill-root}/${script} -h`, `T compat ${helper} -h`];
    const rewire = (context) =>
      replacePythonCalls(call, "T", { skill: `bmad-${name}`, files: [script], edited: [], ...context });
    assertEquals([rewire({}), rewire({ skill: "other" }), rewire({ edited: [script] })], [rewired, call, call]);
    assertEquals(
      rewire({ edited: ["_bmad/scripts/resolve_config.py"] }),
      helper.startsWith("resolve") ? call : rewired,
    );
  }
});
