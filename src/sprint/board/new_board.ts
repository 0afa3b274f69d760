import { basename, dirname } from "node:path";
import { lineEnd, withFinalLineEnd } from "../../formats/lines.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { relativePosix } from "../../fs/paths.ts";
import { now } from "../../system/clock.ts";
import type { Sprint } from "../sprint.ts";
import { ROWS_KEY } from "./board.ts";
import { plainDate } from "./dates.ts";
import { dateScalar } from "./edit.ts";

const LEGEND = [
  "# Where each story stands. Move one with `troupe sprint set 1.2 review`, or edit its line: comments are kept.",
  "#",
  "#   story          backlog -> ready-for-dev (it has a story file) -> in-progress -> review -> done",
  "#   epic           backlog -> in-progress (a story has started) -> done",
  "#   retrospective  optional -> done",
  "#   action item    open -> in-progress -> done",
  "#",
  "# A row can also be parked (blocked, deferred) or closed (cancelled, superseded).",
  "",
];

/** A board without rows, below any comments that its file already has. */
export function newBoard(sprint: Sprint, options: { project?: string; date?: string }, comments: string): string {
  const { project, date } = options;
  const root = sprint.project?.root ?? Deno.cwd();
  const stories = sprint.storiesDir ?? sprint.configuredStories[0] ?? dirname(sprint.statusFile);
  const today = dateScalar(date ?? plainDate(now()));
  const end = lineEnd(comments);
  return withFinalLineEnd(comments) + [
    ...LEGEND,
    `generated: ${today}`,
    `last_updated: ${today}`,
    `project: ${formatYamlScalar(project ?? sprint.projectName ?? basename(root))}`,
    "project_key: NOKEY",
    "tracking_system: file-system",
    `story_location: ${formatYamlScalar(relativePosix(root, stories) || ".")}`,
    "",
    `${ROWS_KEY}:`,
    "",
  ].join(end);
}
