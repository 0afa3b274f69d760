// Colour contrast as WCAG 2 defines it.

import { UsageError } from "../../system/errors.ts";

/** The least ratios of level AA. */
export const MIN_CONTRAST = { text: 4.5, largeText: 3 };

/** Each level, with the least ratio that passes it. */
const LEVELS = [
  { level: "AA", use: "text", minimum: MIN_CONTRAST.text },
  { level: "AA", use: "large text", minimum: MIN_CONTRAST.largeText },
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

/** Whether {@linkcode contrastOf} can read this colour. */
export function isOpaqueColour(colour: string): boolean {
  return channelsOf(colour) !== undefined;
}

function luminance(colour: string): number {
  const channels = channelsOf(colour);
  if (!channels) {
    throw new UsageError(`Cannot read "${colour}" as a colour`, {
      hint: 'Give an opaque colour as "#1a2b3c", "#abc" or "rgb(26, 43, 60)".',
    });
  }
  const [red, green, blue] = channels.map((channel) => channel / 255)
    .map((share) => share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function channelsOf(colour: string): number[] | undefined {
  const hex = /^#?((?:[\da-f]{3}){1,2})$/i.exec(colour.trim())?.[1];
  const digits = hex?.length === 3 ? hex.replace(/./g, "$&$&") : hex;
  if (digits) return [0, 2, 4].map((start) => parseInt(digits.slice(start, start + 2), 16));
  const channels = /^rgb\( *(\d+)[ ,]+(\d+)[ ,]+(\d+) *\)$/i.exec(colour.trim())?.slice(1).map(Number);
  return channels?.every((channel) => channel <= 255) ? channels : undefined;
}
