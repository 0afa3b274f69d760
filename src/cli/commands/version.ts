import { buildRecord, VERSION } from "../../system/build.ts";
import type { Outcome } from "../command.ts";

export function run(): Outcome {
  return {
    json: { ok: true, version: VERSION, ...buildRecord(), deno: Deno.version.deno, target: Deno.build.target },
    text: `troupe ${VERSION}`,
  };
}
