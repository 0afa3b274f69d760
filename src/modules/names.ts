// Which names a module may use. A project is shared between platforms, so the strictest rules hold everywhere.

import { TroupeError } from "../system/errors.ts";
import type { ModuleFile } from "./module.ts";

const NOT_COPIED =
  /^\.(?!gitkeep$)|^(?:Thumbs\.db|desktop\.ini|__pycache__|node_modules)$|(?:~|\.sw[po]|\.bak|\.py[co])$/;
const RESERVED_NAMES = ["memory", "docs", "scripts", "custom", "render", "constructor", "prototype"];
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;

/** Whether a file or folder is part of a module: hidden files, caches and editors' backups are not. */
export function isCopied(name: string): boolean {
  return !NOT_COPIED.test(name);
}

export function isSkillId(id: string): boolean {
  return /^[A-Za-z0-9][\w.-]*$/.test(id) && !id.includes("..") && !nameFault(id);
}

export function isModuleCode(code: string): boolean {
  return /^[A-Za-z0-9][\w-]*$/.test(code) && !RESERVED_NAMES.includes(code.toLowerCase()) && !nameFault(code);
}

/** Refuses files that some disk could not hold, or could not tell apart. */
export function checkPortable(files: readonly ModuleFile[]): void {
  const spellings = new Map<string, string>();
  for (const { path, origin } of files) {
    const refuse = (state: string): never => {
      throw new TroupeError(`Cannot install it: ${state}`, { file: origin, hint: "Rename it in the module." });
    };
    // The path, then each folder above it, up to one that was checked before.
    for (let end = path.length; end > 0; end = path.lastIndexOf("/", end - 1)) {
      const prefix = path.slice(0, end);
      const folded = prefix.normalize("NFC").toLowerCase();
      const earlier = spellings.get(folded);
      if (earlier === prefix && end < path.length) break;
      if (earlier === prefix) refuse(`the module has "${prefix}" twice`);
      if (earlier) refuse(`"${prefix}" and "${earlier}" are one name on a disk that ignores case`);
      const name = prefix.slice(prefix.lastIndexOf("/") + 1);
      const fault = nameFault(name);
      if (fault) refuse(`the name "${name}" ${fault}`);
      spellings.set(folded, prefix);
    }
  }
}

function nameFault(name: string): string | undefined {
  if (WINDOWS_DEVICE.test(name)) return "is reserved on Windows";
  if (/[<>:"|?*\\\p{Cc}]/u.test(name)) return "holds a character that Windows forbids";
  if (/[. ]$/.test(name)) return "ends in a dot or a space, which Windows drops";
  if (new TextEncoder().encode(name).length > 255) return "is over 255 bytes long";
}
