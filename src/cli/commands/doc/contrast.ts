import { contrastOf } from "../../../documents/design/contrast.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";

export function run(call: Call): Outcome {
  const { ratio, levels } = contrastOf(call.args[0], call.args[1]);
  const rows = levels.map(({ level, use, minimum, passes }) => [level, use, `${minimum}:1`, passes ? "pass" : "fail"]);
  return { json: { ok: true, ratio, levels }, text: `${ratio}:1\n${columns(rows, "  ")}` };
}
