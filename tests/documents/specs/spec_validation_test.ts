import { assertEquals, assertStringIncludes } from "@std/assert";
import { capabilitiesIn, checkCapabilities } from "../../../src/documents/specs/capabilities.ts";
import { sectionsOf } from "../../../src/markdown/sections.ts";
import { property } from "../../helpers/random.ts";
import { scenario } from "../../helpers/sandbox.ts";

const SPEC = `---
id: SPEC-export
companions: [cases.md]
sources: [../gone.md]
---
# Export

## Why

Clerks retype invoices.

## Capabilities

- **CAP-1**
  - **intent:** A clerk exports one invoice.
  - **success:** The totals match.
- Retired: **CAP-4** (nobody prints)
- **CAP-2** — Many
  - **intent:** A clerk exports a month, as in
    - CAP-1
  - **success:**
    Every invoice is there once.

## Constraints

- Works offline.

## Non-goals

- Import.

## Success signal

Nobody retypes.
`;
const STORIES = '- {id: "1", title: One, description: CAP-1}\n- {id: "2", title: Many, description: CAP-2}\n';
const FOLDER = { "x/SPEC.md": SPEC, "x/cases.md": "Cases\n", "x/stories.yaml": STORIES };

async function rules(box) {
  const { stdout, code } = await box.run("spec validate x --json");
  return [code, ...JSON.parse(stdout).findings.map(({ rule }) => rule)];
}

scenario("a sound folder passes, by any of its names", FOLDER, async (box) => {
  for (const path of ["x", "x/SPEC.md", "x/stories.yaml"]) {
    const { capabilities, next_id, stories, findings } = await box.json(`spec validate ${path}`);
    assertEquals([capabilities, next_id, stories.length, findings], [["CAP-1", "CAP-2"], "CAP-5", 2, []]);
  }
  assertStringIncludes(await box.fails("spec validate ."), "the folder has no SPEC.md");
  assertStringIncludes(await box.fails("spec validate y"), "no such file or folder");
});

scenario("each fault of SPEC.md is named", FOLDER, async (box) => {
  Deno.removeSync(box.path("x/stories.yaml"));
  for (
    const [from, to, ...expected] of [
      ["id: SPEC-export", "id: export", 1, "spec-id"],
      ["[cases.md]", "[cases.md", 1, "front-matter"],
      ["[cases.md]", "cases.md", 1, "front-matter"],
      ["[cases.md]", "[other.md]", 1, "missing-companion"],
      ["## Constraints", "## Limits", 1, "missing-section"],
      ["**CAP-2**", "**CAP-4**", 1, "duplicate-capability"],
      ["**CAP-2**", "**CAP-01**", 1, "duplicate-capability"],
      [" The totals match.", "", 1, "capability-field"],
      [/CAP-/g, "Item ", 1, "no-capability"],
      ["- Import.", "None.", 1, "no-non-goal"],
      ["- Import.", "", 1, "empty-section"],
      ["Nobody retypes.", "{signal}", 1, "placeholder"],
      ["Nobody retypes.", "| a |\n|---|\n| b |", 0, "belongs-in-companion"],
      [/\n/g, "\r\n", 0],
    ]
  ) {
    box.write({ "x/SPEC.md": SPEC.replace(from, to) });
    assertEquals(await rules(box), expected, `${from} as ${to}`);
  }
});

scenario("the result of a run with a wrong id is not taken for a renamed story", FOLDER, async (box) => {
  box.write({ "x/stories/99-unresolved.md": "---\nstatus: blocked\n---\n" });
  const { findings } = await box.json("spec validate x");
  assertEquals(findings.length, 1);
  assertStringIncludes(findings[0].hint, "Delete the file");
});

scenario("the stories are checked against the spec and their files", FOLDER, async (box) => {
  box.write({ "x/stories.yaml": STORIES.replace("CAP-2", "CAP-4"), "x/stories/3-old.md": "# Old\n" });
  assertEquals(await rules(box), [0, "unlisted-file", "unknown-capability", "uncited-capability"]);
  box.write({ "x/stories.yaml": STORIES.replace("One,", "One, status: done,") });
  assertEquals(await rules(box), [1, "story-status"]);
  box.write({ "x/stories.yaml": STORIES.replace('"2"', '"3"'), "x/stories/3-new.md": "# New\n" });
  assertEquals(await rules(box), [1, "several-files"]);
});

property("a capability lacks exactly the fields that were left out", 200, (random) => {
  const missing = [];
  const items = [1, 2, 3].map((number) => {
    const fields = ["intent", "success"].map((field) => {
      const form = random.pick([
        `**${field}:** a`,
        `**${field}**:\n    b`,
        `**${field}:**`,
        `**${field.toUpperCase()}:** c`,
      ]);
      if (form.endsWith("*")) missing.push(`CAP-${number} has no ${field}`);
      return form;
    });
    return [`${random.pick(["-", "*", "###"])} **CAP-${number}**`, ...fields].join("\n  - ");
  });
  const file = { path: "SPEC.md", text: `## Capabilities\n\n${items.join("\n")}\n\n## Next\n\n**success:** d\n` };
  const [section] = sectionsOf(file);
  assertEquals([...checkCapabilities(capabilitiesIn(file, section), section)].map(({ message }) => message), missing);
});
