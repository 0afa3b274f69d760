import { runCompat } from "../../compat/run.ts";
import { decodeText } from "../../formats/encoding.ts";
import { checkTextSize } from "../../fs/read.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";

export async function run(call: Call): Promise<Outcome> {
  const [script, ...words] = call.args;
  const readInput = async (): Promise<string> => {
    const bytes = await call.terminal.stdin();
    checkTextSize(bytes.length, "standard input");
    return decodeText(bytes).text;
  };
  const reply = await runCompat(script, words, {
    projectRoot: call.value("project-root"),
    rethrow: call.has("debug"),
    readInput,
  });
  for (const warning of reply.warnings ?? []) call.warn(warning);
  return reply;
}
