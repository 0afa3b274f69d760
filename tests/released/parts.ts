// The parts of the surface. Each is observed in a sandbox of its own, and kept in data/NAME.txt.

import { observeCommands } from "./commands.ts";
import { observeDashboard } from "./dashboard.ts";
import { AUTHORING } from "./day/authoring.ts";
import { BUILD } from "./day/build.ts";
import { COMPAT } from "./day/compat.ts";
import { CUSTOMIZE } from "./day/customize.ts";
import { DOCUMENTS } from "./day/documents.ts";
import { ADOPT, INSTALLS } from "./day/install.ts";
import { NOTES } from "./day/notes.ts";
import { SPRINT } from "./day/sprint.ts";
import { WORK } from "./day/work.ts";
import { observeLibrary } from "./library.ts";
import { play } from "./play.ts";
import { observeSkills } from "./skills.ts";
import { Surface } from "./surface.ts";

export const DAY = {
  install: INSTALLS,
  adopt: ADOPT,
  customize: CUSTOMIZE,
  sprint: SPRINT,
  work: [...WORK, ...BUILD],
  documents: [...DOCUMENTS, ...NOTES],
  authoring: AUTHORING,
  compat: COMPAT,
};

export const PARTS = {
  commands: observeCommands,
  library: observeLibrary,
  skills: observeSkills,
  dashboard: observeDashboard,
  ...Object.fromEntries(Object.entries(DAY).map(([name, steps]) => [name, (box) => play(box, steps)])),
};

export function dataFile(part) {
  return new URL(`data/${part}.txt`, import.meta.url);
}

export function released(part) {
  return Surface.parse(Deno.readTextFileSync(dataFile(part)));
}
