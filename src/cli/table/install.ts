import type { Command } from "../command.ts";

export const INSTALL: readonly Command[] = [];
