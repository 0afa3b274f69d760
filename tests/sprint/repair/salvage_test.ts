import { assert, assertEquals } from "@std/assert";
import { salvageRows } from "../../../src/sprint/repair/salvage.ts";
import { property } from "../../helpers/random.ts";

const STATUSES = ["backlog", "ready-for-dev", "in-progress", "review", "done", "completed", "cancelled"];
const OTHER_FIELDS = [[], ["points: 3"], ["# status: old"], ["notes: |", "  status: old", "  9-9-ghost: done"]];

/** Each layout has its first lines, and writes one story. `more` are fields that say nothing of its state. */
const LAYOUTS = [
  { head: ["development_status:"], story: (name, status) => [`  ${name}: ${status}`] },
  { head: ["development_status:"], story: (name, status) => ["<<<<<<< HEAD", `  "${name}": '${status}' # why`] },
  { head: ["stories:"], story: (name, status, more) => [`  ${name}:`, ...indent([...more, `status: ${status}`], 4)] },
  {
    head: ["stories:"],
    story: (name, status, more) => [`- id: ${name}`, ...indent([`status: ${status}`, ...more], 2)],
  },
  {
    head: ["sprints:", "  - goal: Light", "    stories:"],
    story: (name, status, more) => [`      - status: "${status}"`, ...indent([...more, `key: ${name}`], 8)],
  },
  { head: ["| Story | State |", "|---|---|"], story: (name, status) => [`| \`${name}\` | Lamp | **${status}** |`] },
];

function indent(lines, width) {
  return lines.map((line) => " ".repeat(width) + line);
}

function randomBoard(random) {
  const { head, story } = random.pick(LAYOUTS);
  const rows = Array.from(
    { length: random.pick([1, 2, 5, 12]) },
    (_, index) => [`${random.pick([1, 2, 30])}-${index + 1}-${random.pick(["lamp", "点灯"])}`, random.pick(STATUSES)],
  );
  return { rows, lines: [...head, ...rows.flatMap((row) => story(...row, random.pick(OTHER_FIELDS)))] };
}

property("every layout gives back its rows, in order, and nothing else", 300, (random) => {
  const { rows, lines } = randomBoard(random);
  assertEquals(salvageRows(lines).map(({ name, status }) => [name, status]), rows);
});

property("in a damaged file, each status stands on the line that is given for it", 300, (random) => {
  const damages = [
    (line) => line,
    (line) => line.trimStart(),
    (line) => ` ${line}`,
    (line) => line.slice(0, -3),
    () => "",
  ];
  const lines = randomBoard(random).lines.map((line) => random.pick(damages)(line));
  for (const { status, line } of salvageRows(lines)) assert(lines[line - 1].includes(status), `${status} at ${line}`);
});
