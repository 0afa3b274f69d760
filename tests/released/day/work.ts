import { BUILDS, commit, edit, EPICS, INSTALL } from "./files.ts";

const SPEC = `${BUILDS}/spec-1-1-list-seeds.md`;
export const BODY = `
<frozen-after-approval>

## Intent

**Problem:** There is no list.

</frozen-after-approval>

## Code Map

- \`src/a.js\`: the list

## Tasks & Acceptance

- [x] \`src/a.js\`: add it

- Given seeds, when I ask, then I see them.

## Design Notes

Keep it short.
`;
const ORDER = "\n## Suggested Review Order\n\n**List**\n\n- Entry.\n  `src/a.js:1`\n";

export const WORK = [
  ...["story list", "spec list", "review target", "review defer Later --from 1.1"],
  (box) => box.ok(INSTALL),
  { ...EPICS, "src/old.js": "export const old = 1;\n", "src/gone.js": "gone();\n" },
  ...["review diff", "review stats"],
  (box) => box.ok("sprint plan"),
  commit,
  ...["story context 1.1", "story context 9.9", "story context", "story stamp 1", "story stamp"],
  { [`${BUILDS}/epic-1-context.md`]: "# Epic 1 Context: Seeds\n\nSeeds are small.\n" },
  ...["story stamp 1", "spec new 'List seeds' --story 1.1 --context src/old.js", "spec new", "spec new X --story 9.9"],
  ...[`spec check ${SPEC}`, `spec set ${SPEC} ready-for-dev`, "spec check none.md", "spec check", "spec set x y"],
  edit(SPEC, (text) => /^---\n.*?\n---\n/s.exec(text)[0] + BODY),
  ...[`spec set ${SPEC} ready-for-dev`, `spec set ${SPEC} in-progress`, "spec list"],
  (box) => [box.git("checkout -qb seeds"), box.git("mv src/old.js src/new.js"), box.git("rm -q src/gone.js")],
  { "src/a.js": "export const a = 1;\n", "b.bin": "\0\0", "big.js": "export const many = [1, 2, 3];\n".repeat(6000) },
  ...[`spec set ${SPEC} in-review`, `review diff --spec ${SPEC} --save`],
  { "big.js": "" },
  ...["review diff", "review diff --staged", "review diff --whole src/a.js", "review diff --staged --whole"],
  edit(SPEC, (text) => text + ORDER),
  ...[`spec check ${SPEC}`, "review stats --story 1.1", "review stats --whole src/a.js", "review target"],
  ...["story context 1.2", `spec set ${SPEC} done`],
  commit,
  ...["review target", "review stats --branch main", "review diff --commit HEAD", "review stats --range main..HEAD"],
  { "x.patch": "--- a/x.js\n+++ b/x.js\n@@ -1 +1 @@\n-a\n+b\n" },
  ...["review diff --patch x.patch", "review stats --patch x.patch", "review diff --commit none"],
  ...["review defer Later Sooner --from 1.1", "review defer Later --from 1.1", "review defer Later"],
  ...["story set 1.1 done", "story set 1.1 backlog", "story set 1.1 nonsense", "story context 1.2"],
  ...["story new 1.2", "story new 1.2", "story new 9.9", "story new", "story set 1.2 ready-for-dev"],
  ...["story set 1.2 in-progress --force", "story set 1.2 review --force", "story context 1.3", "review target"],
  ...["blocked", "deferred", "cancelled", "superseded"].map((state) => `story set 1.3 ${state} --dry-run`),
  ...["spec new Tidy --one-shot --type chore --ticket T-1", "spec list --all", "story list", "story list --state x"],
  edit(SPEC, (text) => text.replace("no list", "no index").replace("src/a.js:1", "src/none.js:9")),
  ...[`spec check ${SPEC}`, `spec set ${SPEC} draft --force`, "spec list extra", "review target extra"],
  edit(`${BUILDS}/1-2-swap-seeds.md`, (text) => `${text}\n### Review Findings\n\n- [ ] [Review][Patch] Mend it\n`),
  ...["story context 1.1", "story context 1.2", "sprint board --all", "sprint status --epic 1"],
  ...["story set 2.1 in-progress --force", "story set 2.1 done --force"],
];
