import { resolve } from "node:path";
import { displayPath, toPosix } from "../../../fs/paths.ts";
import { type Overview, sprintOverview } from "../../../sprint/overview.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { drawBoard } from "../../views/sprint_board.ts";
import { boardJson, sprintOptions, writeOutcome } from "./options.ts";

export function run(call: Call): Outcome | Promise<Outcome> {
  const overview = sprintOverview({ ...sprintOptions(call), epic: call.value("epic") });
  const page = call.value("output");
  if (page !== undefined) return writePage(call, resolve(page), overview);
  const { columns: width = 100, color } = call.terminal;
  const all = call.has("all") || call.has("epic");
  return { json: { ok: true, ...boardJson(overview) }, text: () => drawBoard(overview, { width, color, all }) };
}

async function writePage(call: Call, file: string, overview: Overview): Promise<Outcome> {
  // Loaded on use, so that the board in a terminal does not pay for it.
  (await import("../../../dashboard/pages.ts")).writeBoardPage(file, overview, call.has("dry-run"));
  const verb = call.has("dry-run") ? "Would write" : "Wrote";
  return writeOutcome(call, { ...overview, path: toPosix(file), html_file: toPosix(file) }, [
    `${verb} ${displayPath(file)}.`,
  ]);
}
