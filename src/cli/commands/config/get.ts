import { readCentralConfig } from "../../../config/central.ts";
import { selectKeys } from "../../../config/layers.ts";
import type { Call } from "../../call.ts";
import { asJson, type Outcome } from "../../command.ts";

export function run(call: Call): Outcome {
  return asJson(selectKeys(readCentralConfig(call.project()), call.values("key")));
}
