import type { LanguagePack } from "../../model/pack.ts";

type Rewrites = NonNullable<LanguagePack["rewrites"]>;

const NUMERALS = "一 二 三 四 五 六 七 八 九 十 十一 十二".split(" ");

const NUMBERED = "(?:範[圍疇]|類別|scope) ?(?:[一二三四五六\\d] ?[-,+&/~和或至到]? ?){0,5}";
const FIRST_NAMES = "(?=[ :(-]*(?:直接|能源|輸入|外購[電能]|間接))";
const MILLION_HOURS = "(?:一?百萬|100萬|1,?000,?000) ?個?(?:總?工時|工作小時|工作時數|小時)";
const HOURS_200K = "(?:二十萬|20萬|200,?000) ?個?(?:總?工時|工作小時|工作時數|小時)";

/**
 * Moves a rate's base, such as "per million hours", to the end of the label. It does so only if the label says "per" or
 * "rate".
 */
const base = (hours: string, english: string): Rewrites => [
  [new RegExp(`^(.*?)(?:每|/) ?${hours}(.*)`), `$1 $2 ; per ${english} hours`],
  [new RegExp(`^(?=.*率)(.*?)${hours}(.*)`), `$1 $2 ; per ${english} hours`],
];

// biome-ignore format: a rewrite a line
export const CHINESE_REWRITES: Rewrites = [
  // Replace variant spellings with the one that the word lists use.
  [/臺/g, "台"], [/賬/g, "帳"], [/佔/g, "占"], [/汙/g, "污"], [/僱/g, "雇"], [/爲/g, "為"], [/衞/g, "衛"],
  [/仟/g, "千"], [/佰/g, "百"], [/(?<!參)與|以?及/g, "和"],
  // Remove footnote marks, section numbers, and the indicator codes of Hong Kong's ESG guide.
  [/\(?(?:附|備)?[註注] ?\d\d?(?:, ?\d\d?)*\)?|※ ?\d*/g, " "],
  [/^(?:\([一二三四五六七八九十]{1,2}\)|[一二三四五六七八九十]{1,2}[,.])/, " "],
  [/(?:關鍵績效指標|KPI)? ?\b[AB][1-8]\.\d\b(?=.*\p{Script=Han})/gu, " "],
  // Periods
  ...["[零〇]", ...NUMERALS.slice(0, 9)].map((numeral, i): Rewrites[number] => [new RegExp(`(?<=二[零〇].?)${numeral}(?=.?財?年)`, "g"), `${i}`]),
  [/二[零〇](?=\d\d財?年)/g, "20"],
  [/^(2\d)(?=年(?:度|\d\d?月|$))/, "20$1"],
  [/三十一日/g, "31日"],
  [/三十日/g, "30日"],
  ...NUMERALS.map((numeral, i): Rewrites[number] => [new RegExp(`(?<!十)${numeral}月`, "g"), `${i + 1}月`]),
  ...NUMERALS.slice(0, 4).map((numeral, i): Rewrites[number] => [new RegExp(`(?:年度?)? ?第? ?[${numeral}${i + 1}] ?季度?`, "g"), ` Q${i + 1} `]),
  [/(?:年度?)? ?上半年度?(?![^ -~]{3})/g, " H1 "],
  [/(?:年度?)? ?下半年度?(?![^ -~]{3})/g, " H2 "],
  [/(?<=\d) (?=[年月日])|(?<=[年月]) (?=\d)/g, ""],
  [/截至(\d{4})年\d\d?月\d\d?日止(?:財政)?年度/g, " FY$1 "],
  [/(?<!\d)0?1月?(?:1日)? ?[-~至到] ?12月份?(?:31日)?/g, " 全年 "],
  [/(\d{4})年(\d\d?)月? ?[-~至到] ?(\d\d?)月份?(?!\d)/g, "$1-$2 to $1-$3"],
  [/(\d{4})年(\d\d?)月 ?[-~至到] ?(\d{4})年(\d\d?)月(?!\d)/g, "$1-$2 to $3-$4"],
  [/^(\d\d?)月? ?[-~,/至到] ?(\d\d?)月份?$/, "$1月 to $2月"],
  [/(?<=\d{4})年度? ?(?=[QH][1-4])/g, " "],
  [/[/,] ?年(?!\p{Script=Han})/gu, " 全年 "],
  [/(?<=[\d年月日]) ?[~至到] ?(?=\d{4})/g, " - "],
  [/(?<!\d{4}年.{0,4})12月31日/g, "年末"],
  // Remove the day from a date with no year, so that it is not read as a short year or a number of days.
  [/(?<![\d年])(\d{0,2}月)\d\d?[日號]/g, "$1"],
  [/(?<=\d{4}年度?)[末底]/g, " 年末"],
  [/^(\d\d?月份?)(?!份)(?=\p{Script=Han})(.*)/u, "$1 ($2)"],
  // Remove "this month" from headers such as "hires this month", because the column covers every month.
  [/[本當]月(?=入職|新進|到職|離職|實?用|耗|使用)/g, ""],
  // Scopes
  ...NUMERALS.slice(0, 6).map((numeral, i): Rewrites[number] => [new RegExp(`(?<=${NUMBERED})${numeral}(?![氧般])`, "gi"), `${i + 1}`]),
  [/(?<=(?:範[圍疇]|類別) ?\d) ?[至到~] ?(?:範[圍疇]|類別)?/g, "-"],
  [/\(?[不未](?:包[括含]|含)[在於]範[圍疇] ?1.{0,6}2[中內]?的?\)?/g, " "],
  [/範[圍疇] ?(?=[123])/g, " scope "],
  [/(?<=(?:scope|類別) ?2.*)(?:地區|地點|區域)別/gi, "地點基準"],
  [/第[一1]類(?=[ :(-]*直接)|category ?1(?=[ :(-]*直接)/gi, "類別1"],
  [/第[二2]類(?=[ :(-]*(?:能源|輸入))|category ?2(?=[ :(-]*(?:能源|輸入))/gi, "類別2"],
  // Categories 1 and 2 of ISO 14064 are Scopes 1 and 2, and its categories 3 to 6 together are Scope 3.
  [/類別 ?1(?:-|[,+和]2[,+和]3[,+和]4[,+和]5[,+和])6/g, " scope 1-3 "],
  [/類別 ?1 ?[-,+和] ?(?:類別)? ?2(?![\d,+和])/g, " scope 1+2 "],
  [/類別 ?3(?:-|[,+和]4[,+和]5[,+和])6/g, " scope 3 "],
  [/(?<!scope 3.*)類別 ?([12])\.\d/gi, " scope $1 其他 "],
  [new RegExp(`(?<!scope 3.*)類別 ?([12])${FIRST_NAMES}`, "gi"), " scope $1 "],
  // Change words and word order to match English.
  [/(?:按|依)照?(?!市場|位置|地點基|所在地)[^(),;]{1,14}?(?:劃分|分類|區分|統計|分)的?/g, " 明細 "],
  [/(?:按|依)(?:性別|年齡|地區|區域|職級|類型|類別|來源)別?/g, " 明細 "],
  [/(?<=[(,;] ?)含/g, "包含"],
  [/\(([^()]+)除外\)/g, "(不含$1)"],
  [/(?<=^|[ (])單位(?=綜合|能[耗源]|用[水電]|耗[水電]|取水|碳|溫室|排放|廢)/g, "強度"],
  [/^(.*?)每((?:[十百千萬億]*(?:元|美元|港元))(?:營業收入|營業額|營收|收入|收益|產值)?|公?噸產[品量])(?=\p{Script=Han})(.*)/u, "$1 $3 ; 每$2"],
  ...base(MILLION_HOURS, "million"),
  ...base(HOURS_200K, "200 thousand"),
  // Add "per million hours" to the disabling injury frequency rate, because Taiwan's law defines it that way.
  [/^(?!.*(?:per|工時))(.*失能傷害頻率.*)/, "$1 ; per million hours"],
  [/(?<=失能傷害頻率.{0,2})F\.?R\.?/, " "],
  [/(?<!損失|部分|人力)工時數?/g, "工作小時"],
  [/(?<=培訓|訓練|受訓|工作|學習)(總?)時間/g, "$1時數"],
  // Read "persons" as a plain count after a word for directors or accidents, so that it does not mean employees.
  [/(?<=(?:董事|[亡傷災]|事故).*)(?:人數|(?<=\()[人名](?=\)))/g, "數"],
  // Units
  // Remove the "%" from the unit "persons, %". Such cells give a count, with the share only in brackets.
  [/(?<=[人名]|人數) ?[,/] ?%/, ""],
  // Read "persons" by itself as "number of persons", because it is then the unit of a count.
  [/(?<=^|[(:] ?)([人名])(?=\)|$)/g, "$1數"],
  [/(?<=水(?![力電]).*|天然氣.*|瓦斯.*)(?<!電.*)(?:度數|(?<=[ (:/千萬])度)/g, "立方米"],
  [/度 ?\((m3|立方公尺|立方米)\)|(m3|立方公尺|立方米) ?\(度\)/g, " $1$2 "],
  [/兆焦耳? ?[(,] ?([TM]J)\b/g, "($1"],
  [/\(?折(?:合|算)?標準?煤量?\)? ?\((萬?)噸\)/g, "($1噸標準煤)"],
  [/(?<=[噸克斤t]) ?[(/]標準?煤\)?/g, "標準煤"],
  [/(?<=CO2)[- ]?(?:當量|等值)/gi, "e "],
];

/** Reads a bare "category 1" or "category 2" as Scope 1 or 2, because Taiwan uses the categories of ISO 14064. */
export const BARE_ISO_CATEGORY: Rewrites[number] = [
  /(?<!scope 3.*)類別 ?([12])(?= *(?:$|\((?:公?噸|t)|溫室|排放|[合小總]計))/gi,
  " scope $1 ",
];

/**
 * Drops the category numbers 3 to 6, so that only the name is read. They mean different things in ISO 14064 and the GHG
 * Protocol.
 */
export const OTHER_CATEGORIES: Rewrites = [
  [/類別 ?[3-6](?:\.\d)?(?!\d)/g, " scope 3 細類 "],
  [/類別 ?(\d)/g, " category $1"],
];
