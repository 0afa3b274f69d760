import { runCompat } from "../../compat/run.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";

export async function run(call: Call): Promise<Outcome> {
  const [script, ...words] = call.args;
  const reply = await runCompat(script, words, { projectRoot: call.value("project-root"), rethrow: call.has("debug") });
  for (const warning of reply.warnings ?? []) call.warn(warning);
  return reply;
}
