// Checks a project's install, overrides and board, and mends what has only one right answer.

export { type Diagnosis, doctor, fixProject, isFixable } from "./doctor.ts";
