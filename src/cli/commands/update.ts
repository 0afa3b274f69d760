import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { run as install } from "./install.ts";

export function run(call: Call): Promise<Outcome> {
  return install(call, "update");
}
