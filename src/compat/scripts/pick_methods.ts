import { LIBRARY_OPTIONS, libraryActions } from "../library_actions.ts";
import type { Script } from "../script.ts";

export const SCRIPT: Script = {
  about: "Prints a line for each method, with tabs between its number, category, name, description and output pattern.",
  oneLine: true,
  blamesCaller: true,
  leadingOptions: LIBRARY_OPTIONS,
  actions: libraryActions({
    skill: "bmad-advanced-elicitation",
    file: "assets/methods.csv",
    nameColumn: "method_name",
    listed: ({ num, category, name, description, output_pattern }) => (
      { num, category, method_name: name, description, output_pattern }
    ),
    drawOptions: [{ name: "exclude" }, { name: "spread", kind: "switch" }],
  }),
};
