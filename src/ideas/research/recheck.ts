// The day on which a claim is due to be checked again. Days are `YYYY-MM-DD`, so they compare as text.

import { TroupeError } from "../../system/errors.ts";

/** Reads `YYYY`, `YYYY-MM` or `YYYY-MM-DD`. A part that is left out is 1. */
export function dayIn(text: string): string | undefined {
  const [, year = "", month = "1", day = "1"] = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?$/.exec(text.trim()) ?? [];
  const padded = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return year && dayOf(new Date(padded)) === padded ? padded : undefined;
}

/** The day in a text that must be one. `subject` names the text in an error. */
export function parseDay(text: string, subject: string): string {
  const day = dayIn(text);
  if (day) return day;
  throw new TroupeError(`Cannot read ${subject}: "${text}" is not a date`, {
    hint: "Write it as YYYY-MM-DD, YYYY-MM or YYYY.",
  });
}

/** The same day some months later, or the last day of that month if it is shorter. */
export function addMonths(day: string, months: number): string {
  const start = new Date(day);
  const end = new Date(start);
  // Day 0 of a month is the last day of the month before it.
  end.setUTCMonth(start.getUTCMonth() + months + 1, 0);
  end.setUTCDate(Math.min(start.getUTCDate(), end.getUTCDate()));
  const result = dayOf(end);
  if (result) return result;
  throw new TroupeError(`Cannot add ${months} months to ${day}: the year is out of range`, {
    hint: "Give fewer months.",
  });
}

function dayOf(date: Date): string | undefined {
  return /^\d{4}-\d\d-\d\d/.exec(date.toJSON() ?? "")?.[0];
}
