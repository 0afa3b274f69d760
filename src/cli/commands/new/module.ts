import { createModule } from "../../../authoring/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { scaffoldRequest, showCreated } from "../../views/authoring.ts";

export function run(call: Call): Outcome {
  const request = { ...scaffoldRequest(call), title: call.value("title"), empty: call.has("empty") };
  return showCreated(createModule(request), request.dryRun);
}
