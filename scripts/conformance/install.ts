import { join } from "node:path";
import { parseCsv, parseCsvRecords } from "../../src/formats/csv.ts";
import type { Table } from "../../src/formats/tree.ts";
import { parseYaml } from "../../src/formats/yaml.ts";
import { listFolder } from "../../src/fs/read.ts";
import { INSTALL_FLAGS, type Lab, LATEST, parsed, readToml, SKILLS, succeed } from "./lab.ts";
import type { Tally } from "./tally.ts";
import { words } from "./twins.ts";

/** The version whose skills and agents Troupe ships. Its file formats are those of the latest. */
const SKILL_SET = "6.5.0";

const OTHER_FLAGS = [
  "--modules core --tools cursor,opencode --yes",
  "--modules bmm --tools claude-code --yes --user-name 'Zoë \"Z\": #1' --communication-language Français " +
  "--document-output-language 日本語 --output-folder out/put --set bmm.user_skill_level=expert --set core.project_name=1.10",
].map(words);

const read = (project: string, file: string): string => Deno.readTextFileSync(join(project, "_bmad", file));
const toml = (project: string, file: string): Table => readToml(join(project, "_bmad", file));
const manifestRows = (project: string): Record<string, string>[] =>
  parseCsvRecords(read(project, "_config/skill-manifest.csv"));

/** What is compared of an install. Each program's own words, versions and dates are left out. */
const VIEWS: Record<string, (project: string) => unknown> = {
  "config.toml": (project) => ({ ...toml(project, "config.toml"), agents: undefined }),
  "config.user.toml": (project) => toml(project, "config.user.toml"),
  "each config.yaml": (project) =>
    listFolder(join(project, "_bmad")).filter(({ name }) => ["core", "bmm"].includes(name))
      .map(({ name }) => [name, parseYaml(read(project, `${name}/config.yaml`))]),
  "custom/": (project) => [toml(project, "custom/config.toml"), toml(project, "custom/config.user.toml")],
  "manifest.yaml": (project) =>
    parseYaml(
      read(project, "_config/manifest.yaml").replace(/(?<=version: )\d+\.\d+\.\d+/g, "VERSION")
        .replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, "TIME"),
    ),
  "the CSV headers": (project) =>
    ["_config/skill-manifest", "_config/files-manifest", "_config/bmad-help", "core/module-help"]
      .map((name) => parseCsv(read(project, `${name}.csv`))[0]),
};

export async function compareInstall(lab: Lab, tally: Tally): Promise<void> {
  const install = async (flags: readonly string[]): Promise<string> => {
    const project = lab.folder();
    await succeed(lab.troupe(project, ["install", "--directory", project, ...flags]));
    return project;
  };
  const compareViews = (flags: readonly string[], reference: string, troupe: string): void => {
    for (const [name, view] of Object.entries(VIEWS)) {
      tally.compare(`${name} of install ${flags.join(" ")}`, view(reference), view(troupe));
    }
  };
  const [latest, older, own] = await Promise.all([
    lab.installed(LATEST),
    lab.installed(SKILL_SET),
    install(INSTALL_FLAGS),
  ]);
  compareViews(INSTALL_FLAGS, latest, own);
  for (const flags of OTHER_FLAGS) {
    compareViews(flags, ...await Promise.all([lab.install(LATEST, flags), install(flags)]));
  }

  tally.compare("the skills of both versions", skillsOf(older, latest), skillsOf(own));
  tally.compare("the agents", agentsOf(older), agentsOf(own));
  const args = ["--project-root", own];
  tally.compare(
    "the reference reads Troupe's configuration",
    parsed(await succeed(lab.python(own, join(latest, "_bmad/scripts/resolve_config.py"), args))),
    parsed(await lab.troupe(own, ["config", "get", ...args])),
  );
}

function skillsOf(...projects: string[]): object {
  const rows = projects.flatMap(manifestRows).map((
    { canonicalid, name, module, path },
  ) => [canonicalid, { name, module, path: path.replace(/^(_bmad\/\w+\/).*\/(?=[^/]+\/SKILL\.md$)/, "$1") }]);
  const folders = projects.flatMap((project) => listFolder(join(project, SKILLS))).map(({ name }) => [name, true]);
  return { listed: Object.fromEntries(rows), installed: Object.fromEntries(folders) };
}

function agentsOf(project: string): object {
  const agents = Object.entries(toml(project, "config.toml").agents as Record<string, Table>);
  return Object.fromEntries(agents.map(([code, agent]) => [code, { ...agent, description: typeof agent.description }]));
}
