import { LIMITS } from "../../model/limits.ts";
import { UnreadableFile } from "../../model/unreadable.ts";

const FEWER_PAGES = "Send only the pages with the tables";

const MESSAGES = {
  scanned:
    "This PDF has no text that can be read: its pages are scans or pictures. Send the file that it was made from",
  protected: "This PDF is protected by a password. Send a copy without the password",
  damaged: "This PDF is damaged or incomplete. Save or download it again",
  "too-large": `This PDF is larger than ${LIMITS.bytes / 2 ** 20} MiB. ${FEWER_PAGES}`,
  "too-large-unpacked": `This PDF holds more text or drawings than can be read at once. ${FEWER_PAGES}`,
  "too-many-pages": `This PDF has more than ${LIMITS.pdf.pages.toLocaleString("en-US")} pages. ${FEWER_PAGES}`,
};

export function refusePdf(code: keyof typeof MESSAGES): UnreadableFile {
  return new UnreadableFile(code, `${MESSAGES[code]}, or type the figures in.`);
}
