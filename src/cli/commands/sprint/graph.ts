import { sprintGraph } from "../../../sprint/graph.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { boardJson, sprintOptions, warnOfFindings } from "./options.ts";

export function run(call: Call): Outcome {
  const result = sprintGraph({ ...sprintOptions(call), epic: call.value("epic") });
  return {
    json: { ok: true, ...boardJson(result) },
    text: () => {
      warnOfFindings(call, result.findings);
      return result.mermaid;
    },
  };
}
