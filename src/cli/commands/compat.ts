import { TroupeError } from "../../system/errors.ts";
import type { Call } from "../call.ts";

export function run(call: Call): void {
  throw new TroupeError(`Cannot stand in for ${call.args[0]} yet`, { hint: "Run the script with Python." });
}
