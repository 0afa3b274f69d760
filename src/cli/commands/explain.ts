import { locateSkill } from "../../config/resolve.ts";
import { findSkill, isSkillPath } from "../../config/skills.ts";
import { explain, type Explanation } from "../../customize/explain.ts";
import type { Origin } from "../../formats/tree.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { paint } from "../layout.ts";
import { shortValue } from "../views/values.ts";

export function run(call: Call): Outcome {
  const [first, second] = call.args;
  if (first === undefined || (second === undefined && namesCentralKey(first, call))) {
    return present(call, null, explain(call.project(), undefined, first), first);
  }
  const { project, skill } = locateSkill(first, call.value("project-root"));
  return present(call, skill.name, explain(project, skill, second), second);
}

/** A lone word with a dash and no dot is taken for a skill, so that a misspelled one gets its "did you mean". */
function namesCentralKey(word: string, call: Call): boolean {
  return !isSkillPath(word) && !findSkill(call.project(), word) && (word.includes(".") || !word.includes("-"));
}

function present(call: Call, skill: string | null, explanation: Explanation, asked?: string): Outcome {
  const width = asked === undefined ? 100 : Infinity;
  const at = ({ file, line }: Origin): string => `${file}:${line}`;
  const detail = (text: string): string => `    ${paint(text, "dim", call.terminal.color)}`;
  const values = explanation.values.flatMap((entry) => [
    `${entry.key}${entry.index === undefined ? "" : `[${entry.index}]`} = ${shortValue(entry.value, width)}`,
    detail(at(entry) + (entry.written_for ? ` (written for ${entry.written_for}; it follows the rename)` : "")),
    ...entry.shadows.map((lower) => detail(`shadows ${shortValue(lower.value, width)} at ${at(lower)}`)),
  ]);
  const removed = explanation.removed.flatMap((entry) => [
    `${entry.key} no longer has ${shortValue(entry.value, width)}`,
    detail(`${at(entry)}, removed by ${at(entry.removed_by)}`),
  ]);
  return { json: { ok: true, skill, ...explanation }, text: [...values, ...removed].join("\n") };
}
