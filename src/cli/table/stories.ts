import { type Argument, type Command, DRY_RUN, type Flag, PAGE } from "../command.ts";
import { STORY_STATES } from "./sprint.ts";

const SPEC_STATUSES = ["draft", "ready-for-dev", "in-progress", "in-review", "done"];

const SPEC_FILE: Argument = { name: "FILE" };
const PATHS: Argument = { name: "PATH", optional: true, many: true, complete: "file" };
const TEMPLATE: Flag = { name: "template", value: "FILE", help: "Start from this template" };
const STORY: Flag = { name: "story", value: "STORY", help: "The story that it builds, by number or key" };
const FORCE: Flag = { name: "force", help: "Move it even if it is not ready, or if the move is a move back" };
const CONTEXT: Flag = {
  name: "context",
  value: "FILE",
  help: "Add a document that the implementer must read",
  repeatable: true,
};
const DEFERRED_TEXT: Argument = { name: "TEXT", many: true, freeText: true };
const DEFERRED_FROM: Flag = {
  name: "from",
  value: "SOURCE",
  help: "The spec or review that they come from",
  freeText: true,
};
const CHANGESET_FLAGS: readonly Flag[] = [
  { name: "uncommitted", help: "All that is not committed, untracked files included (the default)" },
  { name: "staged", help: "What is staged" },
  {
    name: "branch",
    value: "BASE",
    optionalValue: true,
    help: "All since this branch left BASE, or the default branch",
  },
  { name: "commit", value: "REF", help: "One commit" },
  { name: "range", value: "A..B", help: "From A to B; with A...B, from where B left A" },
  { name: "spec", value: "FILE", help: "The work of a spec or story file, from its baseline" },
  { name: "story", value: "STORY", help: "The same, by the story's number or key" },
  { name: "patch", value: "FILE", help: "A unified diff; - reads standard input" },
  { name: "whole", help: "The full text of each PATH; needs no git" },
  { name: "artifacts", help: "Include specs, plans, the board and the installed skills" },
  PAGE,
];

export const STORIES: readonly Command[] = [
  {
    name: "story list",
    summary: "List the stories, with their states and documents",
    flags: [
      { name: "epic", value: "N", help: "Only those of this epic" },
      { name: "state", value: "STATE", help: "Only those in this state", choices: STORY_STATES, repeatable: true },
      PAGE,
    ],
    example: "troupe story list --state in-progress --state ready-for-dev",
    load: () => import("../commands/story/list.ts"),
  },
  {
    name: "story context",
    summary: "Print a story as planned, its epic context's freshness, and the earlier story to learn from",
    args: [{ name: "STORY" }],
    flags: [PAGE],
    example: "troupe story context 1.2",
    load: () => import("../commands/story/context.ts"),
  },
  {
    name: "story stamp",
    summary: "Record that an epic's context file reflects the planning documents as they are",
    args: [{ name: "EPIC" }],
    flags: [DRY_RUN],
    example: "troupe story stamp 1",
    load: () => import("../commands/story/stamp.ts"),
  },
  {
    name: "story new",
    summary: "Start a story's file, with its statement and criteria from the epics",
    args: [{ name: "STORY" }],
    flags: [TEMPLATE, DRY_RUN],
    example: "troupe story new 1.2",
    load: () => import("../commands/story/new.ts"),
  },
  {
    name: "story set",
    summary: "Move a story's documents and its row together",
    args: [{ name: "STORY" }, { name: "STATE", choices: STORY_STATES }],
    flags: [FORCE, DRY_RUN, PAGE],
    example: "troupe story set 1.2 done",
    load: () => import("../commands/story/set.ts"),
  },
  {
    name: "spec new",
    summary: "Name and start a spec",
    args: [{ name: "TITLE", freeText: true }],
    flags: [
      STORY,
      { name: "ticket", value: "ID", help: "Start the file's name with this id" },
      { name: "type", value: "TYPE", help: "The kind of work", choices: ["feature", "bugfix", "refactor", "chore"] },
      { name: "one-shot", help: "A short spec, for a change that needs no plan" },
      CONTEXT,
      TEMPLATE,
      DRY_RUN,
    ],
    example: 'troupe spec new "Water the beds" --story 1.2',
    load: () => import("../commands/spec/new.ts"),
  },
  {
    name: "spec list",
    summary: "List the unfinished specs",
    flags: [{ name: "all", help: "List those that are done too" }, PAGE],
    example: "troupe spec list --all",
    load: () => import("../commands/spec/list.ts"),
  },
  {
    name: "spec validate",
    summary: "Check a spec folder's SPEC.md and stories.yaml",
    args: [{ name: "FOLDER", complete: "file" }],
    flags: [PAGE],
    example: "troupe spec validate _bmad-output/specs/spec-export",
    load: () => import("../commands/spec/validate.ts"),
  },
  {
    name: "spec check",
    summary: "Check a spec's readiness, size, frozen part and review order",
    args: [SPEC_FILE],
    flags: [PAGE],
    example: "troupe spec check _bmad-output/implementation-artifacts/spec-1-2-water-the-beds.md",
    load: () => import("../commands/spec/check.ts"),
  },
  {
    name: "spec set",
    summary: "Move a spec and its story's row together",
    args: [SPEC_FILE, { name: "STATUS", choices: SPEC_STATUSES }],
    flags: [
      STORY,
      CONTEXT,
      { name: "approve", help: "Accept the frozen part as it now stands" },
      { name: "unreviewed", help: "With done: its review was not a full one, so a code review must repeat it" },
      { name: "close", help: "With done, for a spec with no story: a code review has accepted it" },
      FORCE,
      DRY_RUN,
      PAGE,
    ],
    example: "troupe spec set _bmad-output/implementation-artifacts/spec-1-2-water-the-beds.md in-progress",
    load: () => import("../commands/spec/set.ts"),
  },
  {
    name: "review target",
    summary: "List what could be reviewed, likeliest first",
    flags: [PAGE],
    example: "troupe review target",
    load: () => import("../commands/review/target.ts"),
  },
  {
    name: "review diff",
    summary: "Print or save the diff of a change, without touching the index",
    args: [PATHS],
    flags: [
      ...CHANGESET_FLAGS,
      { name: "save", help: "Write it where git ignores it, in chunks too when it is long" },
      DRY_RUN,
    ],
    example: "troupe review diff --story 1.2 --save",
    load: () => import("../commands/review/diff.ts"),
  },
  {
    name: "review prepare",
    summary: "Save the diff of a change, and a prompt file for each of a skill's reviewers",
    args: [{ name: "SKILL", complete: "skill" }, PATHS],
    flags: [
      ...CHANGESET_FLAGS,
      { name: "layers", value: "FIELD", help: "The skill's field that holds the layers (default: review_layers)" },
      { name: "only", value: "IDS", help: "Only these layers, separated by commas" },
      { name: "intent", value: "TEXT", help: "What was asked for (default: the spec's Intent)", freeText: true },
      { name: "print", help: "Save nothing, and print one prompt that holds every pass" },
      DRY_RUN,
    ],
    example: "troupe review prepare bmad-code-review --story 1.2",
    load: () => import("../commands/review/prepare.ts"),
  },
  {
    name: "review stats",
    summary: "Measure a change, and pair it with its spec",
    args: [PATHS],
    flags: CHANGESET_FLAGS,
    example: "troupe review stats --branch",
    load: () => import("../commands/review/stats.ts"),
  },
  {
    name: "review defer",
    summary: "Add a review's findings to the deferred work",
    args: [DEFERRED_TEXT],
    flags: [{ ...DEFERRED_FROM, required: true }, DRY_RUN],
    example: "troupe review defer 'src/pump.ts:12 never times out' --from 'code review of 1.2'",
    load: () => import("../commands/deferred/add.ts"),
  },
  {
    name: "deferred list",
    summary: "List the open deferred work, or only what is about these paths",
    args: [PATHS],
    flags: [{ name: "all", help: "List closed items too" }, PAGE],
    example: "troupe deferred list src/pump.ts",
    load: () => import("../commands/deferred/list.ts"),
  },
  {
    name: "deferred add",
    summary: "Add items to deferred-work.md",
    args: [DEFERRED_TEXT],
    flags: [DEFERRED_FROM, DRY_RUN],
    example: "troupe deferred add 'src/pump.ts:12 never times out'",
    load: () => import("../commands/deferred/add.ts"),
  },
  {
    name: "deferred close",
    summary: "Close deferred items, each named by its id or by words that only it has",
    args: [{ name: "ITEM", many: true }],
    flags: [DRY_RUN],
    example: "troupe deferred close 'never times out'",
    load: () => import("../commands/deferred/close.ts"),
  },
];
