// Every question that the installer asks. None is asked while a lock is held or a file is half written.

import { promptMultipleSelect } from "@std/cli/unstable-prompt-multiple-select";
import { promptSelect } from "@std/cli/unstable-prompt-select";
import { TOOLS } from "../../../config/tools.ts";
import type { Hooks, InstallOptions } from "../../../install/options.ts";
import { answerFault } from "../../../install/request/answers.ts";
import { defaultModules } from "../../../install/request/modules.ts";
import { detectTools } from "../../../install/request/selection.ts";
import { moduleCodes } from "../../../install/state/lockfile.ts";
import type { Answer, ModuleDefinition, Question } from "../../../modules/module.ts";
import { moduleChoices } from "../../../modules/registry.ts";
import { TroupeError } from "../../../system/errors.ts";
import type { Call } from "../../call.ts";

interface Choice<V> {
  label: string;
  value: V;
}

const INTERRUPTED = 130;

export function installPrompts(call: Call, options: InstallOptions): Hooks {
  const say = (text: string): void => call.terminal.stdout(`${text}\n`);
  let current: ModuleDefinition | undefined;
  return {
    choose(root, previous) {
      const tools = TOOLS.filter((tool) => !(options.global ?? previous?.global) || tool.homeSkillsFolder)
        .sort((a, b) => Number(b.preferred) - Number(a.preferred)).map(({ id, name }) => ({ label: name, value: id }));
      const installed = moduleCodes(previous);
      const labels = new Map(
        moduleChoices(installed).map(({ code, description }) => [code, `${code}: ${description}`]),
      );
      const modules = [...new Set([...labels.keys(), ...installed])].filter((code) => code !== "core")
        .map((code) => ({ label: labels.get(code) ?? code, value: code }));
      const usualTools = previous?.tools ?? detectTools(root);
      const usualModules = defaultModules(previous, options);
      const [whyTools, whyModules] = previous ? ["installed", "installed"] : ["detected", "default"];
      return {
        tools: options.tools ?? pickMany("Which tools should get the skills?", tools, usualTools, whyTools, say),
        modules: options.modules ?? pickMany("Which modules, beside core?", modules, usualModules, whyModules, say),
      };
    },
    ask(question, suggested, definition) {
      call.endProgress();
      if (definition !== current) {
        say(["", definition.header || definition.name, definition.subheader].join("\n").trimEnd());
      }
      current = definition;
      while (true) {
        const answer = askOnce(question, suggested, say);
        const fault = answerFault(question, answer);
        if (!fault) return answer;
        say(fault);
      }
    },
    askAllowCommands(command) {
      call.endProgress();
      say(
        `\nThe skills run \`${command}\` often, and your tools ask each time. Installing would still need your approval.`,
      );
      return confirm("Add rules to the tools' settings that allow the skills' commands?", false);
    },
    acceptMajor(code, from, to) {
      call.endProgress();
      return confirm(`Take ${code} from ${from} to ${to}, a major upgrade?`, false);
    },
  };
}

export function confirmOrCancel(question: string, suggested: boolean): void {
  if (!confirm(question, suggested)) throw cancelled();
}

export function confirm(question: string, suggested: boolean): boolean {
  while (true) {
    const typed = readLine(`${question} [${suggested ? "Y/n" : "y/N"}]`);
    if (/^(y|yes|n|no|)$/i.test(typed)) return typed ? /^y/i.test(typed) : suggested;
  }
}

function cancelled(): TroupeError {
  return new TroupeError("Cancelled: nothing was written", { hint: "Add --yes to go on without questions." });
}

function askOnce({ kind, prompt, choices }: Question, suggested: Answer, say: (text: string) => void): Answer {
  const lines = prompt.split("\n");
  const last = lines.pop() ?? "";
  lines.forEach(say);
  if (kind === "confirm") return confirm(last, suggested === true);
  if (kind === "text") return readLine(suggested === "" ? last : `${last} [${suggested}]`) || suggested;
  if (kind === "multi-select") {
    const named = choices.map(({ label, value }) => ({ label, value: String(value) }));
    return pickMany(last, named, [suggested].flat().map(String), "default", say);
  }
  // The cursor starts on the first line, so the default goes there.
  const defaultFirst = choices.toSorted((a, b) => Number(b.value === suggested) - Number(a.value === suggested));
  const picked = pickOne(last, defaultFirst);
  say(`${last} ${picked.label}`);
  return picked.value;
}

/** The list cannot start with boxes ticked, so the usual set is offered first as one choice, which Enter takes. */
function pickMany(
  message: string,
  choices: Choice<string>[],
  usual: readonly string[],
  why: string,
  say: (text: string) => void,
): string[] {
  const names = (list: Choice<string>[]): string => list.map(({ label }) => label.split(": ")[0]).join(", ") || "none";
  let picked = choices.filter(({ value }) => usual.includes(value));
  const offer = [{ label: `${names(picked)} (${why})`, value: true }, { label: "Choose from the list", value: false }];
  if (!picked.length || !pickOne(message, offer).value) {
    const entries = choices.map((choice) =>
      usual.includes(choice.value) ? { ...choice, label: `${choice.label} (${why})` } : choice
    );
    const ticked = runPrompt(() =>
      promptMultipleSelect(`${message} Space ticks, Enter confirms.`, fitToWidth(entries), { clear: true })
    );
    picked = choices.filter(({ value }) => ticked.some((entry) => entry.value === value));
  }
  say(`${message} ${names(picked)}`);
  return picked.map(({ value }) => value);
}

function pickOne<V>(message: string, choices: Choice<V>[]): Choice<V> {
  const entries = fitToWidth(choices.map(({ label }, value) => ({ label, value })));
  return choices[runPrompt(() => promptSelect<number>(message, entries, { clear: true })).value];
}

/** A list is redrawn by counting its lines, so none may wrap. */
function fitToWidth<V>(choices: Choice<V>[]): Choice<V>[] {
  const room = (Deno.consoleSize().columns || 80) - 6;
  const shorten = (label: string): string => label.length > room ? `${label.slice(0, room - 1)}…` : label;
  return choices.map(({ label, value }) => ({ label: shorten(label), value }));
}

function readLine(message: string): string {
  return runPrompt(() => prompt(message)).trim();
}

/** Runs a prompt. On Ctrl-C @std's lists end the process with 0, which a script would take for success. */
function runPrompt<T>(ask: () => T | null): T {
  const interrupted = (): void => Deno.exit(INTERRUPTED);
  addEventListener("unload", interrupted);
  try {
    const answer = ask();
    if (answer === null) throw cancelled();
    return answer;
  } finally {
    removeEventListener("unload", interrupted);
  }
}
