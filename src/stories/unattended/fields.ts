// The front matter that an orchestrator reads from a spec of bmad-build-auto.

import { lineEnd, splitKeepingEnds, withLineEnds } from "../../formats/lines.ts";
import { isYamlMap, type YamlValue } from "../../formats/yaml.ts";
import { formatYamlScalar } from "../../formats/yaml_scalar.ts";
import { frontMatterFields, setFrontMatter, splitFrontMatter, topLevelFields } from "../../markdown/front_matter.ts";
import { parseFrontMatter } from "../../markdown/front_matter_yaml.ts";
import type { JudgedFinding } from "../../review/mod.ts";
import type { SpecStatus, WorkFile } from "../../sprint/mod.ts";
import { ADVISED_TOKENS, specTokens } from "../spec_check.ts";

const RECOMMENDED = "followup_review_recommended";
/** Set when a finished spec is reviewed again. */
const IS_FOLLOW_UP = "followup_pass";

/** The text with what a move of this spec to `status` means for those fields. */
export function withRunFields(text: string, spec: WorkFile, status: SpecStatus, unreviewed = false): string {
  const isBuilt = status === "done" || status === "awaiting-operator";
  if (isBuilt && unreviewed) return setFrontMatter(text, RECOMMENDED, true);
  if (status === spec.status || status === "blocked") return text;
  if (spec.status === "draft" && specTokens(spec) > ADVISED_TOKENS) {
    const warnings = listIn(text, spec.path, "warnings").filter((item) => typeof item === "string");
    return setFrontMatter(text, "warnings", [...new Set([...warnings, "oversized"])]);
  }
  if (status !== "in-review") return text;
  const reviewed = setFrontMatter(text, RECOMMENDED, false);
  if (spec.status !== "done") return reviewed;
  return setFrontMatter(setFrontMatter(reviewed, "review_loop_iteration", 0), IS_FOLLOW_UP, true);
}

/** Recommends another review after one high patch, or in a first review after two medium ones. */
export function withFollowUp(text: string, rows: readonly JudgedFinding[]): string {
  const patched = (wanted: string): number =>
    rows.filter(({ verdict, action }) => action === "patch" && verdict === wanted).length;
  const isFirstReview = frontMatterFields(text).get(IS_FOLLOW_UP) !== "true";
  const isDue = patched("high") > 0 || (isFirstReview && patched("medium") > 1);
  return isDue ? setFrontMatter(text, RECOMMENDED, true) : text;
}

/** The text with these findings added to `deferred`. One that is not proven has no severity. */
export function withDeferred(text: string, path: string, rows: readonly JudgedFinding[]): string {
  if (!rows.length) return text;
  const added = rows.map(({ verdict, place, finding, evidence }): YamlValue => {
    const item = { summary: finding, evidence, location: place };
    return verdict === "maybe-false" ? item : { ...item, severity: verdict };
  });
  return withYaml(text, "deferred", [...listIn(text, path, "deferred"), ...added].map(formatItem).join(""));
}

function listIn(text: string, path: string, key: string): YamlValue[] {
  const value = parseFrontMatter(text, path).fields[key];
  if (Array.isArray(value)) return value;
  return value && value !== "null" && value !== "~" ? [value] : [];
}

/** One item of a block list, with the line end before it. */
function formatItem(item: YamlValue): string {
  const format = (value: YamlValue = null): string =>
    typeof value === "string" ? formatYamlScalar(value) : JSON.stringify(value);
  const fields = isYamlMap(item) ? Object.entries(item).map(([key, value]) => `${format(key)}: ${format(value)}`) : [];
  return `\n  - ${fields.join("\n    ") || format(item)}`;
}

/** Sets a field to what `setFrontMatter` cannot write, such as a list of maps. `yaml` follows the colon. */
function withYaml(text: string, key: string, yaml: string): string {
  const { yamlLines, openingLine } = splitFrontMatter(text);
  const field = topLevelFields(yamlLines).findLast((field) => field.key === key);
  const [start, end] = field ? [field.line - 1, field.end] : [yamlLines.length, yamlLines.length];
  const written = withLineEnds(`${key}:${yaml}\n`, lineEnd(text));
  return splitKeepingEnds(text).toSpliced(openingLine + start, end - start, written).join("");
}
