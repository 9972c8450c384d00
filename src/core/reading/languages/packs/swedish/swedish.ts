import type { LanguagePack } from "../../model/pack.ts";
import { GJ } from "../../model/units.ts";
import { SWEDISH_ENVIRONMENT } from "./environment.ts";
import { SWEDISH_FRAMING } from "./framing.ts";
import { SWEDISH_PEOPLE } from "./people.ts";
import { SWEDISH_QUALIFIERS } from "./qualifiers.ts";

export const SWEDISH: LanguagePack = {
  name: "Swedish",
  script: "latin",
  decimal: ",",
  terms: [...SWEDISH_ENVIRONMENT, ...SWEDISH_PEOPLE, ...SWEDISH_QUALIFIERS, ...SWEDISH_FRAMING],
  units: [
    ["mass", 1, "ton, metriska ton"],
    ["mass", 1e3, "kiloton, tton"],
    ["energy", 1e-3, "kilowattimmar"],
    ["energy", 1, "megawattimmar"],
    ["energy", 1e3, "gigawattimmar"],
    ["energy", GJ, "gigajoule"],
    ["volume", 1, "kubikmeter, kubik, kbm"],
    ["volume", 1e-3, "liter, lit"],
    ["time", 1, "timme, timmar, timmarna, tim"],
    ["days", 1, "dag, dagar, dgr, arbetsdagar, kalenderdagar"],
    ["count", 1, "antal, antalet, st, styck, stycken"],
    ["percent", 1, "procent, procentandel, procentuell, proc"],
    ["money", 1, "kr, kronor, svenska kronor", "SEK"],
    ["money", 1e3, "tkr, kkr", "SEK"],
    ["money", 1e6, "mkr, mnkr", "SEK"],
    ["money", 1e9, "mdkr, mdr kr, mdsek, mrdkr", "SEK"],
    // Units that no metric uses. "Mil" is here because in Swedish it means ten kilometres, not a million.
    ["foreign", 1, "mil, kvm, kvadratmeter, hektar, procentenheter, tonkm, personkm, veckor"],
  ],
  scales: [
    [1e3, "tusen, tusental, tusentals, tus"],
    [1e6, "miljon, miljoner, milj"],
    [1e9, "miljard, miljarder, md, mdr, mrd"],
  ],
  // biome-ignore format: half a year a line
  months: [
    "januari", "februari, febr", "mars", "april", "maj", "juni",
    "juli", "augusti", "september", "oktober, okt", "november", "december",
  ],
  placeholders:
    "e.t., i.u., ej tillämpligt, ej tillgängligt, ingen uppgift, uppgift saknas, data saknas, saknas, ej mätt, ej beräknat, ej rapporterat, ej relevant, ej aktuellt, okänt",
  endings: /(?<=.{4})(?:a[dt]e?|(?:e?[tn]|ar)?(?:[aeo]r(?:na)?|e[nt]|na|[aetn])?s?)$/,
  hasCompounds: true,
  rewrites: [
    [/\b(?:omfattning|tillampningsomrade|omrade|kategori av utslapp) ?(?=[123]\b)/gi, "scope "],
    [/(scope ?[123](?:, ?[123])?) ?(?:och|samt) ?(?=[123]|scope)/gi, "$1 + "],
    [/\bkat(?:egori)?\.? ?(?=\d)/gi, "category "],
    [/co ?2[ -]?ekv(?:ivalent(?:er)?)?\b\.?/gi, "CO2e"],
    [/\b(?:kvartal|kv)\.? ?([1-4])\b/gi, "Q$1"],
    [/\bper(?: den)? (?:31 dec(?:ember)?\.?|31\/12)(?![a-z]|[ /-]*\d)|\b31\/12(?![ /-]*\d)/gi, " year end "],
    [/\bper(?: den)? (?=\d{4}-\d\d-\d\d|3[01] (?:dec|mar|apr|jun|aug|sep))/gi, "at "],
    [/(?:under|over|yngre an|aldre an) \d\d ar\b|^under \d\d$|\b\d\d ?- ?\d\d ar\b/gi, " aged "],
    [/\/ ?ar\b/gi, " annual "],
    [/\barbetstimm(?:ar|e)\b/gi, "arbetade timmar"],
    [/\btill(?: ar)? (?=20[3-5]\d)/gi, "target "],
    [/\((?:som )?(?:ingar inte|ej|inte|som inte ingar) i scope[^)]*\)/gi, " "],
    // Put back the space after a scale word or "mål" (target), which is often lost when text is extracted.
    [/\b(tusen(?:tals?)?|miljoner|mal)(?=ton|kronor|kr\b|[mk]wh|m3|liter|for)/gi, "$1 "],
  ],
};
