import type { Channel } from "./module.ts";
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
  channel?: Channel;
  deprecated?: boolean;
}

/** A module to offer in a list. */
export interface ModuleChoice {
  code: string;
  name: string;
  description: string;
  embedded: boolean;
  defaultSelected: boolean;
}

const HOME = "https://github.com/bmad-code-org";

const OFFICIAL_MODULES: readonly OfficialModule[] = [
  {
    code: "bmb",
    name: "Builder",
    description: "Builds agents, workflows and modules",
    repository: `${HOME}/bmad-builder`,
    folder: "skills",
  },
  {
    code: "cis",
    name: "Creative Intelligence Suite",
    description: "Coaches for ideas, design thinking and storytelling",
    repository: `${HOME}/bmad-module-creative-intelligence-suite`,
    folder: "src",
  },
  {
    code: "tea",
    name: "Test Architect",
    description: "Test design, automation and release gates",
    repository: `${HOME}/bmad-method-test-architecture-enterprise`,
    folder: "src",
  },
  {
    code: "gds",
    name: "Game Dev Studio",
    description: "Plans and builds games",
    repository: `${HOME}/bmad-module-game-dev-studio`,
    folder: "src",
  },
  {
    code: "bmad-loop",
    name: "Loop",
    description: "Works through stories unattended",
    repository: `${HOME}/bmad-loop`,
    aliases: ["bauto"],
  },
  {
    code: "automator",
    name: "Automator",
    description: "Automates the story cycle",
    repository: `${HOME}/bmad-automator`,
    folder: "skills",
    channel: "next",
    deprecated: true,
  },
  {
    code: "wds",
    name: "Whiteport Design Studio",
    description: "A design-first way to plan a product",
    repository: `${HOME}/bmad-method-wds-expansion`,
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
  const embedded = embeddedCodes().map(embeddedDefinition)
    .map(({ code, name, description, defaultSelected }) => ({
      code,
      name,
      description,
      embedded: true,
      defaultSelected,
    }))
    .sort((a, b) => Number(b.code === "core") - Number(a.code === "core") || +b.defaultSelected - +a.defaultSelected);
  const external = OFFICIAL_MODULES
    .filter(({ code, deprecated }) => !deprecated || installed.includes(code))
    .filter(({ code }) => !embedded.some((module) => module.code === code))
    .map(({ code, name, description }) => ({ code, name, description, embedded: false, defaultSelected: false }));
  return [...embedded, ...external];
}
