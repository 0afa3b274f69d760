import { createAgent } from "../../../authoring/mod.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { scaffoldRequest, showCreated } from "../../views/authoring.ts";

export function run(call: Call): Outcome {
  const [persona, title, icon, type] = ["name", "title", "icon", "type"].map((flag) => call.value(flag));
  const request = { ...scaffoldRequest(call), persona, title, icon, type };
  return showCreated(createAgent(request), request.dryRun);
}
