import { parseCommandLine } from "../../src/cli/parse.ts";

/** The `troupe …` calls of some Markdown: in a code span, which may wrap, or starting a line of a fence. */
export function callsIn(text) {
  const calls = [];
  const prose = text.replace(/^ *```.*\n([^]*?)^ *```/gm, (_, code) => {
    const lines = code.replaceAll("\\\n", " ").split("\n");
    calls.push(
      ...lines.map((line) => line.trim()).filter((line) => line.startsWith("troupe ")).map((line) => ({ line })),
    );
    return "";
  });
  for (const [, span] of prose.matchAll(/`([^`]+)`/g)) {
    if (span.startsWith("troupe ")) calls.push({ line: span.replace(/\s+/g, " "), inline: true });
  }
  return calls;
}

/** Why the real parser refuses a call, if it does. A sentence may name a command without its arguments. */
export function refusal({ line, inline }) {
  let words = shellWords(line).slice(1);
  for (;;) {
    try {
      const { command, flags } = parseCommandLine(words);
      return command || flags.size ? undefined : "it names no command";
    } catch ({ message, hint }) {
      if (inline && message.startsWith(`Cannot run ${words.join(" ")}: `)) return undefined;
      const placeholder = /^Cannot use "(\{.*\}|[A-Z_]+)"/.exec(message)?.[1];
      if (!placeholder || !words.includes(placeholder)) return message;
      words = words.with(words.indexOf(placeholder), /: ([^,.]+)/.exec(hint)[1]);
    }
  }
}

/** Up to the first pipe, redirection or comment. */
function shellWords(line) {
  const words = line.match(/(?:"(?:[^"\\]|\\.)*"|'[^']*'|\{[^{}]*\}|[^\s"'])+/g);
  const end = words.findIndex((word) => /^(?:[|;#]|&&|\d?>|<)/.test(word));
  return words.slice(0, end < 0 ? undefined : end).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
