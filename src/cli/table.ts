import type { Command } from "./command.ts";
import { AUTHORING } from "./table/authoring.ts";
import { CUSTOMIZE } from "./table/customize.ts";
import { DOCUMENTS } from "./table/documents.ts";
import { EXTRAS } from "./table/extras.ts";
import { INSTALL } from "./table/install.ts";
import { MIGRATE } from "./table/migrate.ts";
import { RUN } from "./table/run.ts";
import { SPRINT } from "./table/sprint.ts";
import { STORIES } from "./table/stories.ts";

export const GROUPS: readonly { title: string; commands: readonly Command[] }[] = [
  { title: "Install", commands: INSTALL },
  { title: "Customize and run skills", commands: CUSTOMIZE },
  { title: "Track a sprint", commands: SPRINT },
  { title: "Build and review", commands: STORIES },
  { title: "Run an epic", commands: RUN },
  { title: "Work with documents", commands: DOCUMENTS },
  { title: "Write skills", commands: AUTHORING },
  { title: "Take over a project", commands: MIGRATE },
  { title: "More", commands: EXTRAS },
];

export const COMMANDS: readonly Command[] = GROUPS.flatMap(({ commands }) => commands);
