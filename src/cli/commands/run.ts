import {
  type CodingAgent,
  commandAgent,
  planRun,
  presetAgent,
  requireRunnable,
  type RunRequest,
  runStories,
} from "../../run/mod.ts";
import { UsageError } from "../../system/errors.ts";
import { homeProject, PersonalSettings } from "../../worktrees/mod.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { catchInterrupts, INTERRUPTED_EXIT } from "../interrupt.ts";
import { planJson, planLines } from "../views/run/plan.ts";
import { RunProgress } from "../views/run/progress.ts";
import { reportJson, reportText } from "../views/run/report.ts";
import { writeOutcome } from "./sprint/options.ts";

const DEFAULT_MINUTES = 60;
/** A week. A timer cannot count much further. */
const MAX_MINUTES = 10_080;
const MAX_JOBS = 64;

export async function run(call: Call): Promise<Outcome> {
  const project = homeProject(call.project());
  const plan = await planRun(project, readRequest(call, new PersonalSettings(project)));
  call.warn(plan.warnings);
  if (call.has("dry-run")) return writeOutcome(call, planJson(plan), planLines(plan));
  if (!plan.agents) {
    throw new UsageError("Cannot start the run: no agent is named", {
      hint: "Add --agent claude, codex, gemini or opencode, or --agent-command CMD.",
    });
  }
  await requireRunnable(plan);
  if (plan.order.steps.length && !call.has("yes")) await confirmStart(call, planLines(plan));

  using interrupts = catchInterrupts();
  using progress = new RunProgress(call);
  const { signal } = interrupts;
  const record = await runStories(plan, plan.agents, { signal, onStep: (story) => progress.show(story) });
  const json = reportJson(record, plan.verify);
  const failed = signal.aborted ? INTERRUPTED_EXIT : 1;
  return { json, text: () => reportText(record, plan.verify), exitCode: json.ok ? 0 : failed };
}

async function confirmStart(call: Call, plan: readonly string[]): Promise<void> {
  if (!call.terminal.interactive || call.has("json")) {
    throw new UsageError("Cannot start the run: nobody is there to confirm it", {
      hint: "Add --yes. --dry-run shows what it would do.",
    });
  }
  call.terminal.stdout(`${plan.join("\n")}\n`);
  (await import("../views/install/prompts.ts")).confirmOrCancel("Start?", true);
}

function readRequest(call: Call, personal: PersonalSettings): RunRequest {
  requireOneOf(call, "epic", "story");
  const build = readAgent(call, personal, "agent");
  const review = readAgent(call, personal, "review_agent") ?? build;
  return {
    epic: call.value("epic"),
    story: call.value("story"),
    jobs: call.integer("jobs", 1, MAX_JOBS) ?? 1,
    maxStories: call.integer("max-stories", 1) ?? Infinity,
    minutes: readMinutes(call),
    agents: build && review && { build, review },
    verify: (call.value("verify") ?? personal.text("verify"))?.trim() || undefined,
    allow: call.has("allow") ? call.values("allow") : personal.list("allow"),
  };
}

/** The agent that the flags name, or else the personal file. */
function readAgent(call: Call, personal: PersonalSettings, setting: "agent" | "review_agent"): CodingAgent | undefined {
  const flag = setting.replace("_", "-");
  const [commandFlag, argFlag] = [`${flag}-command`, `${flag}-arg`];
  requireOneOf(call, flag, commandFlag);
  const isTyped = call.has(flag) || call.has(commandFlag);
  const tool = isTyped ? call.value(flag) : personal.text(setting);
  if (tool) {
    // The personal arguments are those of the personal tool.
    return presetAgent(tool, isTyped || call.has(argFlag) ? call.values(argFlag) : personal.list(`${setting}_args`));
  }
  if (call.has(argFlag)) {
    throw new UsageError(`Cannot use --${argFlag} without --${flag}`, { hint: "A command holds its own arguments." });
  }
  const command = isTyped ? call.value(commandFlag) : personal.text(`${setting}_command`);
  return command?.trim() ? commandAgent(command) : undefined;
}

function readMinutes(call: Call): number {
  const text = call.value("max-minutes");
  const minutes = Number(text ?? DEFAULT_MINUTES);
  if (minutes > 0 && minutes <= MAX_MINUTES) return minutes;
  throw new UsageError(`Cannot use "${text}" for --max-minutes`, {
    hint: `Give a number above 0 and up to ${MAX_MINUTES}, such as 30 or 0.5.`,
  });
}

function requireOneOf(call: Call, first: string, second: string): void {
  if (!call.has(first) || !call.has(second)) return;
  throw new UsageError(`Cannot use --${first} together with --${second}`, { hint: "Give one of them." });
}
