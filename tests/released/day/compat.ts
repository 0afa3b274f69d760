import { commit, EPICS_TEXT, INSTALL, OVERRIDES, ROUGH_BOARD } from "./files.ts";
import { CLAIM, REPORT } from "./notes.ts";

const SKILL = ".claude/skills/bmad-quick-dev";
const GENERATE = "compat sprint_plan generate --epic-file epics.md --stories-dir stories --project garden " +
  "--date '01-02-2026 10:00' --status-file";
const UPDATE = "compat sprint_status update --file new.yaml --epic 1";

export const COMPAT = [
  (box) => box.ok(INSTALL),
  { ...OVERRIDES, "epics.md": EPICS_TEXT, "rough.yaml": ROUGH_BOARD, "bad.yaml": "development_status: [\n" },
  { "stories/1-2-swap-seeds.md": "# Story 1.2\n" },
  ...["compat", "compat nonsense", "--json compat memlog --help"],
  ...[`compat resolve_customization -s ${SKILL} -k workflow`, "compat resolve_customization -s none"],
  ...["compat resolve_customization", "compat resolve_config -p .", "compat resolve_config -p none"],
  ...["compat resolve_config", `compat render_skill --project-root . --skill ${SKILL}`, "compat render_skill"],
  ...["compat render_skill --project-root . --skill none", `compat render --skill ${SKILL}`, "compat render"],
  ...[`compat ${SKILL}/render.py`, `--json compat render --skill ${SKILL}`, "--json compat render --skill none"],
  ...["compat memlog init --workspace log --field topic=Seeds", "compat memlog init --workspace log"],
  ...["compat memlog append --workspace log --text Sow --type idea --by Ada", "compat memlog append --path x --text x"],
  ...["compat memlog set --workspace log --key topic --value Beds", "compat memlog set"],
  ...[`${GENERATE} new.yaml --set 1-1-list-seeds=done`, `${GENERATE} rough.yaml --dry-run`, `${GENERATE} bad.yaml`],
  `${GENERATE} rough.yaml --fresh --dry-run`,
  ...["compat sprint_plan generate", "compat sprint_plan"],
  ...["new", "rough", "bad", "none"].flatMap((name) => [
    `compat sprint_plan status --status-file ${name}.yaml`,
    `compat sprint_plan validate --status-file ${name}.yaml`,
    `compat sprint_status detect-epic --file ${name}.yaml`,
  ]),
  ...["compat sprint_plan validate", "compat sprint_status detect-epic --file new.yaml --epic 2"],
  `${UPDATE} --set-retro-done --add-action '[{"action":"Rest","owner":"Ada"}]' --ref retro.md --verdict accepted`,
  `${UPDATE} --set-action-status '[{"epic":1,"action":"Rest","status":"done"}]'`,
  ...[`${UPDATE} --add-action nonsense`, "compat sprint_status update"],
  commit,
  (box) => box.git("checkout -qb side"),
  { "a.js": "a();\n", "b.bin": "\0\0" },
  commit,
  (box) => [box.git("checkout -q main"), box.git("merge -q --no-ff -m Merge side")],
  ...["compat git_evidence --range HEAD^..HEAD --stories 1-1-list-seeds", "compat git_evidence"],
  ...["compat git_evidence --range none..HEAD", "compat git_evidence --range HEAD"],
  ...["compat list_customizable_skills --project-root . --skills-root .claude/skills --extra-root none"],
  ...["compat list_customizable_skills --project-root none", "compat list_customizable_skills"],
  {
    "methods.csv": "num,category,method_name,description,output_pattern\n1,soil,Dig,Go deep,a hole\n",
    "techniques.csv": "category,technique_name,description\nsoil,Dig,Go deep\n",
    "run/ARCHITECTURE-SPINE.md": "# Spine\n\nTBD\n",
    "research.md": REPORT,
    "log.md": `- ${CLAIM}\n`,
    "claims.json": '[{ "claim": "Cheap", "class": "price", "pub_date": "2026-01" }]',
  },
  ...["compat pick_methods --file methods.csv --json list --all", "compat pick_methods --file none.csv categories"],
  ...["compat brain --file techniques.csv --json list --all", "compat brain --file none.csv categories"],
  ...[
    "compat lint_spine --workspace run",
    "compat lint_spine",
    "compat word_metrics research.md",
    "compat word_metrics",
  ],
  ...["compat resolve_party --project-root . --skill .claude/skills/bmad-party-mode", "compat resolve_party"],
  ...["compat resolve_personas --project-root . --skill .claude/skills/bmad-forge-idea", "compat resolve_personas"],
  ...[
    ["citations", "research.md"],
    ["tally", "log.md"],
    ["staleness", `claims.json --windows '{"price":3}' --today 2026-01-02`],
    ["slug", "Seeds --type market"],
    ["escape-sources", "research.md"],
  ].flatMap(([action, words]) => [`compat recon_kit ${action} ${words}`, `compat recon_kit ${action}`]),
];
