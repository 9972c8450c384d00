/** Scores decoded text: about 1 if it looks like a real language, and 0 or less if it looks garbled. */
type Rating = (text: string) => number;

const WORD_OR_SIGN = /[\p{L}\p{M}]+|[^\0-\x7f]/gu;
const FOREIGN = /[^\0-\x7f]/gu;
const USUAL_SIGN = /[€£°µ·×±§©®™•…–—‘’“”„«»¿¡\u00a0]/;
const isLetter = (character = ""): boolean => /\p{L}/u.test(character);
/** Whether a word is in lower case, in upper case, or capitalised. */
const hasUsualCase = (word: string): boolean =>
  !/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(word.replace(/^[ -~]+(?=[ -~])|(?<=[ -~])[ -~]+$/g, ""));

/** Averages the scores of the non-ASCII characters. `rateWord` gives the score of each letter in a word. */
function rate(text: string, rateWord: (word: string) => (letter: string) => number): number {
  let [sum, count] = [0, 0];
  for (const { 0: token, index } of text.matchAll(WORD_OR_SIGN)) {
    const foreign = token.match(FOREIGN) ?? [];
    const isWord = /^[\p{L}\p{M}]/u.test(token) && !/^[µºª]/.test(token) && !/^[A-Z]?[ºª]$/i.test(token);
    const worth = isWord ? rateWord(token) : (): number => rateSign(token, text[index - 1], text[index + 1]);
    for (const character of foreign) sum += worth(character);
    count += foreign.length;
  }
  return sum / count;
}

function rateSign(sign: string, before = "", after = ""): number {
  if (/[µºª]/.test(sign)) return 0.9;
  // Score a superscript inside a word low. It is probably Polish "ł" or "ą", which have the same bytes as ³ and ¹.
  if (/[¹²³]/.test(sign)) return isLetter(after) || before > "~" ? -1 : before === "m" ? 1.2 : 1;
  if (!USUAL_SIGN.test(sign)) return -1;
  if (/[¿¡]/.test(sign) && isLetter(before)) return -1;
  if (isLetter(before) && isLetter(after)) return /[’–—·\u00a0]/.test(sign) ? 1 : -1;
  return before > "~" && after > "~" ? 0 : 1;
}

/** Scores text by the alphabet that fits it best, because all accented letters should come from one language. */
const latin =
  (...alphabets: string[]): Rating =>
  (text) => {
    const ratings = alphabets.map((alphabet) =>
      rate(text, (word) => {
        const isOdd = !hasUsualCase(word) || /^[^ -~]{3,}$|^(?!đ|Đ|üç|Üç)[^ -~]{2}$|[^ -~]{5}/u.test(word);
        return (letter) => (isOdd ? -1 : alphabet.includes(letter.toLowerCase()) || alphabet.includes(letter) ? 1 : 0);
      }),
    );
    return Math.max(...ratings);
  };

const WESTERN = ["äöüßé", "àâçéèêëîïôùûüœ", "áéíñóúüç", "àáâãçéêíóôõú", "àèéìòù", "éëïöèó", "åäöé"];
const VIETNAMESE = [..."aăâeêioôơuưy"].flatMap((vowel) =>
  ["", ..."\u0300\u0301\u0303\u0309\u0323"].map((tone) => vowel + tone),
);

const cyrillic: Rating = (text) =>
  rate(text, (word) => {
    if (!/^[а-яёіїєґ]+$/i.test(word) || /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(word.replace(/^[кМГ]Вт/, "")))
      return () => -1;
    const weight = /\p{Ll}/u.test(word) ? 1 : 0.8;
    return (letter) => weight * (/[оеаинтсрвлкмдпуыяі]/i.test(letter) ? 0.95 : 0.6);
  });

/** Scores text as Thai. A word counts as misspelt if a mark or a leading vowel lacks its consonant. */
const thai: Rating = (text) =>
  rate(text, (word) => {
    const isMisspelt =
      /[^ -~][a-z][^ -~]|[a-z][^ -~][a-z]|(?<![ก-ฮ])[\u0e31\u0e34-\u0e3a\u0e47]|(?<![ก-ฮ\u0e31\u0e34-\u0e39])[\u0e48-\u0e4c]|[เ-ไ](?![ก-ฮ])|^[ะาำ]/iu.test(
        word,
      );
    const weight = /[ะ-\u0e4c]/u.test(word) && word.length > 1 ? 1 : 0.5;
    return (letter) =>
      isMisspelt
        ? -1
        : weight * (/[กขคงจชดตถทนบปผพฟมยรลวสหอะ-\u0e39เ-ไ\u0e47-\u0e49\u0e4c]/u.test(letter) ? 0.95 : 0.3);
  });

/**
 * Scores text as Chinese, Japanese or Korean. Common characters score highest, because almost any bytes decode to some
 * valid character.
 */
const asian =
  (common: RegExp, script: RegExp, worth: number): Rating =>
  (text) => {
    let [sum, count] = [0, 0];
    for (const { 0: character, index } of text.matchAll(FOREIGN)) {
      const isInLatinWord = /^[a-z].[a-z]$/i.test(text.slice(index - 1, index + 2));
      if (common.test(character) || /[、。（）：，％～・㎥㎡³\u3000]/.test(character)) sum += 1;
      else sum += script.test(character) && !isInLatinWord ? worth : -0.5;
      count++;
    }
    return sum / count;
  };

const HAN = /[\u4e00-\u9fff]/;

/** The encodings to try. If two score the same, the earlier one wins. */
const CODE_PAGES: [encoding: string, rating: Rating][] = [
  ["windows-1252", latin(...WESTERN, "æøåé")],
  ["macintosh", latin(...WESTERN)],
  ["windows-1254", latin("çğıİöşüâî")],
  ["windows-1250", latin("ąćęłńóśźż", "áčďéěíňóřšťúůýžäĺľô", "áéíóöőúüű", "ăâîşţ", "čćđšž")],
  ["windows-1258", latin(`đ${VIETNAMESE.join("").normalize()}`)],
  [
    "shift_jis",
    asian(
      /[ぁ-ヿ年度月日排出量水電力気使用合計単位社員数廃棄物温室効果項目工場本東京大阪業者女性男率取総費備考名売上高油人件時間]/,
      HAN,
      0.55,
    ),
  ],
  [
    "gb18030",
    asian(
      /[的年度月日排放量水电力气使用合计单位公司员工数废弃物温室体项目厂总范围吨能源耗指标值备注北京上海名称中国人男女性油营业收入万元时率份]/,
      HAN,
      0.5,
    ),
  ],
  [
    "big5",
    asian(
      /[的年度月日排放量水電力氣使用合計單位公司員工數廢棄物溫室體項目廠總範疇噸能源耗指標值備註台北中名稱國人男女性油營業收入萬元時率份]/,
      HAN,
      0.5,
    ),
  ],
  [
    "euc-kr",
    asian(
      /[이의년연도월일배출량수전력기사용합계단위회직원폐물온실가스항목공장총범톤에너지표값비고서울부산명한국인김구분남여성매액유율시간]/,
      /[가-힣]/,
      0.55,
    ),
  ],
  ["windows-1251", cyrillic],
  ["windows-874", thai],
];

/**
 * Decodes bytes. For Windows-1258 it also joins Vietnamese tone marks to their vowels, so that the text matches other
 * sources.
 */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  const text = new TextDecoder(encoding).decode(bytes);
  return encoding === "windows-1258" ? text.normalize() : text;
}

/** The legacy code page in which a sample of text reads best. */
export function likeliestCodePage(sample: Uint8Array, isFromMac: boolean): string {
  let best = { encoding: "windows-1252", rating: -Infinity };
  for (const [encoding, rateText] of CODE_PAGES) {
    // Give Western encodings a small bonus, so that a few foreign names cannot make another encoding win.
    const head = encoding === "windows-1252" ? 0.02 : encoding === "macintosh" && isFromMac ? 0.04 : 0;
    const rating = rateText(decodeAs(encoding, sample)) + head;
    if (rating > best.rating) best = { encoding, rating };
  }
  return best.encoding;
}
