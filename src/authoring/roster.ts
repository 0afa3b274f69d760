// The `agents:` list of a module.yaml, changed by line edits so that comments and all other text stay.

import { lineEnd, splitKeepingEnds, splitLines } from "../formats/lines.ts";
import { isYamlMap, parseYaml, type YamlMap } from "../formats/yaml.ts";
import { indentOf, isBlank } from "../formats/yaml_entries.ts";
import { formatYamlScalar } from "../formats/yaml_scalar.ts";
import { setFrontMatter, topLevelFields } from "../markdown/front_matter.ts";
import { TroupeError } from "../system/errors.ts";
import type { AuthoredAgent } from "./agents.ts";
import { keyLine, textField } from "./skill_source.ts";

/** One way in which a roster and the module's agents disagree. `index` is the entry's place in the list. */
export type RosterDifference =
  | { kind: "missing"; code: string; agent: AuthoredAgent }
  | { kind: "stale"; code: string; index: number }
  | { kind: "differs"; code: string; index: number; key: string; value: string };

interface Layout {
  /** The index of the `agents:` line; -1 without one. */
  key: number;
  /** Each entry's lines, without the comments and blank lines that trail it. */
  entries: { start: number; end: number }[];
}

export function rosterOf(definition: YamlMap): YamlMap[] {
  return Array.isArray(definition.agents) ? definition.agents.map((entry) => isYamlMap(entry) ? entry : {}) : [];
}

export function findDrift(roster: readonly YamlMap[], agents: readonly AuthoredAgent[]): RosterDifference[] {
  const oneLine = (text: string): string => text.normalize().replace(/\s+/g, " ");
  const unlisted = new Set(agents);
  const drift = roster.flatMap((entry, index): RosterDifference[] => {
    const code = textField(entry, "code");
    const agent = [...unlisted].find((agent) => agent.code === code || agent.skill === code) ??
      [...unlisted].find(({ skill, stated }) => !stated.title && skill.endsWith(`agent-${code}`));
    if (!agent) return [{ kind: "stale", code, index }];
    unlisted.delete(agent);
    return Object.entries(agent.stated)
      .filter(([key, value]) => oneLine(textField(entry, key)) !== oneLine(value))
      .map(([key, value]) => ({ kind: "differs", code, index, key, value }));
  });
  return [...drift, ...[...unlisted].map((agent): RosterDifference => ({ kind: "missing", code: agent.code, agent }))];
}

/** The line of the field that differs, or else of the entry, or else of the list. */
export function rosterLine(text: string, drift?: RosterDifference): number {
  const lines = splitLines(text);
  const { key, entries } = layoutOf(lines);
  const entry = drift && drift.kind !== "missing" ? entries[drift.index] : undefined;
  if (!entry) return key + 1 || 1;
  const fields = lines.slice(entry.start, entry.end).map((line) => line.replace(/^[\s-]+/, ""));
  return entry.start + (keyLine(fields.join("\n"), drift?.kind === "differs" ? drift.key : "code") ?? 1);
}

/** The text with each drift mended. The result is read back, and refused unless it says just what was meant. */
export function mendRoster(text: string, drift: readonly RosterDifference[], file: string): string {
  if (!drift.length) return text;
  const definition = parseYaml(text, file) as YamlMap;
  let roster = rosterOf(definition);
  let mended = /[\r\n]$/.test(text) ? text : text + lineEnd(text);
  // Removals go last and from the end, so that each index still holds.
  const removals = drift.filter(({ kind }) => kind === "stale").reverse();
  try {
    for (const one of [...drift.filter(({ kind }) => kind !== "stale"), ...removals]) {
      mended = applyDrift(splitKeepingEnds(mended), one, lineEnd(text)).join("");
      if (one.kind === "missing") roster = [...roster, one.agent.entry];
      else if (one.kind === "stale") roster = roster.toSpliced(one.index, 1);
      else roster = roster.with(one.index, { ...roster[one.index], [one.key]: one.value });
    }
    const result = parseYaml(mended) as YamlMap;
    const meant = JSON.stringify({ ...definition, agents: roster });
    if (JSON.stringify({ ...result, agents: result.agents ?? [] }) === meant) return mended;
  } catch {
    // Flow style, an anchor or the like: reported below.
  }
  throw new TroupeError("Cannot edit the roster: it is not a plain block list", {
    file,
    line: rosterLine(text),
    hint: "Write each agent as `- code: …` with one field a line, or remove `agents:` to have it written afresh.",
  });
}

function applyDrift(lines: string[], drift: RosterDifference, end: string): string[] {
  const { key, entries } = layoutOf(lines);
  if (drift.kind === "missing") {
    const last = entries.at(-1);
    const margin = " ".repeat(last ? indentOf(lines[last.start]) : 2);
    const fields = Object.entries(drift.agent.entry).map(([name, value], index) =>
      `${margin}${index ? " " : "-"} ${name}: ${formatYamlScalar(value, name === "icon" ? '"' : "")}${end}`
    );
    if (key < 0) return [...lines, end, `agents:${end}`, ...fields];
    if (!last) return lines.toSpliced(key, 1, lines[key].replace(/:\s*(?:\[\s*\]|null|~)/, ":"), ...fields);
    const spaced = entries.length > 1 && !lines[entries[0].end].trim();
    return lines.toSpliced(last.end, 0, ...(spaced ? [end] : []), ...fields);
  }
  const { start, end: stop } = entries[drift.index];
  const old = lines.slice(start, stop);
  const kept = drift.kind === "stale"
    ? old.filter((line) => /^\s*#/.test(line))
    : withField(old, drift.key, drift.value, end);
  return lines.toSpliced(start, stop - start, ...kept);
}

/** An entry with one field set. It is unindented and edited as front matter, which keeps quotes and comments. */
function withField(entry: string[], key: string, value: string, end: string): string[] {
  const dash = /^ *- +(?=[^\s#])/.exec(entry[0])?.[0];
  const fields = dash ? entry.with(0, entry[0].replace("-", " ")) : entry.slice(1);
  const margin = " ".repeat(indentOf(fields.find((line) => !isBlank(line)) ?? ""));
  const unindented = fields.map((line) => line.replace(new RegExp(`^ {0,${margin.length}}`), ""));
  const edited = splitKeepingEnds(setFrontMatter(`---${end}${unindented.join("")}---${end}`, key, value))
    .slice(1, -1)
    .map((line) => fields[unindented.indexOf(line)] ?? margin + line);
  return dash ? edited.with(0, dash + edited[0].slice(dash.length)) : [entry[0], ...edited];
}

function layoutOf(lines: readonly string[]): Layout {
  const { line = 0, end = 0 } = topLevelFields(lines).find(({ key }) => key === "agents") ?? {};
  const entries: Layout["entries"] = [];
  for (let index = line; index < end; index++) {
    const isItem = /^ *-(?:\s|$)/.test(lines[index]);
    const last = entries.at(-1);
    if (isItem && (!last || indentOf(lines[index]) === indentOf(lines[last.start]))) {
      entries.push({ start: index, end: index + 1 });
    } else if (last && !isBlank(lines[index])) last.end = index + 1;
  }
  return { key: line - 1, entries };
}
