/** The columns of a `module-help.csv`, and of the catalogue merged from them. Installers read them by position. */
export const HELP_COLUMNS = [
  "module", // Who offers the row.
  "skill", // Its id, or `_meta` for the address of the module's documentation.
  "display-name",
  "menu-code", // A few letters that pick the row.
  "description",
  "action", // Tells apart several ways into one skill.
  "args",
  "phase", // Such as `2-planning`, or `anytime`.
  "preceded-by", // This and the next hold `skill` or `skill:action`.
  "followed-by",
  "required", // Whether the route cannot go on without it.
  "output-location", // A setting's key, or a path.
  "outputs", // Globs below that location, or loose words.
] as const;

export const HELP_HEADER: string = HELP_COLUMNS.join(",");
