// How long each class of claim stays fresh, and when a claim is due to be checked again.

import { TroupeError } from "../../system/errors.ts";
import type { LoggedClaim } from "./claims.ts";
import { addMonths, dayIn } from "./recheck.ts";

/** Months by class, in lower case. */
export type Windows = Map<string, number>;

export interface DatedClaim extends LoggedClaim {
  /** The first day on which it is stale. It has none without a date, or without a window for its class. */
  recheck?: string;
  stale: boolean;
}

/** Reads text such as `price=3, size=18`. `subject` names it in an error. */
export function readWindows(text: string, subject: string, file?: string): Windows {
  const windows: Windows = new Map();
  for (const pair of text.split(/[\s,;]+/).filter(Boolean)) {
    const [, name, months] = /^([\p{L}\p{N}_-]+)=(\d{1,4})$/u.exec(pair) ?? [];
    if (!name) {
      const hint = "Give each class of claim its months, as in price=3, size=18.";
      throw new TroupeError(`Cannot read ${subject}: "${pair}" is not CLASS=MONTHS`, { file, hint });
    }
    windows.set(name.toLowerCase(), Number(months));
  }
  return windows;
}

/** An overturned claim is no longer relied on, so it is never due. */
export function withRecheck(claim: LoggedClaim, windows: Windows, today: string): DatedClaim {
  const published = dayIn(claim.published ?? "");
  const months = windows.get(claim.class ?? "");
  if (!published || months === undefined || claim.status === "overturned") return { ...claim, stale: false };
  const recheck = addMonths(published, months);
  return { ...claim, recheck, stale: recheck <= today };
}
