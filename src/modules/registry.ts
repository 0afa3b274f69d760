import type { ModuleDefinition } from "./module.ts";
import { embeddedCodes, embeddedDefinition } from "./sources/embedded.ts";

/** An external module that can be installed by its code alone. */
export interface OfficialModule {
  code: string;
  name: string;
  description: string;
  repository: string;
  /** The folder of its `module.yaml`. One without is found through its `marketplace.json`. */
  folder?: string;
  /** Codes that it once had. */
  aliases?: string[];
  /** Its default channel, if that is not `stable`. */
  channel?: "next";
  deprecated?: boolean;
}

type ModuleChoice = Pick<ModuleDefinition, "code" | "name" | "description" | "defaultSelected">;

const GITHUB = "https://github.com/bmad-code-org";

const OFFICIAL_MODULES: readonly OfficialModule[] = [
  {
    code: "bmb",
    name: "Builder",
    description: "Builds agents, workflows and modules",
    repository: `${GITHUB}/bmad-builder`,
    folder: "skills",
  },
  {
    code: "cis",
    name: "Creative Intelligence Suite",
    description: "Coaches for ideas, design thinking and storytelling",
    repository: `${GITHUB}/bmad-module-creative-intelligence-suite`,
    folder: "src",
  },
  {
    code: "tea",
    name: "Test Architect",
    description: "Test design, automation and release gates",
    repository: `${GITHUB}/bmad-method-test-architecture-enterprise`,
    folder: "src",
  },
  {
    code: "gds",
    name: "Game Dev Studio",
    description: "Plans and builds games",
    repository: `${GITHUB}/bmad-module-game-dev-studio`,
    folder: "src",
  },
  {
    code: "bmad-loop",
    name: "Loop",
    description: "Works through stories unattended",
    repository: `${GITHUB}/bmad-loop`,
    aliases: ["bauto"],
  },
  {
    code: "automator",
    name: "Automator",
    description: "Automates the story cycle",
    repository: `${GITHUB}/bmad-automator`,
    folder: "skills",
    channel: "next",
    deprecated: true,
  },
  {
    code: "wds",
    name: "Whiteport Design Studio",
    description: "A design-first way to plan a product",
    repository: `${GITHUB}/bmad-method-wds-expansion`,
    folder: "src",
    deprecated: true,
  },
];

/** The official module that has this code, or once had it. */
export function officialModule(code: string): OfficialModule | undefined {
  return OFFICIAL_MODULES.find((module) => module.code === code || module.aliases?.includes(code));
}

/** What can be installed by code, `core` first. A deprecated module is offered only to those who have it. */
export function moduleChoices(installed: readonly string[] = []): ModuleChoice[] {
  const rank = ({ code, defaultSelected }: ModuleChoice): number => code === "core" ? 2 : Number(defaultSelected);
  const embedded = embeddedCodes().map(embeddedDefinition).sort((a, b) => rank(b) - rank(a));
  const external = OFFICIAL_MODULES
    .filter(({ code, deprecated }) => !deprecated || installed.includes(code))
    .filter(({ code }) => !embedded.some((module) => module.code === code));
  return [...embedded, ...external.map((module) => ({ ...module, defaultSelected: false }))];
}
