import type { Command } from "../command.ts";

export const DOCUMENTS: readonly Command[] = [];
