import { printable } from "../../../formats/printable.ts";
import { type SetResult, setState } from "../../../sprint/set.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { dryRunNote, sprintOptions } from "./options.ts";

export function run(call: Call): Outcome {
  const [story, state] = call.args;
  const result = setState({ ...sprintOptions(call), story, state, force: call.has("force") });
  return { json: { ok: true, ...result }, text: [...report(result), ...dryRunNote(call)].map(printable).join("\n") };
}

function report({ key, from, to, skipped, epic_started, epic_finished }: SetResult): string[] {
  if (skipped === "same-state") return [`${key} is already ${from}.`];
  if (skipped) return [`${key} stays ${from}: moving it to ${to} needs --force.`];
  return [
    `${key}: ${from} -> ${to}`,
    ...(epic_started ? [`${epic_started}: backlog -> in-progress`] : []),
    ...(epic_finished ? [`That was the last open story of epic ${epic_finished}.`] : []),
  ];
}
