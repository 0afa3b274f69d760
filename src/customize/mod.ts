// Explains, checks and edits the overrides in _bmad/custom/. How they merge is in config/.

export { type Customization, listCustomizations, type OverriddenField } from "./inventory.ts";
export { fieldsOf } from "./keys.ts";
export { findMistakes, mistakesFor } from "./mistakes.ts";
