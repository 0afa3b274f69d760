// An agent is a coding tool that Troupe has a preset for, or any command of the user's.

import { splitLines } from "../../formats/lines.ts";
import { didYouMean } from "../../formats/words.ts";
import { UsageError } from "../../system/errors.ts";
import { programFailure, type StoryWorktree } from "../../worktrees/mod.ts";
import { type Launch, type Preset, PRESETS } from "./presets.ts";

export type CodingAgent =
  | { kind: "command"; name: string }
  | { kind: "preset"; name: string; program: string; preset: Preset; args: string[] };

export interface AgentTask {
  prompt: string;
  /** How the command lines start that a preset's tool may run unasked. */
  allowed: readonly string[];
  env: Record<string, string>;
  minutes: number;
  signal: AbortSignal;
}

export interface AgentResult {
  /** Such as `exited with 1`, if it did not end well. */
  failure?: string;
  timedOut: boolean;
  /** The shell did not find a command. */
  isMissing: boolean;
  /** The tool's error, or else the last line of the output. */
  lastWords: string;
  cost: number;
  tokens: number;
}

const MAX_QUOTE = 200;
const COMMAND_NOT_FOUND = 127;

export function commandAgent(command: string): CodingAgent {
  return { kind: "command", name: command };
}

/** The agent for `TOOL` or `TOOL:MODEL`, with more arguments for its program. */
export function presetAgent(name: string, more: readonly string[]): CodingAgent {
  const [program, ...modelParts] = name.split(":");
  const preset = PRESETS.get(program);
  if (!preset) {
    const choices = `Choose from: ${
      [...PRESETS.keys()].join(", ")
    }. Give any other as a command, as with --agent-command.`;
    throw new UsageError(`Cannot use "${name}" for an agent`, { hint: didYouMean(program, PRESETS.keys()) ?? choices });
  }
  const model = modelParts.length ? ["--model", modelParts.join(":")] : [];
  return { kind: "preset", name, program, preset, args: [...model, ...more] };
}

/** Starts a fresh process of the agent in the worktree, and waits for its end. */
export async function runAgent(agent: CodingAgent, worktree: StoryWorktree, task: AgentTask): Promise<AgentResult> {
  const { prompt: input, env, minutes, signal } = task;
  const told: Told = { cost: 0, tokens: 0 };
  const options = { input, env, minutes, signal };
  const result = agent.kind === "command"
    ? await worktree.run({ ...options, command: agent.name })
    : await worktree.run({
      ...options,
      ...launchPreset(agent, worktree, task),
      onLine: eventReader(agent.preset, told),
    });
  const lastWords = told.error ?? splitLines(result.tail.trim()).at(-1) ?? "";
  return {
    failure: programFailure(result, minutes),
    timedOut: result.timedOut,
    isMissing: result.code === COMMAND_NOT_FOUND,
    lastWords: lastWords.replace(/\s+/g, " ").slice(0, MAX_QUOTE),
    cost: told.cost,
    tokens: told.tokens,
  };
}

/** What a tool's events have told so far. */
interface Told {
  cost: number;
  tokens: number;
  error?: string;
}

function launchPreset(
  { preset, args }: CodingAgent & { kind: "preset" },
  worktree: StoryWorktree,
  task: AgentTask,
): Launch & { input: string } {
  const { command, env } = preset.launch(worktree, task.allowed);
  const input = preset.advice ? `${task.prompt}\n${preset.advice}\n` : task.prompt;
  return { command: [...command, ...args], env: { ...task.env, ...env }, input };
}

function eventReader(preset: Preset, told: Told): (line: string) => void {
  return (line) => {
    const event = parseEvent(line);
    const { cost, tokens = [], error } = preset.read((path) => path.split(".").reduce(memberOf, event));
    if (typeof cost === "number") told.cost += cost;
    for (const count of tokens) if (typeof count === "number") told.tokens += count;
    if (typeof error === "string") told.error = error;
  };
}

function parseEvent(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    // Tools print other lines too.
    return undefined;
  }
}

function memberOf(value: unknown, key: string): unknown {
  return typeof value === "object" && value !== null ? Reflect.get(value, key) : undefined;
}
