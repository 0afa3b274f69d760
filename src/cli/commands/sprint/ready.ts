import { type ReadyResult, sprintReady, type StoryReport } from "../../../sprint/ready.ts";
import type { Call } from "../../call.ts";
import type { Outcome } from "../../command.ts";
import { columns } from "../../layout.ts";
import { boardJson, sprintOptions, warnOfFindings } from "./options.ts";

export function run(call: Call): Outcome {
  const result = sprintReady({ ...sprintOptions(call), epic: call.value("epic") });
  return {
    json: { ok: true, ...boardJson(result) },
    text: () => {
      warnOfFindings(call, result.findings);
      return report(result);
    },
  };
}

function report({ ready, waiting, started, overlaps }: ReadyResult): string {
  if (!ready.length && !waiting.length && !started.length) return "No story is left to start.";
  const notes = new Map(overlaps.map((overlap) => [overlap.key, `shares ${overlap.touches} with ${overlap.with}`]));
  const section = (title: string, stories: readonly StoryReport[]): string => {
    const rows = stories.map(({ key, reason }) => [key, reason || (notes.get(key) ?? "")]);
    return rows.length ? `${title}:\n${columns(rows, "  ")}` : "";
  };
  const standing = (wanted: StoryReport["standing"]): StoryReport[] =>
    waiting.filter(({ standing }) => standing === wanted);
  return [
    section("Ready", ready) || "No story is ready.",
    section("Under way", started),
    section("Can start by hand, but an unattended run waits", standing("by-hand")),
    section("Waiting for a stated prerequisite", standing("waiting")),
    section("On hold", standing("held")),
  ].filter(Boolean).join("\n\n");
}
