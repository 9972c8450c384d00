import { damagedWorkbook } from "../shared/grid.ts";

/** The web pages inside a single-file web page (MHTML, RFC 2557), as bytes. Excel saves one for each sheet. */
export function pagesOfArchive(bytes: Uint8Array): Uint8Array[] {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  const boundary = /boundary="?([^"\r\n;]+)/i.exec(text.slice(0, 4096))?.[1];
  return (boundary ? text.split(`--${boundary}`, 1000) : [text]).flatMap((part) => {
    const end = part.search(/\r?\n\r?\n/);
    const [headers, body] = [part.slice(0, Math.max(end, 0)), part.slice(end)];
    if (!/^content-type: *text\/html/im.test(headers)) return [];
    const encoding = /^content-transfer-encoding: *([\w-]+)/im.exec(headers)?.[1]?.toLowerCase();
    const binary = encoding === "base64" ? fromBase64(body) : encoding === "quoted-printable" ? fromQuoted(body) : body;
    return [new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i))];
  });
}

function fromQuoted(text: string): string {
  return text.replace(/=(?:\r?\n|([\da-f]{2}))/gi, (_, hex) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : "",
  );
}

function fromBase64(text: string): string {
  try {
    return atob(text);
  } catch {
    throw damagedWorkbook();
  }
}
