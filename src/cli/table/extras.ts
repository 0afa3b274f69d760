import type { Command } from "../command.ts";

export const EXTRAS: readonly Command[] = [];
