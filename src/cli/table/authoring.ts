import type { Command } from "../command.ts";

export const AUTHORING: readonly Command[] = [];
