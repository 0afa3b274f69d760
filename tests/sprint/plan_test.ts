import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { parseYaml } from "../../src/formats/yaml.ts";
import { parseBoard } from "../../src/sprint/board/board.ts";
import { applyEdits } from "../../src/sprint/board/edit.ts";
import { parseEpics } from "../../src/sprint/epics/epics.ts";
import { reconcile } from "../../src/sprint/reconcile/reconcile.ts";
import { property } from "../helpers/random.ts";
import { scenario } from "../helpers/sandbox.ts";
import { BOARD, board, HEAD, LAMPS, project, rowsOf } from "./helpers.ts";

scenario("a new file needs no configuration", {
  "_bmad/custom/config.toml": "",
  "e.md": `${LAMPS}## Epic 2: B\n`,
  "s/1-2-switch.md": "",
}, async (box) => {
  const line =
    "sprint plan --epic-file e.md --status-file out/s.yaml --stories-dir s --project 'a: b' --date '01-02-2026 10:00'";
  await box.ok(`${line} --dry-run`);
  assertEquals(box.exists("out"), false);
  await box.ok(line);
  assertEquals(
    box.read("out/s.yaml").replace(/^(#.*\n)+\n/, ""),
    `generated: 01-02-2026 10:00
last_updated: 01-02-2026 10:00
project: "a: b"
project_key: NOKEY
tracking_system: file-system
story_location: s

development_status:
  epic-1: backlog
  1-1-lamp: backlog
  1-2-switch: ready-for-dev
  epic-1-retrospective: optional

  epic-2: backlog
  epic-2-retrospective: optional
`,
  );
});

const SAME = [
  ["1-1-creer-un-carre", "Créer un carré"],
  ["1-1-cr-er-l-t", "Créer l'été"],
  ["1-1-uebersicht-pruefen", "Übersicht prüfen"],
  ["1-1-sun-and-shade", "Sun & Shade (FR4)"],
  ["1-1-dont_panic", "Don't panic"],
  ["1-1-harvest-calendar", "Calendars of the Season"],
  ["1-1-watering", "浇水提醒 API"],
  ["1-1-spike-wiring", "Lamp wiring ✅ DONE"],
  ["1-1-lamp", ""],
  ["1-1", "Lamp"],
];

for (const [key, title] of SAME) {
  scenario(`${key} is the row of "${title}"`, project(`### Story 1.1: ${title}\n`, `${key}: done`), async (box) => {
    const { conflicts, kept_orphans } = await box.json("sprint plan");
    assertEquals([conflicts, kept_orphans], [[], []]);
    assertEquals(rowsOf(box), `epic-1: done, ${key}: done`);
  });
}

const RETITLED = "epic-1: backlog, 1-1-export: backlog, 1-2-switch: done, epic-1-retrospective: optional";

scenario("another title is a conflict, which --same settles for good", project(LAMPS, RETITLED), async (box) => {
  assertStringIncludes(await box.fails("sprint plan --check"), "--same 1.1 if they are one story, or --distinct 1.1");
  await box.ok("sprint plan --prune");
  assertEquals(box.read(BOARD), board(RETITLED));
  await box.ok("sprint plan --same 1.1");
  await box.ok("sprint plan --check --prune");
  assertEquals(rowsOf(box), RETITLED);
});

scenario("--distinct gives the heading a row of its own", project(LAMPS, RETITLED), async (box) => {
  await box.ok("sprint plan --distinct 1-1");
  await box.ok("sprint plan --check");
  assertStringIncludes(rowsOf(box), "1-1-export: backlog, 1-1-lamp: backlog, 1-2-switch");
  assertStringIncludes(await box.fails("sprint plan --same 9.9", { code: 2 }), "no story heading has that number");
});

scenario("a three-part key is never the story", project(LAMPS, "1-1-1-wiring: done"), async (box) => {
  assertEquals((await box.json("sprint plan")).new_entries.slice(1, 3), ["1-1-lamp", "1-2-switch"]);
});

scenario(
  "rows go to their place",
  project(LAMPS + "### Story 2.1: B\n### Story 1.10: C\n", "1-2-switch: review, epic-3: done"),
  async (box) => {
    await box.fails("sprint plan --check");
    await box.ok("sprint plan");
    const keys = "epic-1 1-1-lamp 1-2-switch 1-10-c epic-1-retrospective epic-2 2-1-b epic-2-retrospective epic-3";
    assertEquals(rowsOf(box).replace(/: [\w-]+,?/g, ""), keys);
  },
);

const STALE =
  "1-3-a: backlog, 1-4-b: backlog # why, 1-5-c: review, epic-9: backlog, 9-1-d: todo, epic-9-retrospective: optional";

scenario("--prune takes only backlog rows, and no comment", project(LAMPS, STALE), async (box) => {
  const { dropped_orphans } = await box.json("sprint plan --prune");
  assertEquals(dropped_orphans.map(({ key }) => key), ["1-3-a", "1-4-b", "9-1-d", "epic-9", "epic-9-retrospective"]);
  assertStringIncludes(box.read(BOARD), "  # 1-4-b: backlog # why\n  1-5-c: review\n");
});

for (const text of ["# ours\n", `${HEAD}development_status: {} # ours\n`]) {
  scenario(`rows are added to ${JSON.stringify(text.slice(-12))}`, project(LAMPS, text), async (box) => {
    await box.ok("sprint plan");
    assertStringIncludes(box.read(BOARD), "# ours\n");
    assertEquals(parseYaml(box.read(BOARD)).development_status["1-2-switch"], "backlog");
  });
}

property("planning keeps every line, lowers nothing, and is done after one run", 400, (random) => {
  const words = () => random.list(1, 3, () => random.pick(["lamp", "wick", "café", "oil", "点灯", "30", "glass"]));
  const number = () => [random.pick(["1", "2", "10", "7b", "ops"]), random.pick(["0", "1", "2", "2a", "11"])];
  const status = () => random.pick(["backlog", "todo", "review", "Done", "blocked", "odd", '"done"']);
  const keys = random.list(0, 12, () => {
    const [epic, story] = number();
    return random.pick([
      `epic-${epic}`,
      `epic-${epic}-retrospective`,
      "fix-it",
      ...Array(5).fill([epic, story, ...words()].join("-")),
    ]);
  });
  const comment = () => ` # ${random.text().replace(/[\r\n]/g, "")}`;
  const rows = [...new Set(keys)].map((key) =>
    `${random.pick(["", "", "\n", ` ${comment()}\n`])}  ${key}: ${status()}${random.chance() ? comment() : ""}\n`
  );
  const before = `${HEAD}development_status:\n${rows.join("")}${random.pick(["", "\nsummary:\n  a: 1\n"])}`
    .replaceAll("\n", random.pick(["\n", "\r\n"]));
  const text = random.list(1, 10, () => `### Story ${number().join(".")}: ${words().join(" ")}\n`).join("");
  const plan = (source) => {
    const parsed = parseBoard(source);
    const ready = (rows) =>
      new Map(
        rows.filter(({ kind, key }) => kind === "story" && key.length % 3 === 0).map((
          { key },
        ) => [key, "ready-for-dev"]),
      );
    const { edits, lifted } = reconcile(parsed, parseEpics([{ path: "epics.md", text }]), ready);
    return { parsed, lifted: [...lifted.keys()], after: applyEdits(parsed, edits).lines.join("") };
  };

  const { parsed, lifted, after } = plan(before);
  assert(lifted.every(({ state }) => state === "backlog"));
  const remaining = parseBoard(after).lines.values();
  parsed.lines.forEach((line, index) => {
    const wanted = lifted.some((row) => row.line === index + 1) ? line.replace(/backlog|todo/, "ready-for-dev") : line;
    assert(remaining.some((kept) => kept === wanted), `Lost ${line}`);
  });
  assertEquals(Object.keys(parseYaml(after).development_status), parseBoard(after).rows.map(({ key }) => key));
  assertEquals(plan(after).after, after);
});
