import { basename } from "node:path";
import { nodeAt, type TableNode, toValue, type Value } from "../../formats/tree.ts";
import { didYouMean } from "../../formats/words.ts";
import type { Answer, ModuleDefinition, Question } from "../../modules/mod.ts";
import { TroupeError, UsageError } from "../../system/errors.ts";
import type { Ask } from "../options.ts";

/** A value to write into `config.toml` or `config.user.toml`. */
export interface ConfigAnswer {
  module: string;
  key: string;
  value: Value;
  scope: Question["scope"];
}

interface AnswerSources {
  root: string;
  /** The installer's two layers, merged. */
  stored: TableNode;
  /** From `--set` and flags such as `--user-name`. */
  given: ConfigAnswer[];
  ask?: Ask;
  warnings: string[];
}

const FORBIDDEN_NAMES = ["__proto__", "prototype", "constructor"];

/** The path of a module's table in the configuration, or of a key in it. */
export function settingPath(module: string, ...key: string[]): string[] {
  return module === "core" ? ["core", ...key] : ["modules", module, ...key];
}

export function findAnswer(answers: readonly ConfigAnswer[], module: string, key: string): ConfigAnswer | undefined {
  return answers.findLast((answer) => answer.module === module && answer.key === key);
}

/** Reads `module.key` names, which split at their first dot. */
export function parseAnswers(set: Record<string, string> = {}): ConfigAnswer[] {
  return Object.entries(set).map(([name, value]) => {
    const [, module, key] = /^\s*([^.]*?[^.\s])\s*\.\s*(.*?\S)\s*$/.exec(name) ?? [];
    const forbidden = name.split(".").find((part) => FORBIDDEN_NAMES.includes(part.trim()));
    if (key && !forbidden) return { module, key, value, scope: "team" };
    const missing = /^\s*[^.\s]+\./.test(name) ? "key" : "module";
    const fault = forbidden ? `"${forbidden}" is reserved` : `it names no ${missing}`;
    throw new UsageError(`Cannot set ${name}: ${fault}`, {
      hint: "Write it as MODULE.KEY=VALUE. `troupe install --list-options` shows the keys.",
    });
  });
}

/** What to write so that every question has an answer: the one given, else the stored one, else a new one. */
export function resolveAnswers(definitions: readonly ModuleDefinition[], sources: AnswerSources): ConfigAnswer[] {
  const { root, stored, given, ask, warnings } = sources;
  const questionKeys = new Map(definitions.map(({ code, questions }) => [code, questions.map(({ key }) => key)]));
  const answers: ConfigAnswer[] = [];
  for (const answer of given) {
    const { module, key } = answer;
    const keys = questionKeys.get(module);
    if (!keys) warnings.push(`${module}.${key} is not set: the module ${module} is not installed.`);
    else if (!keys.includes(key)) {
      const guess = didYouMean(key, keys) ?? "";
      warnings.push(`${module}.${key} is set, but the module has no such question. ${guess}`.trimEnd());
      answers.push(answer);
    }
  }

  const known = new Map<string, Value>([["directory_name", basename(root)]]);
  for (const definition of definitions) {
    const { code: module, questions } = definition;
    for (const question of questions) {
      const { key, scope } = question;
      const explicit = findAnswer(given, module, key);
      const node = nodeAt(stored, settingPath(module, key));
      let value: Value;
      if (explicit) value = convertAnswer(explicit, question, warnings);
      else if (node) value = toValue(node);
      // A module that asks a core question again takes the core answer.
      else if (module !== "core" && questionKeys.get("core")?.includes(key)) continue;
      else value = newAnswer(definition, question, known, ask);
      if (explicit || !node) answers.push({ module, key, value, scope });
      known.set(key, value);
    }
  }
  return answers;
}

/** Why an answer is invalid, if it is. */
export function answerFault({ required, regex, example }: Question, answer: Answer): string | undefined {
  const empty = typeof answer !== "boolean" && !answer.length;
  if (empty) return required ? "An answer is needed." : undefined;
  if (typeof answer !== "string" || !regex || new RegExp(regex).test(answer)) return undefined;
  return `It must match ${regex}${example ? `, as in ${example}` : ""}.`;
}

function newAnswer(
  definition: ModuleDefinition,
  question: Question,
  known: ReadonlyMap<string, Value>,
  ask?: Ask,
): Value {
  const { code: module } = definition;
  const { key, kind, result } = question;
  if (kind === "static") return expand(result, known);
  const suggested = suggestion(module, question, known);
  const answer = ask ? ask(question, suggested, definition) : suggested;
  if (question.required && answerFault({ ...question, regex: undefined }, answer)) {
    throw new TroupeError(`Cannot install ${module}: ${key} needs an answer`, {
      hint: `Add --set ${module}.${key}=VALUE.`,
    });
  }
  // As in BMad Method, a core answer goes through its template only when it was asked for.
  const bare = result === "{value}" || Array.isArray(answer) || answer === "" || (module === "core" && !ask);
  return bare ? answer : expand(result, new Map([...known, ["value", answer]]));
}

function suggestion(module: string, question: Question, known: ReadonlyMap<string, Value>): Answer {
  const login = module === "core" && question.key === "user_name" && (Deno.env.get("USER") ?? Deno.env.get("USERNAME"));
  if (login) return login[0].toUpperCase() + login.slice(1);
  const { kind, choices, result } = question;
  const blank = kind === "multi-select" ? [] : kind === "confirm" ? false : choices[0]?.value ?? "";
  const fallback = question.default ?? blank;
  if (typeof fallback !== "string") return fallback;
  const text = expand(fallback, known);
  return result.startsWith("{project-root}/{value}") ? text.replace(/^\{project-root\}\//, "") : text;
}

/** Fills in `{key}`. A path that is already anchored does not get `{project-root}/` put before it. */
function expand(template: string, known: ReadonlyMap<string, Value>): string {
  return template.replace(/(\{project-root\}\/)?\{([\w-]+)\}/g, (whole, anchor = "", key) => {
    if (!known.has(key)) return whole;
    const value = String(known.get(key));
    return /^(?:\{project-root\}|[\\/]|[a-z]:[\\/])/i.test(value) ? value : anchor + value;
  });
}

/** Converts a given value to its question's type: a boolean, a list or text. An unexpected one only warns. */
function convertAnswer({ module, key, value }: ConfigAnswer, question: Question, warnings: string[]): Answer {
  const text = String(value);
  const allowed = question.kind === "confirm" ? [true, false] : question.choices.map((choice) => choice.value);
  const items = question.kind === "multi-select" ? text.split(",").map((item) => item.trim()).filter(Boolean) : [text];
  const answer = question.kind === "multi-select" ? items : allowed.find((choice) => String(choice) === text) ?? text;
  const isUnexpected = allowed.length && items.some((item) => !allowed.map(String).includes(item));
  const fault = isUnexpected ? `Its choices are ${allowed.join(", ")}.` : answerFault(question, answer);
  if (fault) warnings.push(`${module}.${key} is set to "${text}", which the module does not expect. ${fault}`);
  return answer;
}
