import { assert, assertEquals, assertMatch, assertNotEquals, assertStringIncludes } from "@std/assert";
import { drawMethods } from "../../src/ideas/methods/library.ts";
import { pickerPage } from "../../src/ideas/methods/picker_page.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";

const OVERRIDE = "_bmad/custom/storm.toml";
const SKILL = {
  "_bmad/config.toml": "",
  ".claude/skills/storm/SKILL.md": "",
  ".claude/skills/storm/customize.toml": `[workflow]
methods_file = "{skill-root}/m.csv"
brain_methods = "{skill-root}/m.csv"
additional_techniques = []
`,
  ".claude/skills/storm/m.csv":
    'category,name,use_when,steps\nsoil,Dig,Hard,Go deep\nsoil,"Rake, then sow",Loose,Lightly\nsky,Water,Dry,Pour\n',
  "docs/ours.csv": "category,technique_name,description\nours,Prune,Cut back\n",
};
const picked = async (box, ...flags) =>
  (await box.json(["doc", "pick", "storm", ...flags])).rows.map((row) => row.name ?? row.technique_name);

scenario("doc pick lists, filters and draws", async (box) => {
  box.write({
    "m.csv": 'category,name\nrisk,"A, b"\nRisk.,B\n' + [..."CDEFGH"].map((name) => `wild,${name}\n`).join(""),
  });
  const names = async (flags) => (await box.json(`doc pick m.csv ${flags}`)).rows.map(({ name }) => name);
  assertEquals((await box.ok("doc pick m.csv --categories")).stdout, "risk  2\nwild  6\n");
  assertEquals(await names("--category RISK"), ["A, b", "B"]);
  assertEquals(await names("--count 3 --seed 1"), await names("--count 3 --seed 1"));
  assertNotEquals(await names("--count 3 --seed 1"), await names("--count 3 --seed 2"));
  assertEquals((await names("--count 9 --category wild")).sort(), [..."CDEFGH"]);
  assertStringIncludes(await box.fails("doc pick m.csv --category rsik"), 'Did you mean "risk"?');
});

scenario("a skill's library has the methods that overrides add, and one replaces its namesake", SKILL, async (box) => {
  box.write({
    [OVERRIDE]: `[workflow]
additional_techniques = [
  { category = "soil", technique_name = "DIG", description = "Twice" },
  { name = "Mulch", steps = ["Spread.", "Wait."] },
  "Weed",
]`,
  });
  const { stdout, stderr } = await box.ok("doc pick storm --list");
  assertEquals(
    stdout,
    "soil\n  DIG: Twice\n  Rake, then sow: Loose\nsky\n  Water: Dry\ncustom\n  Mulch: Spread. Wait.\n",
  );
  assertMatch(stderr, /left out.*storm\.toml:5/);
});

scenario("either name of the library's field replaces it", SKILL, async (box) => {
  for (const field of ["methods_file", "brain_methods"]) {
    box.write({ [OVERRIDE]: `[workflow]\n${field} = "{project-root}/docs/ours.csv"\n` });
    assertEquals(await picked(box), ["Prune"]);
  }
});

scenario("methods are picked by name, and an excluded one is never drawn", SKILL, async (box) => {
  assertEquals(await picked(box, "--name", "water", "--name", "Rake, then sow"), ["Water", "Rake, then sow"]);
  assertEquals(await picked(box, "--count", "3", "--exclude", "dig", "--exclude", "Rake, then sow"), ["Water"]);
  assertStringIncludes(await box.fails("doc pick storm --name Watre"), 'Did you mean "Water"?');
  assertStringIncludes(await box.fails("doc pick strom"), 'Did you mean "storm"?');
  const { stdout, stderr } = await box.ok("doc pick storm --category sky --exclude Water --exclude Hoe");
  assertEquals(stdout, "No method is left to pick.\n");
  assertStringIncludes(stderr, '"Hoe"');
});

scenario("the picker page replaces no other file, and a dry run writes none", SKILL, async (box) => {
  await box.ok("doc pick storm --output run/p.html --dry-run");
  assert(!box.exists("run"));
  await box.ok("doc pick storm --output run/p.html");
  assertStringIncludes(box.read("run/p.html"), "<b>Dig</b> <span>Go deep</span>");
  await box.ok("doc pick storm --category sky --output run/p.html");
  assert(!box.read("run/p.html").includes("Dig"));
  assertStringIncludes(await box.fails("doc pick storm --output docs/ours.csv"), "another file has its name");
});

property("a library's text adds no markup to the picker page", 100, (random) => {
  const markup = (text) => pickerPage([{ category: text, name: text, description: text }]).replace(/[^<>"']/g, "");
  assertEquals(markup(`${random.text()}</script><i a="${random.text()}`), markup("plain"));
});

property("a spread draw repeats no row, and no category before it must", 200, (random) => {
  const rows = random.list(0, 12, () => ({ category: random.pick(["a", "b", "c", "d"]) }));
  const [count, seed] = [random.pick([0, 1, 3, 5, 20]), random.pick([1, 2, 3])];
  const drawn = drawMethods(rows, count, seed, true);
  const categories = (some) => new Set(some.map(({ category }) => category)).size;
  assertEquals(new Set(drawn).size, Math.min(count, rows.length));
  assertEquals(categories(drawn), Math.min(count, categories(rows)));
  assert(drawn.every((row) => rows.includes(row)));
});
