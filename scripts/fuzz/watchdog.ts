// The main thread of the parsers' process. A worker does the parsing, so that this thread can report a hang.

import { cpuStopwatch } from "./cpu_time.ts";
import { HANG_MS, type Run } from "./judge.ts";
import { readMessages, type Request, writeMessage } from "./messages.ts";

const POLL_MS = 100;
/** A parser that waits for ever uses no CPU time, so the clock has a limit too. */
const MAX_POLLS = 600;

const worker = new Worker(import.meta.resolve("./worker.ts"), { type: "module", name: Deno.args[0] });
const answer = (): Promise<Run> => new Promise((resolve) => worker.onmessage = ({ data }) => resolve(data));

async function runWatched(request: Request): Promise<Run> {
  const cpuMs = cpuStopwatch();
  const hang = Promise.withResolvers<Run>();
  let polls = 0;
  const timer = setInterval(() => {
    if (cpuMs() > HANG_MS || ++polls > MAX_POLLS) hang.resolve({ kind: "hang" });
  }, POLL_MS);
  worker.postMessage(request);
  const run = await Promise.race([answer(), hang.promise]);
  clearInterval(timer);
  return run;
}

// The worker's first message says that it has loaded the parsers.
await answer();
const output = Deno.stdout.writable.getWriter();
for await (const request of readMessages<Request>(Deno.stdin.readable)) {
  await writeMessage(output, await runWatched(request));
}
Deno.exit();
