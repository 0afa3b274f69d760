// The contrast of the colours that a design declares as text and its background.

import { plural } from "../../formats/words.ts";
import { errorAt, type Finding, warningAt } from "../../system/finding.ts";
import { contrastOf, isOpaqueColour, MIN_CONTRAST } from "./contrast.ts";
import { type DesignToken, type DesignTokens, resolveTokens } from "./tokens.ts";

/** For each way to name a text colour, the names that its background may have. The first that exists counts. */
const PAIRINGS = [
  {
    text: /^(components\..+)\.(?:text-?colou?r|foreground(?:-?colou?r)?|colou?r|text|fg)$/i,
    backgrounds: ["$1.backgroundColor", "$1.background-color", "$1.background", "$1.bg", "$1.fill"],
  },
  { text: /^(colors\.(?:.+\.)?)on-(.+)$/, backgrounds: ["$1$2"] },
  { text: /^(colors\..+)-foreground(-dark)?$/, backgrounds: ["$1$2"] },
  { text: /^(colors\.(?:.+\.)?)foreground(-dark)?$/, backgrounds: ["$1background$2"] },
];
/** A colour that a pair could have, as opposed to `transparent`, `inherit` or a description. */
const COLOUR_VALUE = /^(?:#[\da-f]+$|[a-z-]+\(|(?:white|black)$)/i;
const MAX_NAMED = 5;

/** A pair that is too faint for any text is an error, and one that serves only large text is a warning. */
export function* checkColourPairs(tokens: DesignTokens): Generator<Finding> {
  const { file } = tokens;
  const values = resolveTokens(tokens);
  const unmeasured: DesignToken[] = [];
  for (const token of tokens.byPath.values()) {
    const backgroundPath = backgroundOf(token, tokens);
    // WCAG sets no contrast for a control that cannot be used.
    if (!backgroundPath || /disabled/i.test(token.path)) continue;
    const [text = "", background = ""] = [token.path, backgroundPath].map((path) => values.get(path));
    if (!COLOUR_VALUE.test(text) || !COLOUR_VALUE.test(background)) continue;
    if (!isOpaqueColour(text) || !isOpaqueColour(background)) {
      unmeasured.push(token);
      continue;
    }

    const { ratio } = contrastOf(text, background);
    const at = { file, line: token.line };
    const message = `${token.path} (${text}) on ${backgroundPath} (${background}) has a contrast of ${ratio}:1`;
    const needs = `Text needs ${MIN_CONTRAST.text}:1, and large text ${MIN_CONTRAST.largeText}:1.`;
    if (ratio < MIN_CONTRAST.largeText) yield errorAt(at, "contrast", message, needs);
    else if (ratio < MIN_CONTRAST.text) yield warningAt(at, "contrast", message, needs);
  }
  if (!unmeasured.length) return;
  const names = unmeasured.slice(0, MAX_NAMED).map(({ path }) => path).join(", ");
  const more = unmeasured.length > MAX_NAMED ? " and others" : "";
  const message = `The contrast of ${plural(unmeasured.length, "pair")} was not computed: ${names}${more}`;
  const hint = "Only opaque hex and rgb() colours can be measured. Check the others on the screen.";
  yield warningAt({ file, line: unmeasured[0].line }, "contrast-unknown", message, hint);
}

/** The path of the background that a token is declared to stand on. */
function backgroundOf({ path }: DesignToken, { byPath }: DesignTokens): string | undefined {
  return PAIRINGS.filter(({ text }) => text.test(path))
    .flatMap(({ text, backgrounds }) => backgrounds.map((name) => path.replace(text, name)))
    .find((candidate) => byPath.has(candidate));
}
