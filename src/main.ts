import { main } from "./cli/main.ts";
import { processTerminal } from "./cli/terminal.ts";

Deno.exitCode = await main(Deno.args, processTerminal());
