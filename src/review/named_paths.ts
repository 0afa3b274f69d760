const CODE_SPAN = /`([^`\n]+)`/g;
const WORD_BREAK = /[\s`'",;<>*]+|\]\(/;

/** The words and code spans of a text that could be paths from the project's root, without their line numbers. */
export function pathsNamedIn(text: string): string[] {
  const spans = [...text.matchAll(CODE_SPAN)].map(([, span]) => span);
  const words = text.split(WORD_BREAK).map(withoutPunctuation).filter((word) => /\w\.\w|\//.test(word));
  const paths = [...spans, ...words].map((name) =>
    name.replaceAll("\\", "/").replace(/^(?:\{project-root\}|\.)\//, "").replace(/(?::|#L)\d.*|\/$/s, "")
  );
  return [...new Set(paths)].filter((path) => path && path !== ".");
}

function withoutPunctuation(word: string): string {
  let end = word.length;
  while (end > 0 && ".:!?)]".includes(word[end - 1])) end--;
  return word.slice(0, end).replace(/^[([]+/, "");
}
