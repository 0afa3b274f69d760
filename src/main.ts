import { main } from "./cli/main.ts";
import { processTerminal } from "./cli/terminal.ts";
// Every use of a skill runs this command, and the runtime caches compiled code only for what is imported up front.
import "./cli/commands/activate.ts";

// Looking for a missing file throws, and collecting the stack is most of what that costs.
if (!Deno.args.some((word) => word === "--debug" || word === "-d")) Error.stackTraceLimit = 0;

Deno.exitCode = await main(Deno.args, processTerminal());
