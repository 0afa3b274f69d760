import type { Command } from "../command.ts";

export const MIGRATE: readonly Command[] = [];
