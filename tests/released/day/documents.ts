import { EPICS, INSTALL, PLANS, remove } from "./files.ts";

const PRD = `${PLANS}/prd.md`;
const PRD_TEXT = `---
status: complete
stepsCompleted: [finish]
---

# Garden

## Requirements

- FR1: List seeds.
- FR2: Sell seeds.
- FR2: Sell more.
- Retired FR3: Eat seeds.
- NFR1: Be quick, see [risks](#risks) and [notes](none.md).

## Risks

{unfilled}

## Empty
`;

export const DOCUMENTS = [
  ...["next", "doc find"],
  (box) => box.ok(INSTALL),
  ...["next", "next extra", "doc find prd", "doc find nonsense"],
  {
    ...EPICS,
    [PRD]: PRD_TEXT,
    [`${PLANS}/architecture.md`]: "---\nstatus: draft\nstepsCompleted: [drivers]\n---\n\n# Architecture\n\nText.\n",
    [`${PLANS}/research/market-seeds-research.md`]: "---\nresearch_type: market\n---\n\n# Seeds\n\nText.\n",
    [`${PLANS}/implementation-readiness-report.md`]:
      "---\nstatus: complete\nverdict: not-ready\naccepted: Ada\n---\n\n# Readiness\n",
    "template.md": "---\nstatus: draft\n---\n\n# {topic}\n\n{rest}\n",
    "methods.csv": "category,name,description\nwide,Storm,Many ideas\ndeep,Why,Ask why\n",
    "package.json": '{ "name": "garden", "scripts": { "test": "node --test" }, "dependencies": { "a": "1" } }\n',
    "src/index.js": "export const a = 1;\n",
    "tests/a.test.js": "test();\n",
    ".github/workflows/ci.yml": "on: push\n",
    "README.md": "# Garden\n\nText.\n",
  },
  ...["next", "doc find", "doc find prd"],
  (box) => box.ok("sprint plan"),
  ...["next", "doc new template.md a.md --set topic=Seeds", "doc mark a.md --step one --input README.md --set k=v"],
  ...["doc new template.md a.md", "doc new template.md a.md --fresh", "doc new none.md b.md", "doc new"],
  ...["doc mark a.md --status complete", "doc mark a.md --restart", "doc mark a.md", "doc mark none.md", "doc mark"],
  ...[`doc outline ${PRD} README.md`, "doc outline none.md", "doc outline"],
  ...[`doc section ${PRD} Risks`, `doc section ${PRD} Nonsense`, "doc section"],
  ...[`doc check ${PRD}`, "doc check README.md", "doc check none.md", "doc check"],
  ...[`doc trace ${PRD}`, `doc trace ${PRD} ${PLANS}/epics.md --stories`, `doc trace ${PRD} --prefix NFR`],
  ...["doc trace none.md", "doc trace", `doc shard ${PRD} --dry-run`, `doc shard ${PRD} --out parts`],
  ...[`doc shard ${PRD}`, "doc find prd", "doc shard none.md", "doc shard"],
  ...[`doc shard ${PLANS}/epics.md --original archive`, `doc outline ${PLANS}/epics`],
  remove("parts/risks.md"),
  { "parts/new.md": "# New\n\nText.\n" },
  ...["doc index parts", "doc index parts --write --prune --describe new.md=News", "doc index none", "doc index"],
  ...["doc survey", "doc survey none", "doc survey a b", "doc pick methods.csv", "doc pick methods.csv --categories"],
  ...["doc pick methods.csv --count 1 --seed 1", "doc pick methods.csv --category none", "doc pick"],
  ...["doc contrast #767676 #fff", "doc contrast nonsense #fff"],
];
