import { standingOf, type Suggestion } from "../../documents/next/next.ts";
import { displayPath, toPosix } from "../../fs/paths.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { columns } from "../layout.ts";

export function run(call: Call): Outcome {
  const { done, inProgress, required, optional, later, anytime, sprint, note } = standingOf(call.project());
  for (const warning of sprint?.warnings ?? []) call.warn(warning);
  const lists = Object.entries({ done, in_progress: inProgress, required, optional, later, anytime });
  const files = ({ files }: Suggestion): string => files.map(displayPath).join(", ");
  const purpose = ({ offer, reason }: Suggestion): string => reason ?? (offer.description || offer["display-name"]);
  const aboutSprint = sprint?.all_done ? " Every story is finished." : " See `troupe sprint status`.";
  const text = [
    table("Done", done, files),
    table("In progress", inProgress, files),
    table("Required now", required, purpose) || `Nothing is required now.${sprint ? aboutSprint : ""}`,
    table("Optional now", optional, purpose),
    names("Required later", later),
    note,
    names("Any time", anytime),
  ];
  return {
    json: {
      ok: true,
      ...Object.fromEntries(lists.map(([name, list]) => [name, list.map(toJson)])),
      sprint: sprint ? { recommendation: sprint.recommendation, all_done: sprint.all_done } : null,
      note: note ?? null,
    },
    text: text.filter(Boolean).join("\n\n"),
  };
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
