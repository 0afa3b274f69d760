import { listActions } from "../../../sprint/actions.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { actionTable } from "../../views/sprint_actions.ts";
import { boardPath, sprintOptions } from "./options.ts";

export function run(call: Call): Outcome {
  const all = call.has("all");
  const items = listActions({ ...sprintOptions(call), all });
  return {
    json: { ok: true, path: boardPath(call), action_items: items },
    text: actionTable(items) || `No ${all ? "" : "open "}action items.`,
  };
}
