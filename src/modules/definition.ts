import { lineAt } from "../formats/lines.ts";
import { printableLines } from "../formats/printable.ts";
import { isYamlMap, parseYaml, type YamlMap, type YamlValue } from "../formats/yaml.ts";
import { TroupeError } from "../system/errors.ts";
import type { Agent, Answer, ModuleDefinition, Note, Question } from "./module.ts";
import { isModuleCode, isSkillId } from "./names.ts";

type Field = YamlValue | undefined;

/** A fault below one top-level key, whose line {@linkcode parseDefinition} adds. */
class Fault extends Error {
  constructor(readonly key: string, state: string, readonly hint: string) {
    super(state);
  }
}

/** Reads `module.yaml`. Unknown keys are ignored. */
export function parseDefinition(yaml: string, file: string): ModuleDefinition {
  const root = parseYaml(yaml, file);
  try {
    return definitionOf(isYamlMap(root) ? root : {});
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    const at = `\n${yaml}`.indexOf(`\n${error.key}:`);
    const line = at < 0 ? undefined : lineAt(yaml, at);
    throw new TroupeError(`Cannot read the module: ${error.message}`, { file, line, hint: error.hint });
  }
}

function definitionOf(root: YamlMap): ModuleDefinition {
  const code = text(root.code);
  if (!isModuleCode(code)) {
    const hint =
      "Write `code: my-module`: letters, digits, - and _, and not the name of a folder that _bmad/ already has.";
    throw new Fault("code", code ? `"${code}" cannot be a module's code` : "it has no code", hint);
  }
  return {
    code,
    name: text(root.name) || code,
    description: text(root.description),
    header: text(root.header),
    subheader: text(root.subheader),
    defaultSelected: boolean(root.default_selected) ?? false,
    version: text(root.module_version),
    questions: Object.entries(root).flatMap(([key, field]) =>
      isYamlMap(field) && key !== "post-install-notes" && ("prompt" in field || "result" in field)
        ? questionOf(key, field)
        : []
    ),
    directories: list(root.directories).flatMap((entry) =>
      // Unquoted, `{key}` is a map with one empty entry.
      isYamlMap(entry) ? Object.keys(entry) : /^\{([^{}]+)\}$/.exec(text(entry))?.[1] ?? []
    ),
    agents: list(root.agents).map((entry) => agentOf(entry, code)),
    notes: notesOf(root["post-install-notes"]),
  };
}

function questionOf(key: string, field: YamlMap): Question {
  if (!/^[A-Za-z][\w-]*$/.test(key) || key === "constructor" || key === "prototype") {
    throw new Fault(key, `"${key}" cannot be a setting's key`, "Use letters, digits, - and _, starting with a letter.");
  }
  if (isYamlMap(field.result)) {
    throw new Fault(key, `the result of "${key}" is a map`, 'Quote a value that starts with a brace: "{value}".');
  }
  const prompt = list(field.prompt).map(text).join("\n");
  const multiple = "multi-select" in field;
  const choices = choicesOf(key, field[multiple ? "multi-select" : "single-select"], multiple);
  const takesBoolean = !multiple && choices.every(({ value }) => typeof value === "boolean");
  const fallback = multiple ? list(field.default).map(text) : answerOf(field.default, takesBoolean);
  let kind: Question["kind"] = typeof fallback === "boolean" ? "confirm" : "text";
  if (choices.length) kind = "single-select";
  if (multiple) kind = "multi-select";
  return {
    key,
    kind: prompt ? kind : "static",
    prompt,
    scope: text(field.scope) === "user" ? "user" : "team",
    default: fallback,
    result: text(field.result) || "{value}",
    choices,
    required: boolean(field.required) ?? false,
    regex: regexOf(key, text(field.regex)),
    example: text(field.example) || undefined,
  };
}

function answerOf(field: Field, takesBoolean: boolean): Answer | undefined {
  if (Array.isArray(field)) return field.map(text);
  if (isYamlMap(field)) return mapAsText(field);
  if (typeof field !== "string") return undefined;
  return takesBoolean ? boolean(field) ?? text(field) : text(field);
}

/** An answer cannot be a map, so one is kept as JSON. Unquoted, `{key}` is a map with one empty entry. */
function mapAsText(map: YamlMap): string {
  const entries = Object.entries(map);
  return text(entries.length === 1 && !entries[0][1] ? `{${entries[0][0]}}` : JSON.stringify(map));
}

function choicesOf(key: string, field: Field, multiple: boolean): Question["choices"] {
  const choices = list(field).map((entry) => {
    const { value, label } = isYamlMap(entry) ? entry : { value: entry, label: entry };
    if (typeof value === "string") return { value: text(value), label: text(label) || text(value) };
    throw new Fault(key, `a choice of "${key}" has no value`, "Write each choice as text, or as a value and a label.");
  });
  if (multiple || choices.some(({ value }) => boolean(value) === undefined)) return choices;
  return choices.map(({ value, label }) => ({ value: boolean(value) === true, label }));
}

function regexOf(key: string, source: string): string | undefined {
  try {
    return source && new RegExp(source) ? source : undefined;
  } catch {
    throw new Fault(key, `the regex of "${key}" is not valid`, "Write it as a JavaScript regular expression.");
  }
}

function agentOf(entry: Field, module: string): Agent {
  const { code, name, title, icon, description, team } = isYamlMap(entry) ? entry : {} as YamlMap;
  if (!isSkillId(text(code))) throw new Fault("agents", "an agent has no valid code", "Give it the id of its skill.");
  return {
    code: text(code),
    name: text(name),
    title: text(title),
    icon: text(icon),
    description: text(description),
    team: text(team) || module,
  };
}

function notesOf(field: Field): Note[] {
  const always = (note: Field): Note[] => [{ text: list(note).map(text).join("\n") }];
  const notes = !isYamlMap(field) ? always(field) : Object.entries(field).flatMap(([key, byValue]) => {
    if (!isYamlMap(byValue)) return always(byValue);
    return Object.entries(byValue).map(([value, note]) => ({ text: text(note), when: { key, value } }));
  });
  return notes.filter((note) => note.text);
}

function text(field: Field): string {
  return typeof field === "string" ? printableLines(field.trim()) : "";
}

function boolean(field: Field): boolean | undefined {
  return /^(?:true|false)$/i.test(text(field)) ? text(field).toLowerCase() === "true" : undefined;
}

function list(field: Field): YamlValue[] {
  return Array.isArray(field) ? field : field ? [field] : [];
}
