import type { Command } from "../command.ts";

export const CUSTOMIZE: readonly Command[] = [];
