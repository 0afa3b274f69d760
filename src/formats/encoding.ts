import { type CodePage, decodeCodePage, encodeCodePage } from "./code_pages.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | CodePage;

export interface TextStyle {
  encoding: Encoding;
  bom: boolean;
}

export interface DecodedText extends TextStyle {
  /** Without the byte-order mark; line ends are untouched. */
  text: string;
}

const BOM = "\uFEFF";
/** A UTF-8 byte-order mark as Windows-1252 reads it. */
const LEGACY_BOM = "ï»¿";
const MAX_STRAY_BYTES = 1000;

/**
 * Decodes UTF-8, UTF-16, or a code page that the text leaves no doubt of. Anything else is read as Windows-1252, in
 * which every byte survives a round trip.
 */
export function decodeText(bytes: Uint8Array): DecodedText {
  let encoding: Encoding = sniffUtf16(bytes) ?? "utf-8";
  let text: string;
  try {
    // The strict decoder is several times slower, so it runs only if the lenient one may have replaced a byte.
    text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
    if (text.includes("\uFFFD")) text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    const legacy = decodeCodePage(bytes);
    if (legacy) return { ...legacy, bom: false };
    const repaired = encoding === "utf-8" ? decodeDamagedUtf8(bytes) : undefined;
    if (repaired === undefined) encoding = "windows-1252";
    text = repaired ?? new TextDecoder(encoding).decode(bytes);
  }
  const mark = byteOrderMark(encoding);
  const bom = text.startsWith(mark);
  return { text: bom ? text.slice(mark.length) : text, encoding, bom };
}

/** The reverse of {@linkcode decodeText}. `file` is named when the text does not fit the encoding. */
export function encodeText(text: string, { encoding, bom }: TextStyle, file?: string): Uint8Array {
  const marked = bom ? byteOrderMark(encoding) + text : text;
  if (encoding === "utf-8") return encodeUtf8(marked);
  if (encoding !== "utf-16le" && encoding !== "utf-16be") return encodeCodePage(marked, encoding, file);
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let i = 0; i < marked.length; i++) view.setUint16(i * 2, marked.charCodeAt(i), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}

/** Whether some letters were read wrongly: UTF-8 with stray bytes, or Windows-1252 with signs of another code page. */
export function isGarbled({ text, encoding }: DecodedText): boolean {
  if (encoding !== "windows-1252") return !text.isWellFormed();
  return /\P{ASCII}{3}|[¨ƒ\x81\x8d\x8f\x90\x9d]/u.test(text);
}

export function isBinary(bytes: Uint8Array): boolean {
  return !sniffUtf16(bytes) && bytes.subarray(0, 8000).includes(0);
}

function byteOrderMark(encoding: Encoding): string {
  return encoding === "windows-1252" ? LEGACY_BOM : BOM;
}

function sniffUtf16(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, look for the zero byte that each ASCII character has.
  const sample = bytes.subarray(0, 512);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, index) => zeros[index % 2] += Number(byte === 0));
  if (bytes.length % 2 || Math.max(...zeros) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] * 2 ? "utf-16le" : zeros[0] > zeros[1] * 2 ? "utf-16be" : undefined;
}

/** Decodes UTF-8 with a few invalid bytes. Each becomes a lone surrogate, which `encodeUtf8` turns back. */
function decodeDamagedUtf8(bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let [text, copied, valid, stray] = ["", 0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = bytes[at] >= 0xf0 ? 4 : bytes[at] >= 0xe0 ? 3 : 2;
    const followed = (bytes[at + 1] & 0xc0) === 0x80 && at + length <= bytes.length;
    if (followed && !decoder.decode(bytes.subarray(at, at + length)).includes("\uFFFD")) {
      valid++;
      at += length - 1;
    } else if (++stray > MAX_STRAY_BYTES) return undefined;
    else {
      text += decoder.decode(bytes.subarray(copied, at)) + String.fromCharCode(0xdc00 + bytes[at]);
      copied = at + 1;
    }
  }
  return valid >= stray ? text + decoder.decode(bytes.subarray(copied)) : undefined;
}

function encodeUtf8(text: string): Uint8Array {
  const encoder = new TextEncoder();
  if (text.isWellFormed()) return encoder.encode(text);
  const pieces = text.split(/([\udc80-\udcff])/u);
  return Uint8Array.from(
    pieces.flatMap((piece, index) => index % 2 ? piece.charCodeAt(0) - 0xdc00 : [...encoder.encode(piece)]),
  );
}
