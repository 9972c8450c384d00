import { LIMITS } from "../limits.ts";
import { cellTooLong } from "./grid.ts";
import { unpackText, type ZipEntry } from "./zip.ts";

/** `name` has no namespace prefix and starts with "/" for an end tag. `before` is the raw text ahead of the tag. */
// biome-ignore lint/suspicious/noConfusingVoidType: most visitors return nothing
type TagVisitor = (name: string, tag: string, before: string) => void | false;

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
// The longest cell, with every character escaped.
const LONGEST_TEXT = LIMITS.cellLength * 10;

/** Walks the tags of a workbook part as it is unpacked. It expands no declared entity and holds no tree. */
export function scanTags(entry: ZipEntry | undefined, visit: TagVisitor): void {
  let rest = "";
  for (const piece of entry ? unpackText(entry) : []) {
    const text = rest + piece;
    let at = 0;
    for (;;) {
      const open = text.indexOf("<", at);
      const close = open < 0 ? -1 : text.indexOf(">", open);
      if (close < 0) break;
      const isEnd = text.charCodeAt(open + 1) === 47;
      let start = open + (isEnd ? 2 : 1);
      let end = start;
      for (; end < close; end++) {
        const code = text.charCodeAt(end);
        if (code <= 32 || code === 47) break;
        if (code === 58) start = end + 1;
      }
      const name = isEnd && start > open + 2 ? `/${text.slice(start, end)}` : text.slice(isEnd ? open + 1 : start, end);
      if (visit(name, isEnd ? "" : text.slice(end, close), text.slice(at, open)) === false) return;
      at = close + 1;
    }
    rest = text.slice(at);
    if (rest.length > LONGEST_TEXT) throw cellTooLong("A cell");
  }
}

export function attribute(tag: string, name: string): string | null {
  for (let at = tag.indexOf(name); at > 0; at = tag.indexOf(name, at + 1)) {
    const before = tag.charCodeAt(at - 1);
    const after = at + name.length;
    if ((before <= 32 || before === 58) && tag.charCodeAt(after) === 61) {
      return tag.slice(after + 2, tag.indexOf(tag.charAt(after + 1), after + 2));
    }
  }
  return null;
}

export function unescapeXml(text: string): string {
  if (!text.includes("&") && !text.includes("_x")) return text;
  return text.replace(/&(\w{2,4});|&#(x[\da-f]{1,6}|\d{1,7});|_x([\da-f]{4})_/gi, (all, name, number, office) => {
    if (name) return ENTITIES[name] ?? all;
    const code = office ? Number.parseInt(office, 16) : Number(`0${number}`);
    return code <= 0x10ffff ? String.fromCodePoint(code) : all;
  });
}
