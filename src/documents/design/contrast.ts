// Colour contrast as WCAG 2 defines it.

import { UsageError } from "../../system/errors.ts";

/** Each level, with the least ratio that passes it. */
const LEVELS = [
  { level: "AA", use: "text", minimum: 4.5 },
  { level: "AA", use: "large text", minimum: 3 },
  { level: "AA", use: "controls", minimum: 3 },
  { level: "AAA", use: "text", minimum: 7 },
  { level: "AAA", use: "large text", minimum: 4.5 },
];

export interface Contrast {
  /** Cut to two decimals and never rounded up, since 4.499 does not pass for 4.5. */
  ratio: number;
  levels: (typeof LEVELS[number] & { passes: boolean })[];
}

export function contrastOf(foreground: string, background: string): Contrast {
  const [darker, lighter] = [foreground, background].map(luminance).sort((a, b) => a - b);
  const exact = (lighter + 0.05) / (darker + 0.05);
  return {
    ratio: Math.floor(exact * 100) / 100,
    levels: LEVELS.map((level) => ({ ...level, passes: exact >= level.minimum })),
  };
}

function luminance(colour: string): number {
  const [red, green, blue] = channelsOf(colour).map((channel) => channel / 255)
    .map((share) => share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function channelsOf(colour: string): number[] {
  const hex = /^#?((?:[\da-f]{3}){1,2})$/i.exec(colour.trim())?.[1];
  const digits = hex?.length === 3 ? hex.replace(/./g, "$&$&") : hex;
  if (digits) return [0, 2, 4].map((start) => parseInt(digits.slice(start, start + 2), 16));
  const channels = /^rgb\( *(\d+)[ ,]+(\d+)[ ,]+(\d+) *\)$/i.exec(colour.trim())?.slice(1).map(Number);
  if (channels?.every((channel) => channel <= 255)) return channels;
  throw new UsageError(`Cannot read "${colour}" as a colour`, {
    hint: 'Give an opaque colour as "#1a2b3c", "#abc" or "rgb(26, 43, 60)".',
  });
}
