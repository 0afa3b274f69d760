import { type Lab, LATEST, SKILLS, writeFiles } from "./lab.ts";
import type { Tally } from "./tally.ts";
import { compareCalls } from "./twins.ts";

const [PARTY, FORGE] = [`${SKILLS}/bmad-party-mode`, `${SKILLS}/bmad-forge-idea`];
const [TEAM, USER] = ["_bmad/custom/bmad-party-mode.toml", "_bmad/custom/bmad-party-mode.user.toml"];

const CASTS = `[workflow]
party_mode = "auto"
party_memory = false
party_members = [
  { code = "analyst", persona = "Doubts the soil", title = "" },
  { code = "john", name = "Jack" },
  { code = "Full", name = "Fu", icon = "🌱", title = "T", persona = "P", capabilities = "C", model = "M", other = "O" },
  { code = "bare" },
  { name = "No code" },
]
party_groups = [
  { id = "beds", name = "Beds", scene = "At dawn", memory = true, members = ["Mary", "FULL", "jack", "pm", "ghost", "mole", "bare"] },
  { id = "open" },
  { id = "lost", scene = "", members = ["ghost"] },
  { name = "No id" },
]
`;

/** Each stage is written over the ones before it. */
const STAGES: Record<string, string>[] = [
  {},
  { [TEAM]: CASTS, "_bmad/custom/config.toml": '[agents.bmad-mole]\n[agents.bmad-agent-pm]\nicon = "🪴"\n' },
  { [USER]: '[workflow]\ndefault_party = "beds"\n[[workflow.party_members]]\ncode = "bare"\nname = "Bea"\n' },
  { [USER]: '[workflow]\ndefault_party = "nowhere"\nparty_mode = ""\n' },
  { "_bmad/custom/config.toml": "[" },
  { "_bmad/custom/config.toml": "", [USER]: "[" },
];

export async function compareParties(lab: Lab, tally: Tally): Promise<void> {
  const project = await lab.project(LATEST);
  const folders: [string, string] = [project, project];
  const party = `--project-root . --skill ${PARTY}`;
  const comparePersonas = (): Promise<void> =>
    compareCalls(lab, tally, { script: `${FORGE}/scripts/resolve_personas.py`, folders }, [
      [0, `--project-root . --skill ${FORGE}`],
      [2, "--project-root ."],
    ]);
  for (const files of STAGES) {
    writeFiles(project, files);
    await compareCalls(lab, tally, { script: `${PARTY}/scripts/resolve_party.py`, folders }, [
      [0, party],
      [0, `${party} --list-groups`],
      ...["beds", "open", "lost", "code-review-crew", "Beds"].map((id) => [0, `${party} --party ${id}`] as const),
      [0, `--project-root nowhere --skill ${PARTY}`],
      [2, `--skill ${PARTY}`],
    ]);
    await comparePersonas();
  }
  writeFiles(project, { [USER]: "" });
  Deno.removeSync(`${project}/${PARTY}`, { recursive: true });
  await comparePersonas();
}
