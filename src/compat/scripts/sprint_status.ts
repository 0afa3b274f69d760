import type { Script } from "../script.ts";
import { detectEpic, update } from "../sprint/retrospective.ts";

const FILE = { name: "file", required: true };

export const SCRIPT: Script = {
  oneLine: true,
  jsonOnly: true,
  actions: {
    "detect-epic": { options: [FILE, { name: "epic", kind: "integer" }], run: detectEpic },
    update: {
      options: [
        FILE,
        { name: "epic", kind: "integer", required: true },
        { name: "set-retro-done", kind: "switch" },
        { name: "add-action" },
        { name: "set-action-status" },
        { name: "ref" },
        { name: "verdict" },
        { name: "date" },
      ],
      run: update,
      // The one write is atomic and comes last, so a failure always leaves the file as it was.
      failureKeys: () => ({ restored: true }),
    },
  },
};
