// Stands in for BMad Method's Python helpers, with their flags and their output. scripts/ has a file for each helper.
//
// methods/, party/ and research/ hold logic that knows nothing of the helpers' flags.

export { COMPAT_SCRIPTS, type CompatScript, compatScript } from "./names.ts";
