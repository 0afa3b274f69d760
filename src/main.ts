import { main } from "./cli/main.ts";
import { processTerminal } from "./cli/terminal.ts";

// Looking for a missing file throws, and collecting the stack is most of what that costs.
if (!Deno.args.some((word) => word === "--debug" || word === "-d")) Reflect.deleteProperty(Error, "stackTraceLimit");

// All output has been written by now, so there is nothing to wind down.
Deno.exit(await main(Deno.args, processTerminal()));
