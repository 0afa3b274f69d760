// Finds, starts, checks and splits planning documents.
//
// next/ works out the next step from them, shards/ splits and indexes them, and requirements/ traces requirement ids.
// design/ checks architectures and design tokens, and context/ keeps the context block of AGENTS.md.

export { checkDocument } from "./check.ts";
export { lintSpine } from "./design/spine_lint.ts";
export { freeName } from "./file_names.ts";
export { FILE_ROLES, languageOf } from "./file_roles.ts";
export { logOfDocument } from "./memlog/log_file.ts";
export { LOG_FILE, MemoryLog } from "./memlog/memory_log.ts";
export { readProgress } from "./progress.ts";
export { standardValues } from "./values.ts";
