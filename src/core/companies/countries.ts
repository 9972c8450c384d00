/** The codes of ISO 3166-1, and XK for Kosovo. */
export const COUNTRY_CODES: readonly string[] = `
  AD AE AF AG AI AL AM AO AQ AR AS AT AU AW AX AZ BA BB BD BE BF BG BH BI BJ BL BM BN BO BQ BR BS BT BV BW BY BZ CA
  CC CD CF CG CH CI CK CL CM CN CO CR CU CV CW CX CY CZ DE DJ DK DM DO DZ EC EE EG EH ER ES ET FI FJ FK FM FO FR GA
  GB GD GE GF GG GH GI GL GM GN GP GQ GR GS GT GU GW GY HK HM HN HR HT HU ID IE IL IM IN IO IQ IR IS IT JE JM JO JP
  KE KG KH KI KM KN KP KR KW KY KZ LA LB LC LI LK LR LS LT LU LV LY MA MC MD ME MF MG MH MK ML MM MN MO MP MQ MR MS
  MT MU MV MW MX MY MZ NA NC NE NF NG NI NL NO NP NR NU NZ OM PA PE PF PG PH PK PL PM PN PR PS PT PW PY QA RE RO RS
  RU RW SA SB SC SD SE SG SH SI SJ SK SL SM SN SO SR SS ST SV SX SY SZ TC TD TF TG TH TJ TK TL TM TN TO TR TT TV TW
  TZ UA UG UM US UY UZ VA VC VE VG VI VN VU WF WS XK YE YT ZA ZM ZW`
  .trim()
  .split(/\s+/);

const NAME_LANGUAGES = "en de fr es it pt nl sv pl tr id vi ja ko zh zh-Hant".split(" ");

/** Usual spellings that are not the country's name in any of those languages. */
const OTHER_NAMES: Record<string, string> = {
  GB: "UK,Great Britain,England,Scotland,Wales,Northern Ireland,Großbritannien",
  US: "USA,United States of America",
  GR: "EL",
  NL: "The Netherlands,Holland",
  CZ: "Czech Republic",
  TR: "Turkey",
  KR: "Korea,Republic of Korea",
  HK: "Hong Kong",
  AE: "UAE",
  CI: "Ivory Coast",
};

let englishNames: Intl.DisplayNames | undefined;
let codesByName: Map<string, string> | undefined;

export function countryName(code: string): string {
  englishNames ??= new Intl.DisplayNames("en", { type: "region" });
  return englishNames.of(code) ?? code;
}

function keyOf(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/&/g, "and")
    .replace(/[^\p{L}]/gu, "");
}

function indexNames(): Map<string, string> {
  // English comes last, so that it wins where two languages give one name to different countries.
  const translated = NAME_LANGUAGES.toReversed().flatMap((language) => {
    const names = new Intl.DisplayNames(language, { type: "region" });
    return COUNTRY_CODES.map((code) => [keyOf(names.of(code) ?? code), code] as const);
  });
  const others = Object.entries(OTHER_NAMES).flatMap(([code, names]) =>
    names.split(",").map((name) => [keyOf(name), code] as const),
  );
  return new Map([...translated, ...others]);
}

/** Turns "de", "Germany" or "Deutschland" into "DE", or gives null. */
export function parseCountry(text: string): string | null {
  const code = text.trim().toUpperCase();
  if (COUNTRY_CODES.includes(code)) return code;
  codesByName ??= indexNames();
  return codesByName.get(keyOf(text)) ?? null;
}
