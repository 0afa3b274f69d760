// Runs the commands that the user names, such as an agent or the project's check, and ends all that they start.

export { endProcessTree } from "./process_tree.ts";
export { type ProgramOptions, type ProgramResult, runProgram } from "./run_program.ts";
