import { join } from "node:path";
import { parseYaml } from "../../src/formats/yaml.ts";
import { type Lab, LATEST, readFiles, SKILLS, succeed, writeFiles } from "./lab.ts";
import type { Tally } from "./tally.ts";
import { compareCalls, type HelperCall, type Twins, words } from "./twins.ts";

const PLAN = `${SKILLS}/bmad-sprint-planning/scripts/sprint_plan.py`;
const RETROSPECTIVE = `${SKILLS}/bmad-retrospective/scripts/sprint_status.py`;

const EPICS = `# Garden
## Epic 1: Beds
### Story 1.1: Dig the bed
### Story 1.2: Sow & water (twice)
### Story 1.10: Café 点
\`\`\`
### Story 1.11: Only an example
\`\`\`
## Epic 2: Harvest
### Story 2.1: Pick
### Story 2.1a: A title that runs on for so long that its key has to be cut short somewhere
`;
const FILES = { "epics.md": EPICS, "stories/1-2-sow-water-twice.md": "# Story\n" };
const GENERATE = "generate --epic-file epics.md --status-file board.yaml --stories-dir stories --project 'My: garden'";
const STATUS = "status --status-file board.yaml";

const board = (rows: string, rest = ""): string =>
  "generated: 01-02-2026 10:00\nlast_updated: 01-02-2026 10:00\nproject: Garden\ndevelopment_status:\n" +
  rows.split(", ").map((row) => `  ${row}\n`).join("") + rest;
const BOARDS = {
  "risky.yaml": board(
    "epic-1: contexted, 1-1-a: drafted, 1-2-b: review, 1-3-c: puzzling, epic-2: in-progress, 9-1-d: backlog",
    "action_items:\n  - {epic: 1, action: Weed, owner: Ada, status: open}\n  - {epic: 1, action: Mow, status: done}\n" +
      "  - epic: 1\n    action: Rake\n    status: in-progress\n",
  ),
  "active.yaml": board("epic-1: in-progress, 1-10-b: in-progress, 1-2-a: in-progress, 1-3-c: review"),
  "due.yaml": board("epic-1: done, 1-1-a: done, epic-1-retrospective: optional"),
  "over.yaml": board("epic-1: done, 1-1-a: done, epic-1-retrospective: done"),
  "bare.yaml": "development_status:\n  epic-1: backlog\n  1-1-a: backlog\n",
};

/** Two folders whose `board.yaml` must hold the same values after each call. */
function twins(lab: Lab, script: string, files: Record<string, string>): Twins {
  const state = (folder: string): unknown => {
    const text = readFiles(folder, /^board\.yaml$/)["board.yaml"];
    const values = text && parseYaml(text) as Record<string, object>;
    return values && { ...values, order: Object.keys(values.development_status) };
  };
  return { script, folders: [lab.folder(files), lab.folder(files)], state };
}

export async function compareSprintPlan(lab: Lab, tally: Tally): Promise<void> {
  const pair = twins(lab, PLAN, {
    ...FILES,
    ...BOARDS,
    "more.md": "## Epic 3: Rest\n### Story 3.1: Sit\n",
    "no.md": "",
  });
  const generate = `${GENERATE} --date '01-02-2026 10:00'`;
  const later = `${GENERATE} --epic-file more.md --date '01-03-2026 09:00'`;
  await compareCalls(lab, tally, pair, [
    [0, `${generate} --dry-run`],
    [0, `${generate} --fresh`],
    [0, generate],
    [0, STATUS],
    [0, `${later} --set 1-1-dig-the-bed=done --set 3-1-sit=review --set epic-1=in-progress`],
    [0, `${later} --project-key=GAR --tracking-system jira --story-location elsewhere`],
    [0, `${STATUS} --date '01-10-2026 09:00'`],
    [0, `${STATUS} --date '01-10-2026 09:01'`],
    [0, `${STATUS} --date '01-05-2026 09:00' --stale-days 1`],
    ...["board.yaml", ...Object.keys(BOARDS)].flatMap((file): HelperCall[] => [
      [0, `status --status-file ${file}`],
      [0, `validate --status-file ${file}`],
    ]),
    [0, "validate --status-file nowhere.yaml"],
    [1, "status --status-file nowhere.yaml"],
    [1, `${later} --set 7-7-none=done`],
    [1, `${later} --set epic-1=review`],
    [1, `${later} --set epic-1`],
    [1, `${later} --epic-file nowhere.md`],
    [1, generate.replace("epics.md", "no.md")],
    [2, GENERATE],
    [2, `${STATUS} --stale-days soon`],
    [2, `${STATUS} --date 01-10-2026 09:00`],
    [2, "--help"],
  ]);
  for (const folder of pair.folders) {
    const text = Deno.readTextFileSync(join(folder, "board.yaml")).replace("epic-2: backlog", "epic-2: contexted");
    writeFiles(folder, { "board.yaml": text, "stories/2-1-pick.md": "# Story\n" });
  }
  await compareCalls(lab, tally, pair, [[0, `${later} --dry-run`], [0, later], [0, later]]);
}

export function compareRetrospective(lab: Lab, tally: Tally): Promise<void> {
  const rows = "epic-1: done, 1-1-a: done, epic-1-retrospective: optional, epic-2: in-progress, 2-1a-b: done, " +
    "2-2-c: review, epic-2-retrospective: optional, epic-10: backlog, 10-1-d: backlog";
  const update = "update --file board.yaml --date '1-5-2026 9:05' --epic";
  const items = JSON.stringify([
    { action: 'Water: "daily" # é点, and then a good many more words than an id can hold', owner: "Ada" },
    { action: "Weed", id: "weed", ref: "own.md" },
    { action: "!!" },
  ]);
  const weed = '{"id": "weed", "status": "done"}';
  return compareCalls(lab, tally, twins(lab, RETROSPECTIVE, { ...BOARDS, "board.yaml": board(rows) }), [
    ...["", "--epic 1", "--epic=10", "--epic 7"].map((
      flag,
    ): HelperCall => [0, `detect-epic --file board.yaml ${flag}`]),
    [0, "detect-epic --file bare.yaml"],
    [0, `${update} 1`],
    [0, `${update} 1 --set-retro-done --add-action '${items}' --ref retro.md --verdict accepted`],
    [0, `${update} 1 --set-retro-done`],
    [0, `${update} 10 --set-retro-done --add-action '[{"action": "Mow"}]'`],
    [0, `${update} 2 --set-action-status '[${weed}, {"epic": 1, "action": "!!", "status": "in-progress"}]'`],
    [1, `${update} 2 --set-retro-done --set-action-status '[{"id": "none", "status": "done"}]'`],
    [1, `${update} 2 --set-action-status '[${weed}, ${weed}]'`],
    [1, `${update} 2 --set-action-status '[{"id": "weed", "status": "gone"}]'`],
    [1, `${update} 2 --set-action-status '[{"epic": "1", "action": "Weed", "status": "done"}]'`],
    ...["{", "{}", "[{}]", '["Mow"]'].map((json): HelperCall => [1, `${update} 2 --add-action '${json}'`]),
    [1, `${update} 2 --verdict fine`],
    [1, `${update} 2 --date 2026-01-05`],
    [1, `${update} 2 --date '02-30-2026 10:00'`],
    [1, `${update} 0`],
    [1, "update --file nowhere.yaml --epic 1"],
    [1, "detect-epic --file nowhere.yaml"],
    [2, `${update} two`],
    [2, "update --file board.yaml"],
    [2, "-h"],
  ]);
}

/** After each of Troupe's own commands, the reference finds the board valid and in step, and counts it alike. */
export async function compareBoardReading(lab: Lab, tally: Tally): Promise<void> {
  const folder = lab.folder(FILES);
  const installed = await lab.installed(LATEST);
  const reference = async (script: string, line: string): Promise<Record<string, unknown>> =>
    JSON.parse((await succeed(lab.python(folder, join(installed, script), words(line)))).stdout);
  const sprint = async (line: string): Promise<Record<string, unknown>> =>
    JSON.parse((await succeed(lab.troupe(folder, words(`sprint ${line} --status-file board.yaml --json`)))).stdout);
  const figures = ({ stories, epics, retrospectives, open_action_items: items }: Record<string, unknown>): object => (
    { stories, epics, retrospectives, actions: (items as { action: string }[]).map(({ action }) => action) }
  );

  const steps = [
    "plan --epic-file epics.md --stories-dir stories --project 'My: garden'",
    "set 1.1 in-progress",
    "set 1.1 done",
    "set 1.10 review",
    "action add 'Water: \"daily\" # 点' --epic 1 --owner Ada",
    "action add Weed --epic 2",
    "action set 2 done",
  ];
  for (const step of steps) {
    await sprint(step);
    const [status, { problems }, { in_sync }, own] = await Promise.all([
      reference(PLAN, STATUS),
      reference(PLAN, "validate --status-file board.yaml"),
      reference(PLAN, `${GENERATE} --date '01-02-2026 10:00' --dry-run`),
      sprint("status"),
    ]);
    tally.compare(`after sprint ${step}`, { ...figures(status), problems, in_sync }, {
      ...figures(own),
      problems: [],
      in_sync: true,
    });
  }

  const reopen = JSON.stringify([{ epic: 2, action: "Weed", status: "open" }]);
  await reference(RETROSPECTIVE, `update --file board.yaml --epic 1 --set-retro-done --set-action-status '${reopen}'`);
  tally.compare(
    "after the reference's own edit",
    figures(await reference(PLAN, STATUS)),
    figures(await sprint("status")),
  );
}
