import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { addRow, parseCatalogue, replaceRow } from "../../src/authoring/catalogue.ts";
import { findDrift, mendRoster, rosterOf } from "../../src/authoring/roster.ts";
import { HELP_COLUMNS } from "../../src/formats/help_catalogue.ts";
import { parseYaml } from "../../src/formats/yaml.ts";
import { parseDefinition } from "../../src/modules/definition.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";
import { agent, findings, HEADER, row, source } from "./fixtures.ts";

const YAML = `# Ours.
code: acme
name: Acme
agents: # The cast.
  # First.
  - code: rosa
    title: 'Old' # Agreed in May.
    team: ops
    description: >-
      Written
      by hand.
  - code: gone
    # Left in June.
    title: Gone

# Last.
module_version: 1.10
`;
const CSV = `${HEADER}# Ours.\n${row("rosa", "PN")}${row("gone", "G")}${row("bmad-help", "H")}`;
const ACME = {
  "m/module.yaml": YAML,
  "m/module-help.csv": CSV,
  ...agent("m/rosa"),
  ...source("m/acme-agent-old-hand"),
  ...source("m/acme-plan-notes"),
};

scenario("sync fills the roster and the catalogue, and keeps all else", ACME, async (box) => {
  await box.ok("module sync m --prune");
  const expected = YAML.replace("'Old'", "'Release Manager'").replace(
    "  - code: gone\n    # Left in June.\n    title: Gone\n",
    `    name: Rosa
    icon: 🚦
    # Left in June.
  - code: acme-agent-old-hand
    name: ""
    title: Old Hand
    icon: ""
    description: A sample. Use when testing.
`,
  );
  assertEquals(box.read("m/module.yaml"), expected);
  assertEquals(
    box.read("m/module-help.csv"),
    CSV.replace(row("gone", "G"), "") + "acme,acme-agent-old-hand,Old Hand,OH,A sample.,,,anytime,,,false,,\n" +
      "acme,acme-plan-notes,Plan Notes,PN2,A sample.,,,anytime,,,false,,\n",
  );
  assertEquals(await findings(box, "m"), []);
  assertEquals((await box.json("module sync", { cwd: "m" })).changes, []);
});

scenario("sync removes nothing unasked, and a dry run writes nothing", ACME, async (box) => {
  const before = box.snapshot();
  const { changes } = await box.json("module sync m --dry-run");
  assertEquals(box.snapshot(), before);
  assertEquals((await box.json("module sync m")).changes, changes);
  const stale = ["roster", "catalogue"].map((list) => ({ list, action: "stale", name: "gone" }));
  assertEquals((await box.json("module sync m")).changes, stale);
});

for (
  const [name, files, message] of [
    ["a flow-style roster", { "m/module.yaml": "code: acme\nagents: [{ code: rosa }]\n" }, "not a plain block list"],
    ["a foreign header", { "m/module-help.csv": "module,phase\n" }, "not the standard one"],
    ["an agent that cannot be read", { "m/rosa/customize.toml": "[agent\n" }, "m/rosa/customize.toml:1"],
  ]
) {
  scenario(`sync changes nothing given ${name}`, { ...ACME, ...files }, async (box) => {
    const before = box.snapshot();
    assertStringIncludes(await box.fails("module sync m --prune"), message);
    assertEquals(box.snapshot(), before);
  });
}

scenario("entry sets cells in a spreadsheet's own dialect, and adds a row for an action", ACME, async (box) => {
  const dialect = (text) => `\uFEFF${text.replaceAll(",", ";").replaceAll("\n", "\r\n")}`;
  box.write({ "m/module-help.csv": dialect(CSV) });
  await box.ok("module entry m rosa --set phase=1-plan --set required=true");
  const { entry } = await box.json("module entry m rosa --action ship --set 'args=a;b'");
  const changed = CSV.replace(row("rosa", "PN"), row("rosa", "PN", ",,1-plan,,,true,,"));
  assertEquals(
    box.read("m/module-help.csv"),
    dialect(`${changed}acme,rosa,Rosa,RO,Does it.,ship,"a;b",anytime,,,false,,\n`),
  );
  assertEquals(entry.menu_code, "RO");
  assertStringIncludes(await box.fails("module entry m rosa --set phaze=1", { code: 2 }), 'Did you mean "phase"?');
  assertStringIncludes(await box.fails("module entry m rosa --set required=yes", { code: 2 }), "true, false");
  assertStringIncludes(await box.fails("module entry m rsoa"), 'Did you mean "rosa"?');
});

scenario("setting adds a question, and rewrites one only when told to", ACME, async (box) => {
  const line = "module setting m acme_notes --prompt 'Notes: where?' --folder --user --default";
  await box.ok(`${line} notes`);
  assertEquals((await box.json(`${line} notes`)).changed, false);
  assertStringIncludes(await box.fails(`${line} other`), "--replace");
  await box.ok("module setting m acme_tier --prompt Tier? --choice gold --choice 1.10");
  await box.ok(`${line} other --replace`);
  assert(box.read("m/module.yaml").startsWith(YAML));
  const [notes, tier] = parseDefinition(box.read("m/module.yaml"), "").questions;
  assertEquals([notes.prompt, notes.default, notes.scope, notes.result], [
    "Notes: where?",
    "other",
    "user",
    "{project-root}/{value}",
  ]);
  assertEquals([tier.default, tier.choices.map(({ value }) => value)], ["gold", ["gold", "1.10"]]);
  await box.fails("module setting m agents --prompt A --replace", { code: 2 });
});

property("a mended roster has no drift, and every comment", 300, (random) => {
  const [margin, end] = [random.pick(["", "  ", "    "]), random.pick(["\n", "\r\n"])];
  let comments = 0;
  const remark = () => random.chance(0.4) ? `${random.pick(["", "  ", "      "])}# note ${comments++}.\n` : "";
  const entries = random.list(0, 4, (n) => {
    const dash = random.pick(["- ", `-\n${margin}  `]);
    const title = random.pick(["A", '"A"', `>-\n${margin}    A\n${margin}    B`]);
    return `${remark()}${margin}${dash}code: a${n}\n${remark()}${margin}  title: ${title}\n${random.pick(["", "\n"])}`;
  });
  const list = entries.length ? `agents:\n${entries.join("")}` : random.pick(["", "agents:\n", "agents: []\n"]);
  const text = `code: m\n${list}${random.pick(["", "name: M", "name: M\n"])}`.replaceAll("\n", end);
  const agents = [0, 1, 2, 3, 4].filter(() => random.chance(0.7)).map((n) => {
    const stated = { title: `T${random.text()}.`, name: `${random.text()}N`.trim() };
    return { code: `a${n}`, skill: `a${n}`, stated, entry: { code: `a${n}`, ...stated } };
  });
  const mended = mendRoster(text, findDrift(rosterOf(parseYaml(text)), agents), "module.yaml");
  assertEquals(findDrift(rosterOf(parseYaml(mended)), agents), []);
  assertEquals(mended.match(/# note \d+\./g)?.length ?? 0, comments);
  assert(!/[\r\n]/.test(mended.replaceAll(end, "")));
});

property("catalogue rows read back as written, through adds and replacements", 200, (random) => {
  const entry = () =>
    Object.fromEntries(HELP_COLUMNS.map((column) => [column, column === "skill" ? "s" : random.text(3)]));
  const entries = random.list(1, 4, entry);
  let text = entries.reduce(addRow, random.pick(["", HEADER.trim(), HEADER.replaceAll(",", ";")]));
  const [index, replacement] = [random.int(0, entries.length - 1), random.chance() ? [entry()] : []];
  text = replaceRow(text, parseCatalogue(text, "")[index], ...replacement);
  assertEquals(parseCatalogue(text, "").map(({ entry }) => entry), entries.toSpliced(index, 1, ...replacement));
});
