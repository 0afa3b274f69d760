import { localDate, localTime } from "../../system/clock.ts";

/** `2026-01-02`, or with the year last. The separator may also be `/` or `.`. */
const DAY = /^(?:(\d{4})([-/.])(\d\d?)\2(\d\d?)|(\d\d?)([-/.])(\d\d?)\6(\d{4}))(?!\d)/;
/** Captures the gap, hour, minute, seconds and zone. */
const TIME = /^([T ])(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d(?::?\d\d)?)?/;

interface Stamp {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  /** Minutes east of UTC, where a zone is written. */
  offset?: number;
  /** Writes another date and time, `YYYY-MM-DD` and `HH:MM`, in the same style and before the same remark. */
  restyle: (date: string, time: string, seconds: string) => string;
}

/** The moment that a value such as `2026-01-02 (story 2 done)` starts with. */
export function readDate(text: string): Date | undefined {
  const stamp = readStamp(text);
  if (!stamp) return undefined;
  const parts = [stamp.year, stamp.month - 1, stamp.day, stamp.hour, stamp.minute] as const;
  return stamp.offset === undefined ? new Date(...parts) : new Date(Date.UTC(...parts) - stamp.offset * 60_000);
}

/** `text` with its date moved to `time`; `undefined` when it starts with no date. */
export function redate(text: string, time: Date): string | undefined {
  const stamp = readStamp(text);
  const seconds = time.toISOString().slice(16, 23);
  if (stamp?.offset === undefined) return stamp?.restyle(localDate(time), localTime(time), seconds);
  const there = new Date(time.getTime() + stamp.offset * 60_000).toISOString();
  return stamp.restyle(there.slice(0, 10), there.slice(11, 16), seconds);
}

/** The date as a new file has it. */
export function plainDate(time: Date): string {
  return `${localDate(time)} ${localTime(time)}`;
}

function readStamp(text: string): Stamp | undefined {
  const date = DAY.exec(text);
  if (!date) return undefined;
  const order = date[1] ? "ymd" : Number(date[5]) > 12 || date[6] === "." ? "dmy" : "mdy";
  const separator = date[2] ?? date[6];
  const [year, month, day] = [..."ymd"].map((part) => Number(date[0].split(separator)[order.indexOf(part)]));
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;

  const [clock = "", gap, hour = 0, minute = 0, seconds = "", zone = ""] = TIME.exec(text.slice(date[0].length)) ?? [];
  const digits = zone.replace(/\D/g, "");
  const offset = (zone[0] === "-" ? -1 : 1) * (Number(digits.slice(0, 2)) * 60 + Number(digits.slice(2)));
  const restyle: Stamp["restyle"] = (newDate, newTime, newSeconds) =>
    [...order].map((part) => newDate.split("-")["ymd".indexOf(part)]).join(separator) +
    (clock && gap + newTime + newSeconds.slice(0, seconds.length) + zone) + text.slice(date[0].length + clock.length);
  return { year, month, day, hour: Number(hour), minute: Number(minute), offset: zone ? offset : undefined, restyle };
}
