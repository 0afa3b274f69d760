import { sprintOverview } from "../../../sprint/overview.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { drawBoard } from "../../views/sprint_board.ts";
import { sprintOptions } from "./options.ts";

export function run(call: Call): Outcome {
  const overview = sprintOverview({ ...sprintOptions(call), epic: call.value("epic") });
  const { columns: width = 100, color } = call.terminal;
  const all = call.has("all") || call.has("epic");
  return { json: { ok: true, ...overview }, text: () => drawBoard(overview, { width, color, all }) };
}
