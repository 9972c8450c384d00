import { utils, write } from "@e965/xlsx";
import { strToU8, zipSync } from "fflate";
import { loadSheetJs } from "../../src/core/reading/formats/library/sheetjs.ts";

// These files are read without `openFile`, which would load the library.
await loadSheetJs();

/** A table as SheetJS saves it. */
export function savedAs(
  bookType: "xls" | "biff5" | "biff2" | "ods" | "xlml" | "html",
  rows: (string | number)[][],
): Buffer {
  return write(utils.book_new(utils.aoa_to_sheet(rows), "Data"), {
    bookType,
    type: "buffer",
    bookSST: bookType === "xls",
  });
}

/** An .ods file from the XML of its sheets and its styles. */
export function rawOds(tables: string, styles = ""): Uint8Array {
  const content = `<office:document-content><office:automatic-styles>${styles}</office:automatic-styles><office:body><office:spreadsheet>${tables}</office:spreadsheet></office:body></office:document-content>`;
  return zipSync({
    mimetype: strToU8("application/vnd.oasis.opendocument.spreadsheet"),
    "content.xml": strToU8(content),
  });
}

export function rawSpreadsheetXml(table: string, styles = ""): Buffer {
  const open =
    '<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">';
  return Buffer.from(
    `${open}<Styles>${styles}</Styles><Worksheet ss:Name="Data"><Table>${table}</Table></Worksheet></Workbook>`,
  );
}

/** A record of an .xls workbook. A number is a field of two bytes. */
export function record(type: number, ...fields: (number | Buffer)[]): Buffer {
  const word = (value: number) => Buffer.from([value & 255, value >> 8]);
  const data = Buffer.concat(fields.map((field) => (typeof field === "number" ? word(field) : field)));
  return Buffer.concat([word(type), word(data.length), data]);
}

/** An .xls workbook with one sheet, from its records and with no container around them. */
export function rawXls(globals: Buffer[], sheet: Buffer[], version = 0x600): Buffer {
  const bof = (kind: number) => record(0x809, version, kind, 0, 0, 0, 0, 0, 0);
  const name = Buffer.from(version === 0x600 ? "\x04\0Data" : "\x04Data");
  const head = (start: number) => Buffer.concat([bof(5), ...globals, record(0x85, start, 0, 0, name), record(0x0a)]);
  return Buffer.concat([head(head(0).length), bof(0x10), ...sheet, record(0x0a)]);
}

/** Text in a legacy code page, found by trying every byte and pair of bytes on the decoder. */
export function encodeAs(encoding: string, text: string): Buffer {
  const decoder = new TextDecoder(encoding);
  const codes = new Map<string, number[]>();
  const isWide = !/^(windows|mac)/.test(encoding);
  for (let code = isWide ? 0xffff : 0xff; code >= 0; code--) {
    const bytes = code > 0xff ? [code >> 8, code & 255] : [code];
    if (code < 0x100 || code > 0x8000) codes.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  // Windows-1258 has a vowel and then its tone, for most Vietnamese letters.
  const split = (letter: string) => {
    const tone = /[\u0300\u0301\u0303\u0309\u0323]/.exec(letter.normalize("NFD"))?.[0] ?? "";
    const parts = [letter.normalize("NFD").replace(tone, "").normalize(), tone].map((part) => codes.get(part));
    if (parts.includes(undefined)) throw new Error(`${encoding} has no "${letter}".`);
    return parts.flat() as number[];
  };
  return Buffer.from([...text].flatMap((letter) => codes.get(letter) ?? split(letter)));
}

/** A few words from a bookkeeper's table in each code page. */
export const CODE_PAGE_SAMPLES: [encoding: string, text: string][] = [
  ["windows-1252", "Größe €"],
  ["windows-1252", "Emissões de âmbito 1¹"],
  ["windows-1252", "Prélèvements d’eau (m³)"],
  ["windows-1252", "Zürich / São Paulo / Malmö / Århus"],
  ["macintosh", "Gefährliche Abfälle"],
  ["macintosh", "Déchets traités à l’étranger"],
  ["windows-1250", "Zużycie ciepła"],
  ["windows-1250", "Ilość odpadów"],
  ["windows-1254", "Çalışan sayısı"],
  ["windows-1254", "Doğal gaz tüketimi"],
  ["windows-1258", "Lượng điện tiêu thụ"],
  ["windows-1251", "Расход воды"],
  ["windows-1251", "Выбросы парниковых газов"],
  ["windows-874", "ปริมาณการใช้น้ำ"],
  ["shift_jis", "東京工場"],
  ["shift_jis", "ガス使用量"],
  ["gb18030", "上海工厂"],
  ["gb18030", "危险废物"],
  ["big5", "台北工廠"],
  ["big5", "自來水用量"],
  ["euc-kr", "서울공장"],
  ["euc-kr", "임직원 현황"],
];
