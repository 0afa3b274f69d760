import { main } from "./cli/main.ts";
import { processTerminal } from "./cli/terminal.ts";
// Every use of a skill runs this command, and the binary holds bytecode only for what is imported up front.
import "./cli/commands/activate.ts";

// Looking for a missing file throws, and collecting the stack is most of what that costs.
if (!Deno.args.some((word) => word === "--debug" || word === "-d")) Reflect.deleteProperty(Error, "stackTraceLimit");

// All output has been written by now, so there is nothing to wind down.
Deno.exit(await main(Deno.args, processTerminal()));
