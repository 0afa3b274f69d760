// SKILL.md against the Agent Skills specification.

import { join } from "node:path";
import { lineAt, splitLines } from "../../formats/lines.ts";
import { didYouMean } from "../../formats/words.ts";
import { isYamlMap, type YamlValue } from "../../formats/yaml.ts";
import { isSkillId } from "../../modules/mod.ts";
import { hasTrigger, nameFault, suggestName } from "../names.ts";
import { type Fault, faultsIn, type Rule } from "../rules.ts";
import { keyLine, type SkillSource, textField } from "../skill_source.ts";

export const LONGEST_DESCRIPTION = 1024;

type Shape = [wanted: string, fits: (value: YamlValue) => boolean];

const textUpTo = (most: number): Shape => [
  `text of at most ${most} characters`,
  (value) => typeof value === "string" && [...value.trim()].length <= most,
];

const FIELDS = new Map<string, Shape | undefined>([
  ["name", undefined],
  ["description", textUpTo(LONGEST_DESCRIPTION)],
  ["license", ["text", (value) => typeof value === "string"]],
  ["compatibility", textUpTo(500)],
  ["metadata", ["a map", isYamlMap]],
  // The specification has a string, but tools take a list too.
  ["allowed-tools", ["text or a list", (value) => !isYamlMap(value)]],
]);

export function* checkSpecification(skill: SkillSource): Generator<Fault> {
  const fault = faultsIn(join(skill.folder, "SKILL.md"));
  const file = skill.texts.get("SKILL.md");
  if (!file) {
    const near = skill.files.find((name) => name !== "SKILL.md" && /^skills?\.md$/i.test(name));
    const fix = near ? `Rename ${near} to SKILL.md.` : "Add one; `troupe new skill` shows its form.";
    return yield fault("SKILL-01", undefined, "The folder has no readable SKILL.md.", fix);
  }
  if (file.bom || file.encoding !== "utf-8") {
    const detail = `It is ${file.encoding}${file.bom ? " with a byte-order mark" : ""}, which some tools cannot read.`;
    yield fault("SPEC-03", 1, detail, "Save it as UTF-8 without a byte-order mark.");
  }
  if (!skill.frontMatter) return;

  const { fields, body, bodyLine } = skill.frontMatter;
  const lines = splitLines(file.text).slice(0, bodyLine - 1);
  const at = (key: string, rule: Rule, detail: string, fix: string): Fault =>
    fault(rule, keyLine(lines, key) ?? 1, detail, fix);

  const name = textField(fields, "name");
  const wrong = name && nameFault(name);
  if (!name) yield at("name", "SKILL-02", "The front matter has no name.", `Add \`name: ${skill.name}\`.`);
  if (wrong) {
    yield at("name", "SKILL-04", `"${name}" ${wrong}.`, `Call the skill and its folder "${suggestName(name)}".`);
  }
  if (name && !wrong && !isSkillId(name)) {
    const fix = "Use a to z, digits and hyphens, and no name that Windows reserves.";
    yield at("name", "PATH-07", `The specification allows "${name}", but an install leaves it out.`, fix);
  }
  if (name && name.normalize("NFKC") !== skill.name.normalize("NFKC")) {
    yield at("name", "SKILL-05", `The name is "${name}", and the folder "${skill.name}".`, "Rename one of them.");
  }

  const description = textField(fields, "description");
  const advice = 'Say briefly what the skill does, then "Use when" and the situations.';
  if (!description) yield at("description", "SKILL-03", "The front matter has no description.", advice);
  else if ([...description].length > LONGEST_DESCRIPTION) {
    yield at("description", "SKILL-06", `The description has ${[...description].length} characters.`, advice);
  } else if (!hasTrigger(description) && !/^deprecated/i.test(description)) {
    yield at("description", "SKILL-06", "The description does not say when to use the skill.", advice);
  }

  for (const [key, value] of Object.entries(fields)) {
    const [wanted, fits] = FIELDS.get(key) ?? [];
    if (!FIELDS.has(key)) {
      const fix = didYouMean(key, FIELDS.keys()) ?? "Move it below `metadata:`.";
      yield at(key, "SPEC-01", `The specification has no field "${key}".`, fix);
    } else if (value && fits && !fits(value)) {
      yield at(key, "SPEC-02", `\`${key}\` does not fit the specification.`, `Make it ${wanted}.`);
    }
  }

  if (!body.trim()) yield fault("SKILL-07", bodyLine - 1 || 1, "Nothing follows the front matter.", "Add the body.");
  // A copied or renamed skill would otherwise start the original without a word.
  const calls = [...file.text.matchAll(/^troupe activate ([\p{L}\p{N}-]+)[ \t]*$/gmu)];
  if (calls.length === 1 && calls[0][1] !== skill.name && skill.texts.has("workflow.md")) {
    const detail = `It activates "${calls[0][1]}", so its own workflow.md is never read.`;
    yield fault("SKILL-08", lineAt(file.text, calls[0].index), detail, `Write \`troupe activate ${skill.name}\`.`);
  }
}
