// Adopts an install of the reference, and runs each helper call in its skills on a machine without Python.

import { join } from "node:path";
import { findMentions } from "../../src/install/migrate/python_calls.ts";
import { type Lab, LATEST, readFiles, SKILLS, succeed, writeFiles } from "./lab.ts";
import type { Tally } from "./tally.ts";

/** A call to the end of its code span, or of its last continued line. */
const CALL = /troupe compat (?:\\\n|[^`\n])*/g;
/** A helper or a subcommand that a sentence only names. */
const NAME_ONLY = /^troupe compat \w+(?: [\w-]+)?$/;
const EPICS = "## Epic 1: Seeds\n### Story 1.1: Sow\n";

const WORKSPACE = {
  ".memlog.md": "---\ntopic: Seeds\n---\n\n- (claim) ref=[1] status=verified\n",
  "ARCHITECTURE-SPINE.md": "### AD-1 Beds\n",
  "research.md": "Beans [1].\n\n| [1] | [Almanac](https://example.com) |\n",
  "claims.json": '[{"claim": "Beans", "class": "price", "pub_date": "2999"}]',
  "extra-techniques.json": '[{"category": "soil", "technique_name": "Dig", "description": "Go deep"}]',
  "epics.md": EPICS,
  "sprint-status.yaml": `development_status:
  epic-1: in-progress
  1-1-sow: done
  epic-1-retrospective: optional
action_items:
  - id: "epic-1-retro-item-1-add-error-handling"
    epic: 1
    action: "Water"
    status: open
  - epic: 1
    action: "Exact action text"
    status: open
`,
};

/** What an agent would write in place of each blank of a call, in order. `work` is the call's own folder. */
function blanks(skill: string, work: string): [string | RegExp, string][] {
  return [
    [/ \[(?:[^[\]]* )?\.\.\.\]|, \.\.\./g, ""],
    [/\[(--[^[\]]*)\]/g, "$1"],
    [/\{(?:doc_workspace|workspace|spec-folder|implementation_artifacts)\}|\{workflow.memory_dir\}\/\{active\}/g, work],
    ["{project-root}", "."],
    ["{skill-root}", skill],
    ["<install-path>", `${SKILLS}/bmad-prd`],
    ["{workflow.methods_file} <command>", `${skill}/assets/methods.csv random -n 5 --spread`],
    ["{workflow.brain_methods}", `${skill}/assets/brain-methods.csv`],
    [/brain-methods\.csv$/g, "$& categories"],
    ["resolve_party --party <id>", `resolve_party --project-root . --skill ${skill} --party code-review-crew`],
    ["<claims.json>", `${work}/claims.json`],
    ["<map>", '{"price": 3}'],
    ["<path>", `${work}/epics.md`],
    ["<range>", "HEAD..HEAD"],
    ["<key>=<status>", "1-1-sow=done"],
    ["<cat>", "creative"],
    [/<N>|\{\{epic_number\}\}/g, "1"],
    ["{date}", "01-02-2026 03:04"],
    // Of any other blank, its first word will do.
    [/<([\w-]+)[^<>]*>/g, "$1"],
  ];
}

export async function checkWithoutPython(lab: Lab, tally: Tally): Promise<void> {
  const project = await lab.project(LATEST);
  const json = async (line: string): Promise<Record<string, { rule?: string }[]>> =>
    JSON.parse((await succeed(lab.shellWithoutPython(project, `troupe ${line} --json`))).stdout);
  const found = await lab.shellWithoutPython(project, "command -v python || command -v python3 || command -v uv");
  tally.compare("Python on the PATH", "", found.stdout);
  await lab.git(project, ["init"]);
  await lab.git(project, ["commit", "--allow-empty", "-m", "Begin"]);

  tally.compare("what adopt says needs Python", [], (await json("adopt --yes")).needs_python);
  const { findings } = await json("doctor");
  tally.compare("what doctor says of Python", [], findings.filter(({ rule }) => rule?.includes("python")));

  const texts = Object.entries(readFiles(join(project, SKILLS), /\.md$|customize\.toml$/));
  const left = texts.flatMap(([, text]) => findMentions(text).filter(({ hasRunner }) => hasRunner));
  tally.compare("the calls that are left to Python", [], left);

  const calls = new Map<string, [skill: string, call: string]>();
  for (const [path, text] of texts) {
    const skill = `${SKILLS}/${path.split("/")[0]}`;
    for (const call of text.match(CALL) ?? []) {
      if (!NAME_ONLY.test(call)) calls.set(`${skill}: ${call}`, [skill, call]);
    }
  }
  if (!calls.size) tally.fail("the calls", ["none was found"]);
  for (const [index, [skill, call]] of [...calls.values()].entries()) {
    const work = `work/${index}`;
    if (!call.includes("memlog init")) writeFiles(join(project, work), WORKSPACE);
    const line = fillIn(call, skill, work);
    const { code, stdout, stderr } = await lab.shellWithoutPython(project, line);
    tally.compare(`${skill}: ${line}`, "exit 0", code ? `exit ${code}: ${stdout}${stderr}` : "exit 0");
  }
}

function fillIn(call: string, skill: string, work: string): string {
  const line = call.replace(/\s*\\\n\s*/g, " ").trim();
  const filled = blanks(skill, work).reduce((text, [blank, value]) => text.replaceAll(blank, value), line);
  // One call leaves its target to the sentence around it.
  return /memlog append --type/.test(filled) ? `${filled} --workspace ${work}` : filled;
}
