import { answerOf, type NextAnswer, purposeOf } from "../../documents/next/answer.ts";
import { type Standing, standingOf, type Suggestion } from "../../documents/next/next.ts";
import { displayPath, toPosix } from "../../fs/paths.ts";
import { notice } from "../../system/notices.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { columns } from "../layout.ts";

export function run(call: Call): Outcome {
  const standing = standingOf(call.project());
  const { done, inProgress, required, optional, later, anytime, building: { sprint }, note } = standing;
  for (const warning of sprint?.warnings ?? []) notice(warning, "board");
  const answer = answerOf(standing);
  for (const { summary } of standing.specRoute.stuck) {
    if (!answer.summary.endsWith(summary)) notice(`Also ${summary}`, "spec folder");
  }
  const lists = Object.entries({ done, in_progress: inProgress, required, optional, later, anytime });
  const more = call.has("all")
    ? allLists(standing)
    : [standing.isNoteDue && note, "`troupe next --all` lists what is done and what else you can do."];
  return {
    json: {
      ok: true,
      next: answer,
      ...Object.fromEntries(lists.map(([name, list]) => [name, list.map(toJson)])),
      sprint: sprint ? { recommendation: sprint.recommendation, all_done: sprint.all_done } : null,
      note: note ?? null,
    },
    text: [describeAnswer(answer), ...more].filter(Boolean).join("\n\n"),
  };
}

export function describeAnswer({ summary, prompt, command }: NextAnswer): string {
  if (command) return `${summary}\nRun: ${command}`;
  return prompt ? `${summary}\nType in your coding tool: ${prompt}` : summary;
}

function allLists({ done, inProgress, required, optional, later, anytime, note }: Standing): (string | undefined)[] {
  const files = ({ files }: Suggestion): string => files.map(displayPath).join(", ");
  return [
    table("Done", done, files),
    table("In progress", inProgress, files),
    table("Required now", required, purposeOf),
    table("Optional now", optional, purposeOf),
    names("Required later", later),
    note,
    names("Any time", anytime),
  ];
}

function toJson({ offer, files, reason }: Suggestion): object {
  const { skill, action, "display-name": name, "menu-code": code, module, phase, description } = offer;
  return {
    skill,
    action: action || null,
    name,
    menu_code: code,
    module,
    phase: phase || "anytime",
    description,
    files: files.map((file) => toPosix(file)),
    reason: reason ?? null,
  };
}

function table(title: string, list: Suggestion[], detail: (item: Suggestion) => string): string {
  const command = ({ offer }: Suggestion): string => `${offer.skill} ${offer.action}`.trim();
  const rows = list.map((item) => [item.offer["menu-code"], command(item), detail(item)]);
  return rows.length ? `${title}:\n${columns(rows, "  ")}` : "";
}

function names(title: string, list: Suggestion[]): string {
  const skills = [...new Set(list.map(({ offer }) => offer.skill))].join(", ");
  return skills && `${title}:\n${columns([[skills]], "  ")}`;
}
