// Runs one parser on one text for each message. The worker's name is the address of the parsers' module.

import { TroupeError } from "../../src/system/errors.ts";
import { cpuStopwatch } from "./cpu_time.ts";
import type { Run } from "./judge.ts";
import type { Request } from "./messages.ts";
import type { Parser } from "./parsers.ts";

const scope = self as unknown as Worker & { name: string };
const parsers: Record<string, Parser> = (await import(scope.name)).PARSERS;

async function run({ parser, text, folder }: Request): Promise<Run> {
  const cpuMs = cpuStopwatch();
  try {
    await parsers[parser].parse(text, folder);
  } catch (error) {
    if (!(error instanceof TroupeError)) return { kind: "crash", error: summaryOf(error) };
  }
  return { kind: "done", cpuMs: cpuMs() };
}

/** The message, which may quote a long input, and the first place in a file. */
function summaryOf(error: unknown): string {
  const place = error instanceof Error ? /^ +at .*file:.*/m.exec(error.stack ?? "")?.[0].trim() : undefined;
  return `${String(error).slice(0, 200)} ${place ?? ""}`.trim();
}

scope.onmessage = async ({ data }) => scope.postMessage(await run(data));
scope.postMessage("ready");
