import { BOARD, BUILDS, commit, edit, EPICS, EPICS_TEXT, INSTALL, PLANS, remove, ROUGH_BOARD } from "./files.ts";

const READERS = ["sprint status", "sprint board", "sprint validate", "sprint action list", "sprint plan --check"];
const board = (state) => `development_status:\n  epic-1: in-progress\n  1-1-list-seeds: ${state}\n`;

export const SPRINT = [
  (box) => box.ok(INSTALL),
  ...READERS,
  EPICS,
  ...["sprint plan --dry-run", "sprint plan", ...READERS, "sprint set 1.1 in-progress", "sprint set 1.1 done"],
  ...["sprint set 1.1 backlog", "sprint set 1.1 review --force --dry-run", "sprint set 9.9 done", "sprint set 1.1"],
  ...["sprint set 1.1 nonsense", "sprint set epic-1-retrospective done", "sprint set epic-2 done"],
  "sprint set 2.1 done",
  ...["sprint action add Rest --epic 1 --owner Ada --ref retro.md", "sprint action add Rest", "sprint action list"],
  ...["sprint action set epic-1-retro-item-1-rest done", "sprint action set none done", "sprint action set"],
  ...["sprint action list --all", "sprint status --epic 1", "sprint status --epic 9", "sprint status --epic x"],
  ...["sprint board --all --epic 1", "sprint board --html board.html", "sprint board extra", "sprint plan extra"],
  edit(
    `${PLANS}/epics.md`,
    (text) => text.replace("List seeds", "Buy a spade").replace("Count seeds", "Count all seeds"),
  ),
  ...["sprint plan", "sprint plan --same 1.1"],
  { ...EPICS, [BOARD]: ROUGH_BOARD, [`${BUILDS}/2-1-water-a-bed.md`]: "# Story 2.1: Water a bed\n\nStatus: drafted\n" },
  ...[...READERS, "sprint status --epic 1", "sprint plan --prune", "sprint status"],
  { [`${PLANS}/epics-more.md`]: "## Epic 1: Seeds\n\n### Story 1.2: Dig a pond\n\n### Story one: Odd\n" },
  ...["sprint plan", "sprint plan --distinct 1.2", "sprint status"],
  { [BOARD]: `project: a: b\n${board("done")}` },
  ...["sprint validate", "sprint validate --fix", "sprint validate extra"],
  { [BOARD]: "development_status: [\n" },
  ...[...READERS, "sprint action add Rest --epic 1"],
  { base: board("backlog"), ours: board("in-progress"), theirs: board("review"), other: board("cancelled") },
  ...["sprint merge base ours theirs", "sprint merge base ours other", "sprint merge base", "sprint merge --install"],
  commit,
  "sprint merge --install",
  {
    [BOARD]: board("in-progress") +
      "  1-2-swap-seeds: backlog\n  1-3-count-seeds: backlog\n  2-1-water-a-bed: backlog\n",
  },
  { [`${PLANS}/epics.md`]: EPICS_TEXT.replace("Count seeds\n", "Count seeds\n\nDepends on: 1.1, 9.9\n") },
  remove(`${PLANS}/epics-more.md`),
  ...["sprint ready", "sprint ready --epic 9", "sprint graph", "sprint graph --epic 9"],
  { [`${BUILDS}/1-1-list-seeds.md`]: "# Story 1.1: List seeds\n\nStatus: cancelled\n" },
  ...["story list", "sprint sync", "sprint sync --prefer nonsense"],
  { [BOARD]: `${board("done")}  1-1-list-seeds: review\n<<<<<<< ours\n` },
  ...["sprint rebuild", "sprint rebuild --status-file none.yaml"],
];
