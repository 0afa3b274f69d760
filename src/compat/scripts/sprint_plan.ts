import type { Script } from "../script.ts";
import { generate } from "../sprint/generate.ts";
import { statusAction, validateAction } from "../sprint/inspect.ts";

const STATUS_FILE = { name: "status-file", required: true };

export const SCRIPT: Script = {
  oneLine: true,
  jsonOnly: true,
  actions: {
    generate: {
      options: [
        { name: "epic-file", required: true },
        STATUS_FILE,
        { name: "stories-dir", required: true },
        { name: "project", required: true },
        { name: "date", required: true },
        { name: "project-key" },
        { name: "tracking-system" },
        { name: "story-location" },
        { name: "dry-run", kind: "switch" },
        { name: "fresh", kind: "switch" },
        { name: "set" },
      ],
      run: generate,
    },
    status: {
      options: [STATUS_FILE, { name: "date" }, { name: "stale-days", kind: "integer" }],
      run: statusAction,
      failureKeys: (args) => ({ status_file: args.value("status-file") }),
    },
    validate: { options: [STATUS_FILE], run: validateAction },
  },
};
