// Tries numbered cases on one parser, and shrinks the first that fails.

import { type Input, type Material, randomInput, smallerInputs } from "./input.ts";
import { type Fault, judge, type Measure } from "./judge.ts";
import { randomFrom } from "./random.ts";

/** One parser under test. */
export interface Subject extends Material {
  measure: Measure;
}

export interface Find {
  caseNumber: number;
  input: Input;
  fault: Fault;
}

const USUAL_SIZE = 2 ** 14;
/** A few cases go on to this size, where a deep recursion or a long list of arguments overflows the stack. */
const LARGE_SIZE = 2 ** 18;
const LARGE_SHARE = 0.02;
const SHRINK_SECONDS = 10;

/** Tries case 1, 2, 3 and so on, until one fails or the time is up. */
export async function search(subject: Subject, seed: number, seconds: number): Promise<{ cases: number; find?: Find }> {
  const deadline = performance.now() + seconds * 1000;
  for (let cases = 1;; cases++) {
    const find = await tryCase(subject, seed, cases);
    if (find || performance.now() > deadline) return { cases, find };
  }
}

/** A case depends on nothing but the seed and its number. */
export async function tryCase(subject: Subject, seed: number, caseNumber: number): Promise<Find | undefined> {
  const random = randomFrom(Math.imul(seed, 1_000_003) + caseNumber);
  const input = randomInput(random, subject);
  const fault = await judge(subject.measure, input, random.chance(LARGE_SHARE) ? LARGE_SIZE : USUAL_SIZE);
  return fault && shrink(subject.measure, { caseNumber, input, fault });
}

/** Leaves out characters for as long as the same kind of fault remains. */
async function shrink(
  measure: Measure,
  find: Find,
  deadline = performance.now() + SHRINK_SECONDS * 1000,
): Promise<Find> {
  for (const input of smallerInputs(find.input)) {
    if (performance.now() > deadline) break;
    const fault = await judge(measure, input, find.fault.size);
    if (fault?.kind === find.fault.kind) return shrink(measure, { ...find, input, fault }, deadline);
  }
  return find;
}
