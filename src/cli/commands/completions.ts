import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { SHELLS } from "../completions/scripts.ts";
import { suggest } from "../completions/suggest.ts";
import { splitTyped } from "../completions/words.ts";

export function run(call: Call): Outcome {
  const [shell] = call.args;
  const { script, escape } = SHELLS[shell];
  const line = call.value("line");
  if (line === undefined) return { json: { ok: true, shell, script }, text: script };

  const { kind, candidates } = suggest(splitTyped(line, escape).slice(1));
  return {
    json: { ok: true, kind, candidates },
    text: [kind, ...candidates.map(({ word, description }) => `${word}\t${description}`)].join("\n"),
  };
}
