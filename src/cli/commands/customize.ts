import { readSkillLayers } from "../../config/customization.ts";
import { mergeLayers } from "../../config/merge.ts";
import type { Project } from "../../config/project.ts";
import { locateSkill } from "../../config/resolve.ts";
import type { Skill } from "../../config/skills.ts";
import { fieldsOf, isFixedField } from "../../customize/keys.ts";
import { formatKey } from "../../formats/toml/format.ts";
import { nodeAt, toValue, typeName } from "../../formats/tree.ts";
import { UsageError } from "../../system/errors.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { columns } from "../layout.ts";
import { runOverride } from "../views/override.ts";
import { summarizeValue } from "../views/values.ts";

export function run(call: Call): Outcome {
  const [name, key, value] = call.args;
  const { project, skill } = locateSkill(name, call.value("project-root"));
  if (key !== undefined) return runOverride(call, project, key, value, skill);
  if (["append", "remove", "unset"].some((flag) => call.has(flag))) {
    throw new UsageError("Cannot customize: KEY is missing", { hint: `\`troupe customize ${name}\` lists the keys.` });
  }
  return listFields(project, skill);
}

function listFields(project: Project, skill: Skill): Outcome {
  const layers = readSkillLayers(project, skill);
  const merged = mergeLayers(layers);
  const fields = fieldsOf(layers[0]).filter(([path]) => !isFixedField(path)).map(([path, node]) => {
    const initial = toValue(node);
    const value = toValue(nodeAt(merged, path) ?? node);
    const overridden = JSON.stringify(value) !== JSON.stringify(initial);
    return { key: formatKey(path), type: typeName(node), value, default: initial, overridden };
  });
  const rows = fields.map((it) => [it.key, it.type, it.overridden ? "overridden" : "", summarizeValue(it.value, 70)]);
  return {
    json: { ok: true, skill: skill.name, fields },
    text: `${columns(rows)}\n\nChange one: troupe customize ${skill.name} KEY VALUE [--append] [--user]`,
  };
}
