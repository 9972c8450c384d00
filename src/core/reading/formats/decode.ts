/** Each legacy code page, with the characters that ordinary text in it is mostly made of. */
const ASIAN_CODE_PAGES: [encoding: string, common: RegExp][] = [
  [
    "shift_jis",
    /[ぁ-ヿ年度月日排出量水電力気使用合計単位社員数廃棄物温室効果項目工場本東京大阪業者女性率取総費備考名]/g,
  ],
  [
    "gb18030",
    /[的年度月日排放量水电力气使用合计单位公司员工数废弃物温室体项目厂总范围吨能源耗指标值备注北京上海名称中国人]/g,
  ],
  ["big5", /[的年度月日排放量水電力氣使用合計單位公司員工數廢棄物溫室體項目廠總範疇噸能源耗指標值備註台北中名稱國人]/g],
  [
    "euc-kr",
    /[이의년연도월일배출량수전력기사용합계단위회직원폐물온실가스항목공장총범톤에너지표값비고서울부산명한국인김]/g,
  ],
];

const SAMPLE_BYTES = 256 * 1024;

export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  const text = wide ? new TextDecoder(wide).decode(bytes) : (strictly("utf-8", bytes) ?? decodeLegacy(bytes));
  // A second mark is left by tools that add one blindly; DOS programs end a file with Ctrl-Z.
  return text.slice(text.startsWith("\ufeff") ? 1 : 0, text.endsWith("\x1a") ? -1 : undefined);
}

function utf16Order(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, digits and separators still leave a zero in every other byte.
  const head = bytes.subarray(0, 2048);
  const zeros = (parity: number): number => head.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) <= head.length / 5 || Math.min(even, odd) > head.length / 20) return null;
  return odd > even ? "utf-16le" : "utf-16be";
}

function strictly(encoding: string, bytes: Uint8Array, isCut = false): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: false }).decode(bytes, { stream: isCut });
  } catch {
    return null;
  }
}

function decodeLegacy(bytes: Uint8Array): string {
  const firstHigh = bytes.findIndex((byte) => byte > 0x7f);
  const sample = bytes.subarray(firstHigh, firstHigh + SAMPLE_BYTES);
  // UTF-8 with a stray byte is still UTF-8, as long as its other characters come out as European text.
  const lossy = new TextDecoder("utf-8", { ignoreBOM: true }).decode(sample);
  const count = (pattern: RegExp): number => lossy.match(pattern)?.length ?? 0;
  if (lossy.startsWith("\ufeff") || count(/[\u00a0-\u017f\u2010-\u20ac]/g) >= count(/\ufffd/g))
    return new TextDecoder().decode(bytes);
  // Western text has its accented letters one at a time; Asian text has runs of high bytes.
  const high = sample.filter((byte) => byte > 0x7f).length;
  const paired = sample.filter((byte, i) => byte > 0x7f && (sample[i + 1] ?? 0) > 0x7f).length;
  let best = { encoding: "windows-1252", score: -1 };
  for (const [encoding, common] of ASIAN_CODE_PAGES) {
    const text = strictly(encoding, sample, true);
    const score = (text?.match(common)?.length ?? 0) + (text?.match(/m³|㎥/g)?.length ?? 0);
    const isLikely = paired * 2 > high || (score > 0 && paired * 4 >= high) || (score > 1 && score * 4 >= high);
    if (text !== null && isLikely && score > best.score) best = { encoding, score };
  }
  return new TextDecoder(best.encoding).decode(bytes);
}
