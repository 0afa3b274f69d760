import type { Progress } from "../../documents/progress.ts";
import { columns } from "../layout.ts";

export function progressJson({ status, steps, inputs, fields }: Progress): object {
  return { status, steps_completed: steps, input_documents: inputs, fields };
}

export function progressText({ status, accepted, steps, inputs, fields }: Progress): string {
  return columns([
    ["status:", status ?? "none"],
    ["steps completed:", steps.join(", ") || "none"],
    ["inputs:", inputs.join(", ") || "none"],
    ...(fields.verdict ? [["verdict:", fields.verdict]] : []),
    ...(accepted ? [["accepted:", accepted]] : []),
  ]);
}
