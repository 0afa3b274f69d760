import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { scenario } from "../helpers/sandbox.ts";

const METHODS = {
  "m.csv": 'num,category,method_name,description,output_pattern\n1,soil,Dig,"Go\ndeep",a → b\n7,water,Pour,Slowly,\n',
};
const PICK = "compat pick_methods --file m.csv";
const TECHNIQUES = {
  "lib/t.csv": "category,technique_name,description,detail\nsoil,Dig,Go deep,dig.md\nsoil,Rake,Lightly,gone.md\n",
  "lib/dig.md": "\nUse a spade.\n",
};
const BRAIN = "compat brain --file lib/t.csv";

scenario("methods are counted, listed, shown and drawn, each on one line", METHODS, async (box) => {
  const [dig, pour] = ["1\tsoil\tDig\tGo deep\ta → b\n", "7\twater\tPour\tSlowly\t\n"];
  assertEquals((await box.ok(`${PICK} categories`)).stdout, "soil\t1\nwater\t1\n");
  assertEquals((await box.ok(`${PICK} list --all`)).stdout, dig + pour);
  assertEquals((await box.ok(`${PICK} random -n 5 --spread --exclude DIG`)).stdout, pour);
  const shown = await box.ok(`${PICK} show 7 dig Dug`);
  assertEquals(shown.stdout, pour + dig);
  assertMatch(shown.stderr, /no "Dug"\. Did you mean "Dig"/);
  assertMatch((await box.ok(`${PICK} list --category sol`)).stderr, /no category "sol"\. Did you mean "soil"/);
  assertMatch(await box.fails(`${PICK} random --category air`), /Nothing is left/);
});

scenario("an extra method replaces its namesake, or gets the next number", METHODS, async (box) => {
  const extra = '[{"method_name": "dig", "category": "deep"}, {"method_name": "Mulch"}]';
  box.write({ "extra.json": extra });
  for (const flag of [`'${extra}'`, "extra.json"]) {
    const rows = JSON.parse((await box.ok(`${PICK} --extra ${flag} --json list --all`)).stdout);
    assertEquals(rows.map((row) => `${row.num} ${row.method_name} ${row.category}`), [
      "1 dig deep",
      "7 Pour water",
      "8 Mulch ",
    ]);
  }
});

scenario("a library's bad input exits 2 and says what is wrong", METHODS, async (box) => {
  const lines = {
    "list": /needs --category or --all/,
    "show": /needs NAME/,
    "--extra [ categories": /not valid JSON/,
    "--extra [1] categories": /not a list of objects/,
    "--file gone.csv categories": /gone\.csv: Cannot read it/,
  };
  for (const [line, message] of Object.entries(lines)) {
    assertMatch(await box.fails(`${PICK} ${line}`, { code: 2 }), message);
  }
});

scenario("without --file, the installed skill's library is read", {
  "_bmad/config.toml": "",
  ".claude/skills/bmad-brainstorming/SKILL.md": "",
  ".claude/skills/bmad-brainstorming/assets/brain-methods.csv": TECHNIQUES["lib/t.csv"],
}, async (box) => {
  assertEquals((await box.ok("compat brain categories")).stdout, "soil\t2\n");
});

scenario("a technique is shown with its detail file, or with a warning", TECHNIQUES, async (box) => {
  const { stdout, stderr } = await box.ok(`${BRAIN} show dig rake`);
  assertEquals(stdout, "## Dig  [soil]\nGo deep\n\nUse a spade.\n\n## Rake  [soil]\nLightly\n");
  assertMatch(stderr, /"Rake" is shown without its detail.*gone\.md/);
});

scenario("the picker page is written, and never over its library", TECHNIQUES, async (box) => {
  assertEquals(
    (await box.ok(`${BRAIN} html --out run/p.html`)).stdout,
    "wrote run/p.html (2 techniques, 1 category)\n",
  );
  assertStringIncludes(box.read("run/p.html"), "<b>Rake</b> <span>Lightly</span>");
  assertMatch(await box.fails(`${BRAIN} html --out lib/t.csv`, { code: 2 }), /it is the input/);
  assertEquals(box.read("lib/t.csv"), TECHNIQUES["lib/t.csv"]);
});
