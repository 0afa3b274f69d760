import { dirname, join } from "node:path";
import { remove } from "../../src/fs/write.ts";
import { type Lab, LATEST, type Output, readFiles, readToml, SKILLS, succeed, writeFiles } from "./lab.ts";
import { Overrides } from "./overrides.ts";
import { skillsWith } from "./resolver.ts";
import type { Tally } from "./tally.ts";
import { compareCalls } from "./twins.ts";

const RENDERER = "_bmad/scripts/render_skill.py";
const SAMPLE = {
  "sample/customize.toml": `[workflow]
empty = []
list = ["a", "b\\nc"]
text = "{skill-root}/steps/two.md {{.x}}"
review_layers = [{ id = "a", when = "It rains", instruction = "Look." }, { id = "off", name = "Off", instruction = "" }]
`,
  "sample/workflow.md": "{workflow.empty}\n{workflow.list}\n{workflow.review_layers}\n{workflow.text} {other}\n" +
    "[[bmad-snapshot:steps/two.md]]",
  "sample/steps/two.md": "{{.user_name}} {{.output_folder}} {{config.modules.bmm.project_knowledge}} {project-root}\n",
  "unknown/workflow.md": "{{.no_such_value}}\n",
};

/** Each skill that is rendered, as shipped and below overrides, and a sample that holds every kind of token. */
export async function compareRendering(lab: Lab, tally: Tally): Promise<void> {
  const project = await lab.project(LATEST);
  writeFiles(project, SAMPLE);
  await compareRender(lab, tally, "every token", project, "sample");
  for (const name of skillsWith(project, "workflow.md")) {
    const skill = `${SKILLS}/${name}`;
    await compareRender(lab, tally, `${name} as shipped`, project, skill);
    const defaults = readToml(join(project, skill, "customize.toml"));
    for (let round = 1; round <= 4; round++) {
      const overrides = new Overrides(`${lab.seed} ${name} ${round}`, true);
      for (const scope of ["", ".user"]) {
        writeFiles(project, { [`_bmad/custom/${name}${scope}.toml`]: overrides.fileFor(defaults) });
      }
      await compareRender(lab, tally, `${name}, overrides ${round}`, project, skill);
    }
  }
  await compareCalls(lab, tally, { script: RENDERER, folders: [project, project] }, [
    [1, "--project-root . --skill unknown"],
    [1, "--project-root . --skill nowhere/at/all"],
    [1, `--project-root . --skill ${SKILLS}/bmad-help`],
    [1, "--project-root sample --skill sample"],
    [2, "--skill sample"],
  ]);
}

async function compareRender(lab: Lab, tally: Tally, title: string, project: string, skill: string): Promise<void> {
  const args = ["--project-root", project, "--skill", join(project, skill)];
  /** The files beside the one that the program says to read. Each program has its own place for them. */
  const rendered = async (run: () => Promise<Output>): Promise<Record<string, string>> => {
    remove(join(project, "_bmad", "render"));
    const { code, stdout } = await run();
    const entry = code === 0 && /^read and follow (.*workflow\.md)\n$/.exec(stdout)?.[1];
    if (!entry) return { failure: stdout };
    return replaceIn(readFiles(dirname(entry), /\.md$/), dirname(entry), "RENDERED");
  };
  const reference = await rendered(() => succeed(lab.python(project, RENDERER, args)));
  tally.compare(
    `${title} (compat)`,
    reference,
    await rendered(() => lab.troupe(project, ["compat", RENDERER, ...args])),
  );

  // `troupe render` also makes {project-root} absolute inside a customization value.
  const own = await rendered(() => lab.troupe(project, ["render", ...args]));
  const [left, right] = [reference, own].map((files) => replaceIn(files, "{project-root}", project));
  tally.compare(`${title} (render)`, left, right);
}

function replaceIn(files: Record<string, string>, from: string, to: string): Record<string, string> {
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll(from, to)]));
}
