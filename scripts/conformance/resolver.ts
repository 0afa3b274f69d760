import { join } from "node:path";
import { listFolder } from "../../src/fs/read.ts";
import { isFile } from "../../src/fs/stat.ts";
import { type Lab, LATEST, parsed, readToml, SKILLS, succeed, VERSIONS, writeFiles } from "./lab.ts";
import { Overrides } from "./overrides.ts";
import type { Tally } from "./tally.ts";
import { compareCalls } from "./twins.ts";

const RESOLVER = "_bmad/scripts/resolve_customization.py";
const CENTRAL = "_bmad/scripts/resolve_config.py";
const keyFlags = (...keys: string[]): string[] => keys.flatMap((key) => ["--key", key]);

/** Every customizable skill: below a team override, then below a personal one as well. */
export async function compareResolver(lab: Lab, tally: Tally): Promise<void> {
  for (const version of VERSIONS) {
    const project = await lab.project(version);
    const names = skillsWith(project, "customize.toml");
    for (const name of names) {
      const skill = ["--skill", join(project, SKILLS, name), ...version === LATEST ? ["--project-root", project] : []];
      const compare = (title: string, args: string[]): Promise<string> =>
        compareBothWays(lab, tally, `${version} ${name}, ${title}`, project, RESOLVER, ["resolve"], args);
      const defaults = readToml(join(project, SKILLS, name, "customize.toml"));
      const overrides = new Overrides(`${lab.seed} ${version} ${name}`);
      writeFiles(project, { [`_bmad/custom/${name}.toml`]: overrides.fileFor(defaults) });
      await compare("one override", [...skill, ...keyFlags("agent", "workflow", "workflow.on_complete", "no.such")]);
      writeFiles(project, { [`_bmad/custom/${name}.user.toml`]: overrides.fileFor(defaults) });
      await compare("two overrides", skill);
    }
    const skill = `${SKILLS}/${names[0]}`;
    writeFiles(project, { "broken/customize.toml": "[agent\n" });
    await compareCalls(lab, tally, { version, script: RESOLVER, folders: [project, project] }, [
      [0, `-s ${skill} -k agent.name -kagent.icon -k=workflow`],
      [0, `--skill=${skill} --ke agent.menu.code --key ''`],
      [1, "--skill nowhere/at/all"],
      [1, "--skill broken"],
      [2, "--key agent"],
      [2, `--skill ${skill} --key`],
      [2, `--skill ${skill} --colour`],
      ...version === LATEST ? [[0, `-s ${skill} -p broken`] as const] : [],
    ]);
  }
}

export async function compareCentral(lab: Lab, tally: Tally): Promise<void> {
  for (const version of VERSIONS) {
    const project = await lab.project(version);
    const compare = (title: string, keys: string[] = []): Promise<string> =>
      compareBothWays(lab, tally, `${version} ${title}`, project, CENTRAL, ["config", "get"], [
        "--project-root",
        project,
        ...keys,
      ]);
    const installed = JSON.parse(await compare("as installed"));
    for (let round = 1; round <= 6; round++) {
      const overrides = new Overrides(`${lab.seed} ${version} ${round}`);
      writeFiles(project, {
        "_bmad/custom/config.toml": overrides.fileFor(installed),
        "_bmad/custom/config.user.toml": overrides.fileFor(installed),
      });
      await compare(
        `overrides ${round}`,
        round % 3 ? [] : keyFlags("core", "agents", "modules.bmm.project_knowledge", "no"),
      );
    }
    await compareCalls(lab, tally, { version, script: CENTRAL, folders: [project, project] }, [
      [0, "-p . -k core.user_name"],
      [1, "-p .claude"],
      [2, "--key core"],
      [2, "-p . stray"],
    ]);
  }
}

/** The names of the installed skills that have this file. There must be some. */
export function skillsWith(project: string, file: string): string[] {
  const names = listFolder(join(project, SKILLS)).map(({ name }) => name)
    .filter((name) => isFile(join(project, SKILLS, name, file)));
  if (!names.length) throw new Error(`No installed skill has a ${file}`);
  return names;
}

/** Compares a script with `compat` and with Troupe's own command, and returns what the script printed. */
async function compareBothWays(
  lab: Lab,
  tally: Tally,
  title: string,
  project: string,
  script: string,
  command: string[],
  args: string[],
): Promise<string> {
  const [reference, compat, own] = await Promise.all([
    succeed(lab.python(project, script, args)),
    lab.troupe(project, ["compat", script, ...args]),
    lab.troupe(project, [...command, ...args]),
  ]);
  const stdout = script === CENTRAL ? withOutputFolderFilled(reference.stdout) : reference.stdout;
  const expected = parsed({ ...reference, stdout });
  tally.compare(`${title} (compat)`, expected, parsed(compat));
  tally.compare(`${title} (${command.join(" ")})`, expected, parsed(own));
  return reference.stdout;
}

/** The one intended difference in the central configuration: 6.5 leaves `{output_folder}` in its paths. */
function withOutputFolderFilled(json: string): string {
  const folder = JSON.parse(json).core?.output_folder;
  const escaped = JSON.stringify(typeof folder === "string" ? folder : "_bmad-output").slice(1, -1);
  return json.replaceAll("{output_folder}", () => escaped);
}
