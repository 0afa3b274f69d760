// The helpers that read a Markdown document: lint_spine, word_metrics and recon_kit.

import { join } from "node:path";
import { type Lab, LATEST, readFiles, SKILLS } from "./lab.ts";
import type { Tally } from "./tally.ts";
import { compareCalls, type HelperCall } from "./twins.ts";

const FENCE = "```";

const SPINE = `---
name: '{name}'
scope: TBD
---
# Garden {name}
TODO, FIXME and XXX, but not todo, TBDs or éTBD. Similar to AD-2. {a b/c.d} {Big} {1a} \`TBD\`
<!--
TODO in a comment
-->
${FENCE}
TBD
### AD-9 Fenced
${FENCE}
### AD-1 — Beds
- **Binds:** all
- **Prevents:** drift
- **Rule:** raised
### AD-1 Again
binds, prevents, rule
## AD-5: Paths
Binds: beds
#### Notes
Prevents: mud
#### AD-03 with a rule in its title
# AD-7
### The AD-11
## Stack and tools
| Why | Version | Name |
| :-- | :-: | --- |
| a | 1.0 | Spade |
| b | | Rake |
| c | v{x} | Hoe |
| d | | {tool} |
| e | latest | Hose |
### More
| Fork | |
`;

export async function compareSpineLint(lab: Lab, tally: Tally): Promise<void> {
  const skill = `${SKILLS}/bmad-architecture`;
  const spines = {
    rough: SPINE,
    windows: SPINE.replaceAll("\n", "\r\n"),
    clean: "## AD-1\nBinds, prevents, rule.\n## Stack\n| Tool | Pinned |\n|-|-|\n| Spade | 2 |\n",
    untitled: "## Stack\n| Tool | Why | Pinned version |\n|-|-|-|\n| Spade | | 2 |\n| Rake | wide | |\n| Hoe |\n",
    empty: "",
    template: Object.values(readFiles(join(await lab.installed(LATEST), skill), /spine-template\.md$/))[0],
  };
  const files = Object.fromEntries(
    Object.entries(spines).map(([name, text]) => [`${name}/ARCHITECTURE-SPINE.md`, text]),
  );
  await compareCalls(lab, tally, {
    script: `${skill}/scripts/lint_spine.py`,
    folders: [lab.folder(files), lab.folder(files)],
    state: (folder) => readFiles(folder, /\.json$/),
    revive: (key, value) => key === "detail" ? typeof value : value,
  }, [
    ...Object.keys(spines).map((name): HelperCall => [0, `--workspace ${name}`]),
    [0, "--workspace nowhere"],
    [0, "--workspace clean -o lint.json"],
    [2, ""],
  ]);
}

export async function compareWordMetrics(lab: Lab, tally: Tally): Promise<void> {
  const files = {
    "mixed.md":
      `---\na: b\n---\nFirst - words\n# One\na | b — 日本語abc。 한국어 カナー ｶ 𠀀𠀀\n${FENCE}\n# no\n${FENCE}\n## Empty\n###### Six\r\nend`,
    "plain.md": "# Title\n\nText\n",
    "empty.md": "",
  };
  const installed = await lab.installed(LATEST);
  const skills = ["review", "prd", "spec", "deep-recon", "help"].map((name) =>
    `${installed}/${SKILLS}/bmad-${name}/SKILL.md`
  );
  await compareCalls(lab, tally, {
    script: `${SKILLS}/bmad-review/scripts/word_metrics.py`,
    folders: [lab.folder(files), lab.folder(files)],
    state: (folder) => readFiles(folder, /\.json$/),
  }, [
    ...[...Object.keys(files), "./plain.md", ...skills].map((path): HelperCall => [0, `'${path}'`]),
    [0, "mixed.md -o words.json"],
    [0, "--help"],
    [2, "nowhere.md"],
    [2, "."],
    [2, "plain.md empty.md"],
    [2, ""],
  ]);
}

const REPORT = `# Seeds
Beans [1] and peas [2][03], but not [4, 5], [8](https://example.com) or [^9].
${FENCE}
[14]
| [15] | fenced |
${FENCE}
| Crop | Cites [16] |
## Sources
| [n] | Claim | Publisher |
| --- | --- | --- |
| [20] | Never cited | https://example.com/bare |
| [1] | <b>"Bold"</b> & 'plain' [18] | [P & Q](https://example.com/?a=1&b="2") in print |
| [2] | Replaced | |
| 2 | [Mail](mailto:a@example.com) | [Run](javascript:run) | [](HTTP://example.com) | [None](http://) |
`;

const LOG = `---
topic: Seeds
---

- (claim) ref=[1] status=verified class=price pub=2024-01 — Beans are cheap
- (claim by lead) ref=[1] status=disputed
- (claim) ref=2 status=unverified
- (claim) ref=[02] status=overturned
- (claim) status=verified
- (claim) ref=[3]
- (event) ref=[9] status=verified
- (by user) A remark
- Plain
  - (claim) Nested
`;

const CLAIMS = [
  { claim: "a", class: "Price", pub_date: "2024-01-31", ref: 1 },
  { claim: "b", class: "size", pub_date: "2024-3" },
  { claim: "c", class: "Other", pub_date: 2024 },
  { claim: "d", pub_date: "2023-12-31" },
];

export function compareReconKit(lab: Lab, tally: Tally): Promise<void> {
  const folder = lab.folder({
    "report.md": REPORT,
    "sound.md": "Beans [1].\n\n| [1] | [Almanac](https://example.com) |\n",
    "log.md": LOG,
    "claims.json": JSON.stringify(CLAIMS),
    "wrapped.json": JSON.stringify({ claims: CLAIMS }),
    "undated.json": '[{"class": "price"}]',
    "impossible.json": '[{"pub_date": "2024-02-30"}]',
  });
  const windows = `--windows '{"price": 1, "SIZE": "3"}'`;
  return compareCalls(lab, tally, {
    script: `${SKILLS}/bmad-deep-recon/scripts/recon_kit.py`,
    folders: [folder, folder],
  }, [
    [0, "citations sound.md"],
    [0, "citations -"],
    [0, "escape-sources sound.md"],
    [0, "tally log.md"],
    [0, "tally report.md"],
    [0, `staleness claims.json ${windows} --today 2024-02`],
    [0, "staleness --windows={} wrapped.json"],
    [0, "slug 'Héllo_Wörld & C++ ø—x ﬁ' --type market"],
    [0, `slug '${"nine-long ".repeat(6)}' --type t --date 2024-01-02`],
    [0, "slug --type t --pattern '{date}/{other}/{topic_slug}-{topic_slug}' -- -seeds"],
    [0, "--help"],
    [1, "citations report.md"],
    [1, "escape-sources report.md"],
    [1, `staleness claims.json ${windows} --today 2024-06-01`],
    [2, "citations nowhere.md"],
    [2, "escape-sources log.md"],
    [2, `staleness undated.json ${windows}`],
    [2, `staleness impossible.json ${windows}`],
    [2, `staleness log.md ${windows}`],
    [2, `staleness claims.json ${windows} --today soon`],
    [2, "staleness claims.json --windows {"],
    [2, "slug 日本語 --type t"],
    [2, "slug seeds"],
    [2, ""],
  ]);
}
