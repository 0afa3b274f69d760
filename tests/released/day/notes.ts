// Logs, pages, research, the context block and a spec folder. These steps follow those of documents.ts.

const SPEC_FOLDER = "_bmad-output/specs/spec-seeds";
const SPEC_TEXT = `---
id: SPEC-seeds
---

# Seeds

## Why

Seeds get lost.

## Capabilities

- **CAP-1**
  - **intent:** List seeds.
  - **success:** Each seed is on the list.

## Constraints

- It works offline.

## Non-goals

- Selling seeds.

## Success signal

No seed is lost in a year.
`;
export const REPORT = "# Seeds\n\nSeeds are cheap [1].\n\n| [1] | Cheap | https://example.com/seeds |\n";
export const CLAIM = "(claim) ref=[1] status=verified class=price pub=2020-01 Seeds are cheap";

export const NOTES = [
  { "run/research.md": REPORT, "uncited.md": REPORT.replace("[1].", "[2].") },
  ...[`memlog add run '${CLAIM}' --by Ada --set topic=Seeds`, "memlog add run", "memlog show run", "memlog show"],
  ...["doc claims run/research.md --window price=3 --today 2026-01-02", "doc claims uncited.md"],
  ...["doc html run/research.md", "doc html none.md", "doc trace run/research.md --goals"],
  ...["context set '- Seeds are in `src/none.js`.'", "context set", "context check", "context check README.md"],
  { [`${SPEC_FOLDER}/SPEC.md`]: SPEC_TEXT },
  { [`${SPEC_FOLDER}/stories.yaml`]: '- id: "1"\n  title: List seeds\n  description: Meets CAP-1.\n' },
  ...[`spec validate ${SPEC_FOLDER}`, `story list --folder ${SPEC_FOLDER}`],
  { [`${SPEC_FOLDER}/SPEC.md`]: "# Seeds\n" },
  `spec validate ${SPEC_FOLDER}`,
];
