import { type Command, DRY_RUN, type Flag, olderOutputFlag, PAGE } from "../command.ts";

const STATUS_FILE: Flag = {
  name: "status-file",
  value: "FILE",
  help: "Use this sprint file; no project is needed then",
};
const EPIC_FILE: Flag = {
  name: "epic-file",
  value: "FILE",
  help: "Read the epics from this file or folder",
  repeatable: true,
};
const STORIES_DIR: Flag = { name: "stories-dir", value: "DIR", help: "Look for story files here" };
const DATE: Flag = { name: "date", value: "DATE", help: "Write this as last_updated, in place of now" };
const ONE_EPIC: Flag = { name: "epic", value: "N", help: "Show this epic alone, with its stories" };
export const STORY_STATES = "backlog ready-for-dev in-progress review done blocked deferred cancelled superseded".split(
  " ",
);

export const SPRINT: readonly Command[] = [
  {
    name: "sprint plan",
    summary: "Add a row for each epic and story that has none",
    flags: [
      EPIC_FILE,
      STORIES_DIR,
      STATUS_FILE,
      { name: "project", value: "NAME", freeText: true, help: "The project's name in a new file" },
      DATE,
      { name: "same", value: "N.M", help: "Settle a conflict: they are one story", repeatable: true },
      { name: "distinct", value: "N.M", help: "Settle a conflict: each gets a row", repeatable: true },
      { name: "prune", help: "Remove backlog rows that have no heading" },
      { name: "check", help: "Write nothing, and exit 1 if the board has drifted from the epics" },
      DRY_RUN,
      PAGE,
    ],
    example: "troupe sprint plan --dry-run",
    load: () => import("../commands/sprint/plan.ts"),
  },
  {
    name: "sprint status",
    summary: "Show counts, risks and the next step",
    flags: [ONE_EPIC, STATUS_FILE, STORIES_DIR, EPIC_FILE, PAGE],
    example: "troupe sprint status --epic 2",
    load: () => import("../commands/sprint/status.ts"),
  },
  {
    name: "sprint ready",
    summary: "List the stories that can start now, and why the rest wait",
    flags: [ONE_EPIC, STATUS_FILE, STORIES_DIR, EPIC_FILE, PAGE],
    example: "troupe sprint ready --epic 2",
    load: () => import("../commands/sprint/ready.ts"),
  },
  {
    name: "sprint graph",
    summary: "Print the dependencies as a Mermaid flowchart",
    flags: [ONE_EPIC, STATUS_FILE, STORIES_DIR, EPIC_FILE],
    example: "troupe sprint graph --epic 2",
    load: () => import("../commands/sprint/graph.ts"),
  },
  {
    name: "sprint set",
    summary: "Move a story, an epic or a retrospective to a state",
    args: [{ name: "STORY" }, { name: "STATE", complete: STORY_STATES }],
    flags: [
      { name: "force", help: "Allow a move back" },
      { name: "strict", help: "Refuse to close an epic over open stories, and exit 1 on a refused move" },
      STATUS_FILE,
      DATE,
      DRY_RUN,
    ],
    example: "troupe sprint set 1.2 review",
    load: () => import("../commands/sprint/set.ts"),
  },
  {
    name: "sprint board",
    summary: "Draw each epic's progress, and its stories in columns",
    flags: [
      { name: "all", help: "Show the stories of finished epics too" },
      { name: "output", value: "FILE", help: "Write the board as one self-contained page" },
      olderOutputFlag("html", "FILE"),
      ONE_EPIC,
      STATUS_FILE,
      STORIES_DIR,
      EPIC_FILE,
      DRY_RUN,
      PAGE,
    ],
    example: "troupe sprint board",
    load: () => import("../commands/sprint/board.ts"),
  },
  {
    name: "sprint validate",
    summary: "Check the sprint file, and the dependencies in the epics",
    flags: [
      { name: "fix", help: "Quote values that are not valid YAML, and even out indentation" },
      { name: "strict", help: "Exit 1 on a warning too" },
      STATUS_FILE,
      EPIC_FILE,
      DRY_RUN,
      PAGE,
    ],
    example: "troupe sprint validate --fix",
    load: () => import("../commands/sprint/validate.ts"),
  },
  {
    name: "sprint sync",
    summary: "Make story files and their rows agree",
    flags: [
      {
        name: "prefer",
        value: "SIDE",
        help: "Believe the board or the files, not the further state",
        complete: ["board", "files"],
      },
      STATUS_FILE,
      STORIES_DIR,
      DATE,
      DRY_RUN,
      PAGE,
    ],
    example: "troupe sprint sync --dry-run",
    load: () => import("../commands/sprint/sync.ts"),
  },
  {
    name: "sprint rebuild",
    summary: "Rewrite a broken board from the states that it holds, and keep a backup",
    flags: [STATUS_FILE, EPIC_FILE, DATE, DRY_RUN, PAGE],
    example: "troupe sprint rebuild --dry-run",
    load: () => import("../commands/sprint/rebuild.ts"),
  },
  {
    name: "sprint action add",
    summary: "Add an action item from a retrospective",
    args: [{ name: "TEXT", freeText: true }],
    flags: [
      { name: "epic", value: "N", help: "The epic whose retrospective raised it", required: true },
      { name: "owner", value: "NAME", freeText: true, help: "Who does it" },
      { name: "ref", value: "REF", help: "The document that it comes from", complete: "file" },
      STATUS_FILE,
      DATE,
      DRY_RUN,
    ],
    example: 'troupe sprint action add "Review within a day" --epic 1 --owner Ada',
    load: () => import("../commands/sprint/action_add.ts"),
  },
  {
    name: "sprint action set",
    summary: "Set an action item to open, in-progress or done",
    args: [{ name: "ID" }, { name: "STATUS", complete: ["open", "in-progress", "done"] }],
    flags: [STATUS_FILE, DATE, DRY_RUN],
    example: "troupe sprint action set epic-1-retro-item-1-review-within-a-day done",
    load: () => import("../commands/sprint/action_set.ts"),
  },
  {
    name: "sprint action list",
    summary: "List the open action items",
    flags: [{ name: "all", help: "List those that are done too" }, STATUS_FILE, PAGE],
    example: "troupe sprint action list --all",
    load: () => import("../commands/sprint/action_list.ts"),
  },
  {
    name: "sprint merge",
    summary: "Merge two versions of the sprint file by row, as a git merge driver",
    args: ["BASE", "OURS", "THEIRS"].map((name) => ({ name, optional: true, complete: "file" })),
    flags: [
      { name: "install", help: "Register the driver in .gitattributes and this clone" },
      { name: "command", value: "CMD", help: "With --install: how git is to start Troupe" },
      STATUS_FILE,
      DRY_RUN,
    ],
    example: "troupe sprint merge --install",
    load: () => import("../commands/sprint/merge.ts"),
  },
];
