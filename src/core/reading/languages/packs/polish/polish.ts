import type { LanguagePack } from "../../model/pack.ts";
import { GJ } from "../../model/units.ts";
import { POLISH_ENVIRONMENT } from "./environment.ts";
import { POLISH_FRAMING } from "./framing.ts";
import { POLISH_PEOPLE } from "./people.ts";
import { POLISH_QUALIFIERS } from "./qualifiers.ts";

export const POLISH: LanguagePack = {
  name: "Polish",
  script: "latin",
  decimal: ",",
  terms: [...POLISH_ENVIRONMENT, ...POLISH_PEOPLE, ...POLISH_QUALIFIERS, ...POLISH_FRAMING],
  units: [
    ["mass", 1, "tona, tony, ton, tonę, tonach, tonie, megagramy, megagramach"],
    ["mass", 1e-3, "kilogramy, kilogramów, kilogramach"],
    ["energy", 1e-3, "kilowatogodziny, kilowatogodzin, kilowatogodzinach"],
    ["energy", 1, "megawatogodziny, megawatogodzin, megawatogodzinach"],
    ["energy", GJ, "gigadżule, gigadżuli, gigadżulach"],
    ["volume", 1, "metry sześcienne, metrów sześciennych, metrach sześciennych, m sześc"],
    ["volume", 1e-3, "litr, litry, litrów, litrach, dm3"],
    ["volume", 1e3, "megalitry, megalitrów, megalitrach"],
    ["time", 1, "godzina, godziny, godzin, godzinach, godz, osobogodziny, osobogodzin"],
    ["days", 1, "dni, dniach, dni robocze, dni roboczych, dni pracy, dni kalendarzowych"],
    ["count", 1, "liczba, liczby, liczbie, liczebność, szt, sztuk, sztuki"],
    ["percent", 1, "procent, procentach, procentowy, procentowa, procentowo, proc"],
    ["money", 1, "zł, złoty, złote, złotych", "PLN"],
    ["foreign", 1, "p p, pkt proc, mkw, kilometry, kilometrów, hektary"],
  ],
  scales: [
    [1e3, "tys, tysiąc, tysiące, tysięcy, tysiącach"],
    [1e6, "milion, miliony, milionów, milionach"],
    [1e9, "mld, miliard, miliardy, miliardów, miliardach"],
  ],
  // biome-ignore format: a quarter a line
  months: [
    "styczeń, stycznia, sty", "luty, lutego, lut", "marzec, marca",
    "kwiecień, kwietnia, kwi", "maj, maja", "czerwiec, czerwca, cze",
    "lipiec, lipca, lip", "sierpień, sierpnia, sie", "wrzesień, września, wrz",
    "październik, października, paź", "listopad, listopada, lis", "grudzień, grudnia, gru",
  ],
  placeholders: "b.d., bd, brak, brak danych, n.d., nie dotyczy, nie mierzono, nie raportowano, niedostępne",
  endings: /(?<=.{3})i?(?:ami|ach|owi|ow|om|ego|emu|y?ch|y?mi|ej|[ye]?m|[aeiouy])$/,
  rewrites: [
    [/\bzakres(?:u|ie|y|ow|ach)? ?(?=[123]|I{1,3}\b)/gi, "scope "],
    [/\bkat(?:egori[ai])?\.? ?(?=\d)/gi, "category "],
    [/\bekw(?:iwalentu?)?\.? ?co ?2\b|\bco ?2[ -]?ekw\b\.?/gi, " CO2e "],
    [/\b(?:I|1)\.? ?kw(?:artal|\.|\b(?= ?20|$))/gi, "Q1 "],
    [/\b(?:II|2)\.? ?kw(?:artal|\.|\b(?= ?20|$))/gi, "Q2 "],
    [/\b(?:III|3)\.? ?kw(?:artal|\.|\b(?= ?20|$))/gi, "Q3 "],
    [/\b(?:IV|4)\.? ?kw(?:artal|\.|\b(?= ?20|$))/gi, "Q4 "],
    [/(?<=\d{4}) ?r(?:\.|\b)|(?<=\d{4}) rok(?:u|\b)/g, " "],
    [/\b(?:(?:stan|wg stanu|wedlug stanu) )?na (?:dzien )?(?:31\.12\.?|31 grudnia)(?![ .]*\d)/gi, " year end "],
    [/\bna dzien (?=\d)/gi, "at "],
    [/\bna (?:1 |jednego )(?:pracownika|zatrudnionego|osobe|etat)\b/gi, "per capita"],
    [
      /\bna (?=(?:\d[\d .]* ?)?(?:mln|milion|tys|ton[ey]|jednostke|sztuke|m2|[mk]wh|godzin|przychod|kazd)|1 ?0?00)/gi,
      "per ",
    ],
    [/\b\d\d ?- ?\d\d lat\b|\b(?:do|ponizej|powyzej|ponad) \d\d lat\b|^do \d\d$/gi, " aged "],
    [/\/ ?rok\b/gi, " annual "],
    [/\broboczogodzin[ay]?\b|\brbh\b/gi, "przepracowane godziny"],
    [/\bdo (?=20[3-5]\d)/gi, "target "],
    [/\((?:nieujet|nieuwzgledni)\w+ w scope[^)]*\)/gi, " "],
    [/(?<=scope 2.{0,40})\b(?:wg\.?|wedlug) lokalizacji\b/gi, "location based"],
  ],
};
