import type { Command } from "../command.ts";

export const WORK: readonly Command[] = [];
