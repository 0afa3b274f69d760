// Bare `troupe` in a project: where it stands, and what is next.

import { basename } from "node:path";
import type { Project } from "../../config/project.ts";
import { answerOf } from "../../documents/next/answer.ts";
import { type Standing, standingOf } from "../../documents/next/next.ts";
import { firstFew } from "../../formats/words.ts";
import { toPosix } from "../../fs/paths.ts";
import type { Outcome } from "../command.ts";
import { columns } from "../layout.ts";
import { describeAnswer } from "./next.ts";

const MAX_DOCUMENTS = 6;

/** `help` is the JSON of the help, which a bare `troupe --json` has always printed. */
export function home(project: Project, help: object): Outcome {
  const standing = standingOf(project);
  const next = answerOf(standing);
  const rows = [
    ["Project", toPosix(project.root)],
    ["Written", documents(standing.done) || "no documents yet"],
    ["Unfinished", documents(standing.inProgress)],
    ["Stories", storyCounts(standing)],
  ];
  const text = [
    columns(rows.filter(([, value]) => value)),
    describeAnswer(next),
    "`troupe next --all` lists what else you can do, and `troupe --help` the commands.",
  ];
  return { json: { ...help, project_root: toPosix(project.root), next }, text: text.join("\n\n") };
}

function documents(steps: Standing["done"]): string {
  const names = [...new Set(steps.flatMap(({ files }) => files.slice(0, 1)).map((file) => basename(file)))];
  return firstFew(names, MAX_DOCUMENTS);
}

function storyCounts({ building: { sprint } }: Standing): string {
  return Object.entries(sprint?.stories ?? {}).map(([state, count]) => `${count} ${state}`).join(", ");
}
