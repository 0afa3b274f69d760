// Runs parsers in a second process, which may hang or run out of memory without ending the search.

import { CHECKOUT } from "../build/script.ts";
import type { Run } from "./judge.ts";
import { readMessages, type Request, writeMessage } from "./messages.ts";

const MAX_HEAP_MIB = 1024;

interface Child {
  process: Deno.ChildProcess;
  requests: WritableStreamDefaultWriter<Uint8Array>;
  runs: AsyncGenerator<Run>;
}

export class Runner {
  #child: Child | undefined;

  /** `parsersUrl` is a module that exports `PARSERS`. They may write in `folder`. */
  constructor(private readonly parsersUrl: string, private readonly folder: string) {}

  async measure(parser: string, text: string): Promise<Run> {
    const { process, requests, runs } = this.#child ??= this.#start();
    const request: Request = { parser, text, folder: this.folder };
    // If the process has died, the missing answer says so.
    await writeMessage(requests, request).catch(() => {});
    const { value: run } = await runs.next();
    if (run && run.kind !== "hang") return run;
    await this.#stop();
    const { code, signal } = await process.status;
    return run ?? { kind: "crash", error: `the process ended with ${signal ?? `exit code ${code}`}` };
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#stop();
  }

  #start(): Child {
    const importMap = Deno.env.get("TROUPE_STD_FLAG");
    // Without V8's helper threads, the process's CPU time is the parser's own.
    const flags = ["-qA", "--no-check", `--v8-flags=--single-threaded,--max-old-space-size=${MAX_HEAP_MIB}`];
    if (importMap) flags.push(importMap);
    const process = new Deno.Command(Deno.execPath(), {
      args: ["run", ...flags, import.meta.resolve("./watchdog.ts"), this.parsersUrl],
      cwd: CHECKOUT,
      stdin: "piped",
      stdout: "piped",
    }).spawn();
    return { process, requests: process.stdin.getWriter(), runs: readMessages(process.stdout) };
  }

  async #stop(): Promise<void> {
    if (!this.#child) return;
    const { process, requests, runs } = this.#child;
    this.#child = undefined;
    await requests.close().catch(() => {});
    await runs.next();
    await process.status;
  }
}
