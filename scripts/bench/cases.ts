import { join } from "node:path";
import { readTextIfPresent } from "../../src/fs/read.ts";
import { isFile } from "../../src/fs/stat.ts";
import { remove } from "../../src/fs/write.ts";
import { writeFile } from "../build/script.ts";
import { epicRun, IDEAL_RUN_MS } from "./epic_run.ts";
import { epics, plantTree, writeSpecs } from "./inputs.ts";
import { type Contender, runChecked } from "./measure.ts";
import type { Target } from "./report.ts";
import { SKILLS, type Workshop } from "./workshop.ts";

interface Case {
  name: string;
  targets: readonly Target[];
  contenders: (workshop: Workshop) => Record<string, Contender>;
  /** For a case that takes long. */
  maxRuns?: number;
}

const NEAR_EMPTY: Target = { kind: "ratio", against: "empty program", most: 1.25 };
const SMALL_SEARCH: Target = { kind: "added", against: "no tree", most: 100 };
const FACT = "Money is in whole cents.";

function overReference(most: number): Target {
  return { kind: "ratio", against: "reference", most };
}

export const CASES: readonly Case[] = [
  {
    name: "install",
    targets: [overReference(0.1), { kind: "memory", most: 120 }],
    contenders: (shop) => ({ Troupe: shop.installer("Troupe"), reference: shop.installer("reference") }),
  },
  { name: "resolve", targets: [overReference(0.95), NEAR_EMPTY], contenders: resolve },
  { name: "render, first", targets: [overReference(0.85), NEAR_EMPTY], contenders: (shop) => render(shop, true) },
  { name: "render, again", targets: [overReference(0.85), NEAR_EMPTY], contenders: (shop) => render(shop, false) },
  {
    name: "activate",
    targets: [NEAR_EMPTY],
    contenders: (shop) => ({ "Troupe": activate(shop, projectWithFact(shop)), "empty program": shop.emptyProgram() }),
  },
  {
    name: "sprint plan, 100 stories",
    targets: [overReference(0.55)],
    contenders: (shop) => ({ Troupe: plan(shop, "Troupe", 100), reference: plan(shop, "reference", 100) }),
  },
  {
    name: "sprint plan, 10,000 stories",
    targets: [overReference(0.1), { kind: "memory", most: 200 }],
    contenders: (shop) => ({ Troupe: plan(shop, "Troupe", 10_000), reference: plan(shop, "reference", 10_000) }),
  },
  {
    name: "sprint plan, 100,000 stories",
    targets: [{ kind: "ratio", against: "10,000 stories", most: 10 }],
    contenders: (shop) => ({ "Troupe": plan(shop, "Troupe", 100_000), "10,000 stories": plan(shop, "Troupe", 10_000) }),
  },
  {
    name: "story context, 6,000 stories",
    targets: [{ kind: "ratio", against: "600 stories", most: 10 }],
    contenders: (shop) => ({ "Troupe": storyContext(shop, 6000), "600 stories": storyContext(shop, 600) }),
  },
  {
    name: "review target, an untracked 80 MB file",
    targets: [{ kind: "memory", most: 150 }],
    contenders: (shop) => ({ Troupe: reviewTarget(shop) }),
  },
  { name: "facts in 100,000 files, first", targets: [SMALL_SEARCH], contenders: (shop) => search(shop, true) },
  { name: "facts in 100,000 files, again", targets: [SMALL_SEARCH], contenders: (shop) => search(shop, false) },
  {
    name: "run, 12 stories at 4 jobs",
    targets: [{ kind: "ideal", milliseconds: IDEAL_RUN_MS, most: 1.25 }],
    contenders: (shop) => ({ Troupe: epicRun(shop) }),
    maxRuns: 3,
  },
];

/** Both read the same skill, in a project that the reference installed. */
function resolve(shop: Workshop): Record<string, Contender> {
  const project = shop.installedProject("reference");
  writeFile(join(project, "_bmad/custom/bmad-agent-dev.toml"), `[agent]\nprinciples = ["${FACT}"]\n`);
  const flags = ["--project-root", project, "--skill", join(project, SKILLS, "bmad-agent-dev"), "--key", "agent"];
  const contender = (...program: string[]): Contender =>
    shop.contender(project, [...program, ...flags], (stdout) => JSON.parse(stdout).agent.principles.at(-1) === FACT);
  return {
    "Troupe": contender(shop.troupe.path, "resolve"),
    "reference": contender(shop.python, "_bmad/scripts/resolve_customization.py"),
    "empty program": shop.emptyProgram(),
  };
}

/** Both render the reference's own skill, each in its own project, since both keep what they have rendered. */
function render(shop: Workshop, first: boolean): Record<string, Contender> {
  const contender = (...program: string[]): Contender => {
    const project = shop.installedProject("reference");
    return shop.contender(
      project,
      [...program, "--project-root", project, "--skill", join(project, SKILLS, "bmad-build")],
      (stdout) => isFile(/^read and follow (.+)$/m.exec(stdout)?.[1] ?? ""),
      first ? () => remove(join(project, "_bmad/render/bmad-build")) : undefined,
    );
  };
  return {
    "Troupe": contender(shop.troupe.path, "render"),
    "reference": contender(shop.python, "_bmad/scripts/render_skill.py"),
    "empty program": shop.emptyProgram(),
  };
}

function projectWithFact(shop: Workshop): string {
  const project = shop.installedProject("Troupe");
  writeFile(join(project, "docs/project-context.md"), `${FACT}\n`);
  return project;
}

function activate(shop: Workshop, project: string, reset?: () => void): Contender {
  return shop.contender(project, [shop.troupe.path, "activate", "bmad-quick-dev"], (out) => out.includes(FACT), reset);
}

/** What the default `project-context.md` search costs. The first one has no index of folders to rely on. */
function search(shop: Workshop, first: boolean): Record<string, Contender> {
  const contender = (files: number): Contender => {
    const project = projectWithFact(shop);
    plantTree(join(project, "packages"), files);
    return activate(shop, project, first ? () => remove(join(project, "_bmad/render")) : undefined);
  };
  return { "Troupe": contender(100_000), "no tree": contender(0) };
}

/** The last story of a planned project in which every story has a spec. */
function storyContext(shop: Workshop, stories: number): Contender {
  const project = shop.installedProject("Troupe");
  writeFile(join(project, "_bmad-output/planning-artifacts/epics.md"), epics(stories));
  runChecked(shop.contender(project, [shop.troupe.path, "sprint", "plan"], () => true));
  const last = writeSpecs(join(project, "_bmad-output/implementation-artifacts"), stories);
  const command = [shop.troupe.path, "story", "context", last];
  return shop.contender(project, command, (stdout) => stdout.includes(`Export report ${stories} `));
}

function reviewTarget(shop: Workshop): Contender {
  const project = shop.installedProject("Troupe");
  // The contenders' own PATH has no git.
  const withGit = (contender: Contender): Contender => (
    { ...contender, env: { ...contender.env, PATH: Deno.env.get("PATH") ?? "" } }
  );
  runChecked(withGit(shop.contender(project, ["git", "init", "--quiet"], () => true)));
  writeFile(join(project, "data.csv"), "1,2,3,abc\n".repeat(8_000_000));
  const command = [shop.troupe.path, "review", "target"];
  return withGit(shop.contender(project, command, (stdout) => stdout.includes("--uncommitted")));
}

/** Writes a new sprint file from one file of epics. */
function plan(shop: Workshop, who: "Troupe" | "reference", stories: number): Contender {
  const folder = shop.folder();
  const status = join(folder, "sprint-status.yaml");
  writeFile(join(folder, "epics.md"), epics(stories));
  const script = join(SKILLS, "bmad-sprint-planning/scripts/sprint_plan.py");
  const program = who === "Troupe"
    ? [shop.troupe.path, "sprint", "plan", "--json"]
    : [shop.python, join(shop.installedProject("reference"), script), "generate"];
  const flags = ["--epic-file", "epics.md", "--status-file", status, "--stories-dir", folder, "--project", "bench"];
  return shop.contender(
    folder,
    [...program, ...flags, "--date", "01-02-2026 10:00"],
    () => readTextIfPresent(status)?.text.match(/^ +\d+-\d+-[\w-]+: backlog$/gm)?.length === stories,
    () => remove(status),
  );
}
