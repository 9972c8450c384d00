import { Inflate, inflateSync } from "fflate";
import { LIMITS } from "../../model/limits.ts";
import { UnreadableFile } from "../../model/unreadable.ts";
import { damagedWorkbook } from "./grid.ts";

export interface ZipEntry {
  packed: Uint8Array;
  isDeflated: boolean;
  /** The unpacked size that the archive declares. Unpacking stops if the data turns out larger. */
  size: number;
}

// Deflate expands at most 1,032 times, so one piece never unpacks to more than about 4 MiB.
const PIECE_BYTES = 4096;
/**
 * An entry within these sizes is unpacked at once. The limit on its packed size bounds the time spent if its declared
 * size is false.
 */
const SMALL = { size: 2 * 2 ** 20, packedSize: 192 * 1024 };

/** Lists an archive's entries by lower-case name, without unpacking any (APPNOTE.TXT 4.3.12 to 4.3.16). */
export function listZip(bytes: Uint8Array): Map<string, ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const entries = new Map<string, ZipEntry>();
  const decoder = new TextDecoder();
  let isEncrypted = false;
  try {
    let end = bytes.length - 22;
    while (u32(end) !== 0x06054b50) end--;
    let at = u32(end + 16) === 0xffffffff ? u32(u32(end - 12) + 48) : u32(end + 16);
    for (; u32(at) === 0x02014b50; at += 46 + u16(at + 28) + u16(at + 30) + u16(at + 32)) {
      const nameEnd = at + 46 + u16(at + 28);
      let wide = nameEnd;
      while (wide < nameEnd + u16(at + 30) && u16(wide) !== 1) wide += 4 + u16(wide + 2);
      // In Zip64, a field of 0xffffffff means that its value is in the extra block. Read the fields in that block's
      // order.
      let moved = 0;
      const field = (offset: number): number =>
        u32(at + offset) === 0xffffffff ? u32(wide + 4 + 8 * moved++) : u32(at + offset);
      const [size, packedSize, header] = [field(24), field(20), field(42)];
      const start = header + 30 + u16(header + 26) + u16(header + 28);
      const name = decoder.decode(bytes.subarray(at + 46, nameEnd)).replaceAll("\\", "/");
      isEncrypted ||= (u16(at + 8) & 1) === 1;
      const packed = bytes.subarray(start, start + packedSize);
      entries.set(name.toLowerCase(), { packed, isDeflated: u16(at + 10) !== 0, size });
    }
  } catch {
    throw damagedWorkbook();
  }
  if (isEncrypted) {
    throw new UnreadableFile("protected", "This file is protected by a password. Upload a copy without the password.");
  }
  return entries;
}

export function refuseIfLarger(entries: (ZipEntry | undefined)[], what: string, limit: number): void {
  if (entries.reduce((sum, entry) => sum + (entry?.size ?? 0), 0) > limit) throw tooLargeUnpacked(what, limit);
}

function tooLargeUnpacked(what: string, limit: number): UnreadableFile {
  const message = `${what} to more than ${limit / 2 ** 20} MiB. Remove the sheets that hold no sustainability figures, or save the one that does as CSV.`;
  return new UnreadableFile("too-large-unpacked", message);
}

export function isSmall({ size, packed }: ZipEntry): boolean {
  return size <= SMALL.size && packed.length <= SMALL.packedSize;
}

/** Unpacks an entry as text: piece by piece, unless it is small. */
export function unpackText(entry: ZipEntry): IterableIterator<string> {
  return isSmall(entry) ? [unpackWhole(entry)].values() : unpackPieces(entry);
}

function unpackWhole({ packed, isDeflated, size }: ZipEntry): string {
  let bytes = packed;
  try {
    // Allow one extra byte, to detect data that is longer than the archive declared.
    if (isDeflated) bytes = inflateSync(packed, { out: new Uint8Array(size + 1) });
  } catch {
    throw damagedWorkbook();
  }
  if (bytes.length !== size) throw damagedWorkbook();
  return new TextDecoder().decode(bytes);
}

function* unpackPieces(entry: ZipEntry): Generator<string> {
  const decoder = new TextDecoder();
  let size = 0;
  let text = "";
  const take = (piece: Uint8Array): void => {
    size += piece.length;
    text += decoder.decode(piece, { stream: true });
  };
  const inflate = new Inflate(take);
  for (let at = 0; at < entry.packed.length; at += PIECE_BYTES) {
    const piece = entry.packed.subarray(at, at + PIECE_BYTES);
    try {
      if (entry.isDeflated) inflate.push(piece, at + PIECE_BYTES >= entry.packed.length);
      else take(piece);
    } catch {
      throw damagedWorkbook();
    }
    if (size > LIMITS.unpackedBytes) throw tooLargeUnpacked("The workbook unpacks", LIMITS.unpackedBytes);
    if (size > entry.size) throw damagedWorkbook();
    yield text;
    text = "";
  }
  if (size !== entry.size) throw damagedWorkbook();
}
