// SKILL.md against the Agent Skills specification.

import { join } from "node:path";
import { lineAt } from "../../formats/lines.ts";
import { didYouMean } from "../../formats/words.ts";
import { isYamlMap, type YamlValue } from "../../formats/yaml.ts";
import { isSkillId } from "../../modules/mod.ts";
import { hasTrigger, nameProblem, suggestName } from "../names.ts";
import { type Rule, type RuleFinding, ruleFinding } from "../rules.ts";
import { keyLine, type SkillSource, textField } from "../skill_source.ts";

export const MAX_DESCRIPTION_LENGTH = 1024;

const textUpTo = (max: number) => (value: YamlValue): boolean =>
  typeof value === "string" && [...value.trim()].length <= max;

/** The fields that the specification allows, each with what it must be and a test for that. */
const FIELDS = new Map<string, [wanted?: string, fits?: (value: YamlValue) => boolean]>([
  ["name", []],
  ["description", [`text of at most ${MAX_DESCRIPTION_LENGTH} characters`, textUpTo(MAX_DESCRIPTION_LENGTH)]],
  ["license", ["text", textUpTo(Infinity)]],
  ["compatibility", ["text of at most 500 characters", textUpTo(500)]],
  ["metadata", ["a map", isYamlMap]],
  // The specification has a string, but tools take a list too.
  ["allowed-tools", ["text or a list", (value) => !isYamlMap(value)]],
]);

export function* checkSpecification(skill: SkillSource): Generator<RuleFinding> {
  const file = join(skill.folder, "SKILL.md");
  const source = skill.texts.get("SKILL.md");
  if (!source) {
    const near = skill.files.find((name) => name !== "SKILL.md" && /^skills?\.md$/i.test(name));
    const hint = near ? `Rename ${near} to SKILL.md.` : "Add one; `troupe new skill` shows its form.";
    return yield ruleFinding({ file }, "SKILL-01", "The folder has no readable SKILL.md", hint);
  }
  if (source.bom || source.encoding !== "utf-8") {
    const encoding = source.encoding + (source.bom ? " with a byte-order mark" : "");
    const message = `It is ${encoding}, which some tools cannot read`;
    yield ruleFinding({ file, line: 1 }, "SPEC-03", message, "Save it as UTF-8 without a byte-order mark.");
  }
  if (!skill.frontMatter) return;

  const { fields, head, body, bodyLine } = skill.frontMatter;
  const at = (key: string, rule: Rule, message: string, hint: string): RuleFinding =>
    ruleFinding({ file, line: keyLine(head, key) ?? 1 }, rule, message, hint);

  const name = textField(fields, "name");
  const problem = name && nameProblem(name);
  if (!name) yield at("name", "SKILL-02", "The front matter has no name", `Add \`name: ${skill.name}\`.`);
  if (problem) {
    yield at("name", "SKILL-04", `"${name}" ${problem}`, `Call the skill and its folder "${suggestName(name)}".`);
  }
  if (name && !problem && !isSkillId(name)) {
    const hint = "Use a to z, digits and hyphens, and no name that Windows reserves.";
    yield at("name", "PATH-07", `The specification allows "${name}", but an install leaves it out`, hint);
  }
  if (name && name.normalize("NFKC") !== skill.name.normalize("NFKC")) {
    yield at("name", "SKILL-05", `The name is "${name}", and the folder "${skill.name}"`, "Rename one of them.");
  }

  const description = textField(fields, "description");
  const { length } = [...description];
  const advice = 'Say briefly what the skill does, then "Use when" and the situations.';
  if (!length) yield at("description", "SKILL-03", "The front matter has no description", advice);
  else if (length > MAX_DESCRIPTION_LENGTH) {
    yield at("description", "SKILL-06", `The description has ${length} characters`, advice);
  } else if (!hasTrigger(description) && !/^deprecated/i.test(description)) {
    yield at("description", "SKILL-06", "The description does not say when to use the skill", advice);
  }

  for (const [key, value] of Object.entries(fields)) {
    const [wanted, fits] = FIELDS.get(key) ?? [];
    if (!FIELDS.has(key)) {
      const hint = didYouMean(key, FIELDS.keys()) ?? "Move it below `metadata:`.";
      yield at(key, "SPEC-01", `The specification has no field "${key}"`, hint);
    } else if (value && fits && !fits(value)) {
      yield at(key, "SPEC-02", `\`${key}\` does not fit the specification`, `Make it ${wanted}.`);
    }
  }

  const endOfHead = { file, line: bodyLine - 1 || 1 };
  if (!body.trim()) yield ruleFinding(endOfHead, "SKILL-07", "Nothing follows the front matter", "Add the body.");
  // A copied or renamed skill would otherwise silently start the original.
  const calls = [...source.text.matchAll(/^troupe activate ([\p{L}\p{N}-]+)[ \t]*$/gmu)];
  if (calls.length === 1 && calls[0][1] !== skill.name && skill.texts.has("workflow.md")) {
    const message = `It activates "${calls[0][1]}", so its own workflow.md is never read`;
    const line = lineAt(source.text, calls[0].index);
    yield ruleFinding({ file, line }, "SKILL-08", message, `Write \`troupe activate ${skill.name}\`.`);
  }
}
