import { listCustomizations } from "../../customize/inventory.ts";
import { plural } from "../../formats/words.ts";
import { localDate, localTime } from "../../system/clock.ts";
import { findingsJson } from "../../system/finding.ts";
import type { Call } from "../call.ts";
import type { Outcome } from "../command.ts";
import { columns } from "../layout.ts";

export function run(call: Call): Outcome {
  const customizations = listCustomizations(call.project());
  const rows = customizations.map(({ category, path, effect, shadows, size, modified }) => {
    const time = modified && `${localDate(new Date(modified))} ${localTime(new Date(modified))}`;
    return [category, path, effect, shadows ?? "-", size === null ? "-" : `${size} B`, time ?? "-"];
  });
  const findings = findingsJson(customizations.flatMap(({ findings }) => findings));
  if (findings.length) {
    call.warn(`these files hold ${plural(findings.length, "mistake")}; \`troupe doctor\` has the details`);
  }
  return {
    json: { ok: true, customizations, findings },
    text: rows.length
      ? columns([["CATEGORY", "PATH", "EFFECT", "SHADOWS", "SIZE", "MODIFIED"], ...rows])
      : "Nothing is customized yet. `troupe customize SKILL` lists what a skill offers.",
  };
}
