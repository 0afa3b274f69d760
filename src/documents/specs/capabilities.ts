// Reads and checks the capabilities of a SPEC.md: `- **CAP-1**`, with `**intent:**` and `**success:**` below it.

import type { TextFile } from "../../fs/read.ts";
import { proseLines } from "../../markdown/headings.ts";
import type { Section } from "../../markdown/sections.ts";
import { errorAt, type Finding } from "../../system/finding.ts";
import { type Lead, leadOf } from "../requirements/requirement_ids.ts";

export interface Capability extends Lead {
  line: number;
  /** Its own line and those below it, up to the next capability. */
  lines: string[];
}

const FIELDS = { intent: "what someone can do", success: "the test or demonstration that decides it" };

/** The capabilities of a section, retired ones included. */
export function capabilitiesIn({ text }: TextFile, section: Section): Capability[] {
  const found: Capability[] = [];
  for (const { text: written, line } of proseLines(text)) {
    if (line < section.bodyLine || line >= section.end) continue;
    // An indented line only cites a capability.
    const lead = /^ ?\S/.test(written) ? leadOf(written) : undefined;
    if (lead?.prefix === "CAP") found.push({ ...lead, line, lines: [] });
    found.at(-1)?.lines.push(written);
  }
  return found;
}

export function* checkCapabilities(capabilities: readonly Capability[], section: Section): Generator<Finding> {
  if (capabilities.every(({ retired }) => retired)) {
    yield errorAt(
      section,
      "no-capability",
      "There is no capability",
      "Write each as `- **CAP-1**`, with its intent and success below it.",
    );
  }
  const firstLines = new Map<string, number>();
  for (const { id, key, line, retired, lines } of capabilities) {
    const place = { file: section.file, line };
    const first = firstLines.getOrInsert(key, line);
    if (first !== line) {
      yield errorAt(
        place,
        "duplicate-capability",
        `${id} is also on line ${first}`,
        "An id is never used again. Take the next free one.",
      );
    }
    if (retired) continue;
    for (const [field, meaning] of Object.entries(FIELDS)) {
      if (hasField(lines, field)) continue;
      yield errorAt(
        place,
        "capability-field",
        `${id} has no ${field}`,
        `Add \`- **${field}:**\` below it, with ${meaning}.`,
      );
    }
  }
}

/** Whether a label such as `**intent:**` is there, with text before the next label. */
function hasField(lines: readonly string[], field: string): boolean {
  const parts = lines.join("\n").split(/\*\*(intent|success)(?::\*\*|\*\*:)/i);
  return parts.some((part, index) =>
    index % 2 === 1 && part.toLowerCase() === field && /[\p{L}\p{N}]/u.test(parts[index + 1])
  );
}
