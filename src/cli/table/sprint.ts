import type { Command } from "../command.ts";

export const SPRINT: readonly Command[] = [];
