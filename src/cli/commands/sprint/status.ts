import { printable } from "../../../formats/printable.ts";
import { displayPath } from "../../../fs/paths.ts";
import type { Counts } from "../../../sprint/board/counts.ts";
import { statesOf } from "../../../sprint/board/states.ts";
import type { EpicOverview } from "../../../sprint/overview.ts";
import { sprintStatus, type StatusResult } from "../../../sprint/status.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { actionTable } from "../../views/sprint_actions.ts";
import { boardJson, sprintOptions, warnOfFindings } from "./options.ts";

const MAX_PASSED_OVER = 3;

export function run(call: Call): Outcome {
  const result = sprintStatus({ ...sprintOptions(call), epic: call.value("epic") });
  return {
    json: { ok: true, action: "status", ...boardJson(result) },
    text: () => {
      warnOfFindings(call, result.findings ?? []);
      return report(result);
    },
    summary: printable(nextLine(result)),
  };
}

function report(result: StatusResult): string {
  const { project, epic, risks, open_action_items: actions, passed_over: passedOver = [] } = result;
  return [
    printable(`${project ? `${project}: ` : ""}${displayPath(result.status_file)}`),
    columns([
      ["Stories", describeCounts(result.stories)],
      ["Epics", describeCounts(result.epics)],
      ["Retrospectives", describeCounts(result.retrospectives)],
    ]),
    epic && storyList(epic),
    actions.length && `Open action items:\n${actionTable(actions, "  ")}`,
    risks.length && `Risks:\n${columns(risks.map((risk) => [risk]), "  ")}`,
    passedOver.length && passedOverList(passedOver),
    printable(nextLine(result)),
  ].filter(Boolean).join("\n\n");
}

function describeCounts(counts: Counts): string {
  const order: string[] = ["optional", ...statesOf("story")];
  const place = (word: string): number => order.includes(word) ? order.indexOf(word) : order.length;
  return Object.entries(counts).sort(([a], [b]) => place(a) - place(b))
    .map(([word, count]) => `${count} ${word}`).join(", ") || "none";
}

function storyList({ epic, title, stories }: EpicOverview): string {
  const rows = stories.map(({ key, status, file, spec }) => [
    key,
    status,
    [file, spec].flatMap((path) => path ? displayPath(path) : []).join(", "),
  ]);
  return `${printable(`Epic ${epic}${title && `: ${title}`}`)}\n${columns(rows, "  ")}`.trimEnd();
}

function passedOverList(stories: readonly { key: string; reason: string }[]): string {
  const rows = stories.slice(0, MAX_PASSED_OVER).map(({ key, reason }) => [key, reason]);
  const more = stories.length - rows.length;
  return `Passed over:\n${columns(rows, "  ")}${more ? `\n  and ${more} more: see \`troupe sprint ready\`` : ""}`;
}

function nextLine({ recommendation: next, all_done, stories, passed_over: passedOver }: StatusResult): string {
  if (next) return `Next: ${next.skill}${next.story_key ? ` ${next.story_key}` : ""} (${next.reason})`;
  if (all_done) return "All done.";
  if (!Object.keys(stories).length) return "There are no stories yet: `troupe sprint plan` adds them from the epics.";
  if (passedOver?.length) {
    return "Nothing can be taken up: what is left is parked or claimed, or waits for a prerequisite.";
  }
  return "Nothing can be taken up: what is left is parked or unclear.";
}
