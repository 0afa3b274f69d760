import type { Progress } from "../../documents/progress.ts";
import { columns } from "../layout.ts";

export function progressJson({ status, steps, inputs, fields }: Progress): object {
  return { status, steps_completed: steps, input_documents: inputs, fields };
}

export function progressText({ status, accepted, steps, inputs, fields }: Progress): string {
  const rows = [["status:", status ?? "none"]];
  rows.push(["steps completed:", steps.join(", ") || "none"], ["inputs:", inputs.join(", ") || "none"]);
  if (fields.verdict) rows.push(["verdict:", fields.verdict]);
  if (accepted) rows.push(["accepted:", accepted]);
  return columns(rows);
}
