import { eastAsianWidth } from "./node_modules/get-east-asian-width/index.js";

export function unicodeWidth(text: string): number {
  const visible = [...text.replace(/[\p{Mn}\p{Me}\p{Cf}\0]/gu, "")];
  return visible.reduce((width, character) => width + eastAsianWidth(character.codePointAt(0)), 0);
}
