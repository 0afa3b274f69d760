// Stands in for BMad Method's Python helpers, with their flags and their output. scripts/ has a file for each helper.

export { COMPAT_SCRIPTS, type CompatScript, compatScript } from "./names.ts";
