import { createWorkflow } from "../../../authoring/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { scaffoldRequest, showCreated } from "../../views/authoring.ts";

export function run(call: Call): Outcome {
  const request = { ...scaffoldRequest(call), steps: call.list("step") ?? [], templates: call.list("template") ?? [] };
  return showCreated(createWorkflow(request), request.dryRun);
}
