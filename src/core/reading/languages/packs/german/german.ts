import type { LanguagePack } from "../../model/pack.ts";
import { GJ, TOE } from "../../model/units.ts";
import { notationRewrites } from "../western-notation.ts";
import { GERMAN_ENVIRONMENT } from "./environment.ts";
import { GERMAN_FIGURES } from "./figures.ts";
import { GERMAN_FRAMING } from "./framing.ts";
import { GERMAN_PEOPLE } from "./people.ts";
import { GERMAN_PLACES } from "./places.ts";

// biome-ignore format: half a year a line
const MONTHS = [
  "januar, jänner, jän, jan", "februar, feber, feb", "märz, maerz, mär, mrz", "april, apr", "mai", "juni, jun",
  "juli, jul", "august, aug", "september, sept, sep", "oktober, okt", "november, nov", "dezember, dez",
];

export const GERMAN: LanguagePack = {
  name: "German",
  script: "latin",
  decimal: ",",
  terms: [...GERMAN_ENVIRONMENT, ...GERMAN_PEOPLE, ...GERMAN_FIGURES, ...GERMAN_FRAMING, ...GERMAN_PLACES],
  months: MONTHS,
  units: [
    ["mass", 1, "tonne, tonnen, metrische tonnen"],
    ["mass", 1e-3, "kilogramm"],
    ["mass", 1e3, "kilotonnen"],
    ["mass", 1e6, "megatonnen"],
    ["energy", 1e-3, "kilowattstunde, kilowattstunden"],
    ["energy", 1, "megawattstunde, megawattstunden"],
    ["energy", 1e3, "gigawattstunde, gigawattstunden"],
    ["energy", 1e6, "terawattstunde, terawattstunden"],
    ["energy", GJ, "gigajoule"],
    ["energy", TOE, "tonnen öläquivalent, t röe"],
    ["volume", 1, "kubikmeter, kubik, normkubikmeter"],
    ["volume", 1e-3, "liter, litern"],
    ["volume", 0.1, "hektoliter"],
    ["volume", 1e3, "megaliter, megalitern"],
    ["time", 1, "std, stunde, stunden"],
    ["time", 1 / 60, "minuten"],
    ["days", 1, "tag, tage, tagen, arbeitstage, kalendertage"],
    ["count", 1, "anzahl, anz, zahl"],
    ["percent", 1, "prozent, prozentsatz, v h"],
    ["money", 1, "franken, schweizer franken, sfr", "CHF"],
    ["foreign", 1, "stück, stk, kilometer, quadratmeter, qm, hektar, raummeter, srm, prozentpunkte, punkte, leerungen"],
  ],
  scales: [
    [1e3, "tsd, tausend, tausende"],
    [1e6, "million, millionen, mill"],
    [1e9, "mrd, mia, milliarde, milliarden"],
  ],
  placeholders:
    "k. A., keine Angabe, keine Angaben, keine Daten, n. v., n. z., n. e., n. b., nicht verfügbar, nicht vorhanden, " +
    "nicht erhoben, nicht erfasst, nicht zutreffend, nicht relevant, nicht wesentlich, nicht berichtet, entfällt, " +
    "liegt nicht vor, unbekannt, offen, fehlt, folgt, ausstehend, Rechnung fehlt",
  endings: /(?<=.{4})(?:en)?(?:e(?:rn|[mnrs])?|s)$/,
  hasCompounds: true,
  rewrites: [
    ...notationRewrites({
      months: MONTHS,
      scope: "geltungsbereiche?",
      category: "kat(?:egorien?)?",
      at: "zum|am|per|stand|stichtag",
      to: "bis(?: zum)?",
      by: "bis",
      year: "jahr",
      quarter: "quartal|qu",
      halfYear: "halbjahr|hj",
      ordinals: ["erste[sn]?", "zweite[sn]?", "dritte[sn]?", "vierte[sn]?"],
      restatedIn: "angepasst (?:in|im)",
      before: "vor",
      after: "nach",
      notIn: "nicht (?:in |enthalten in )?(?:den|im|in)",
    }),
    [/kohlen(?:stoff)?dioxid/gi, "CO2"],
    [/c[o0] ?2[ .-]{0,2}(?:ae?quiv[a-z]*|ae?qu?)(?![a-z])/gi, " CO2e "],
    // Read "GJ" before a year as Geschäftsjahr (financial year). Elsewhere, and after "in", "Verbrauch" or "Energie",
    // it means gigajoules.
    [/(?<!\b(?:in|verbrauch|energie) )\b[gw]j[ .]?(?=\d\d)/gi, "FY"],
    [/\bT ?€/g, " TEUR "],
    [/(?<=^|\(|\bin )to\.?(?=$|\)| CO2)/g, "t"],
    [/⌀/g, " durchschnittlich "],
    [/(?<=[a-z]{3})(?:[:/_]-?innen|\(innen\)|Innen)/g, ""],
    [/\(?\b[mw] ?\/ ?[mw](?: ?\/ ?d)?\b\)?/g, " "],
    [/(?<=mitarbeite\w+|beschaftigte|\bMA) \(?w\)?$/gi, " weiblich"],
    [/(?<=mitarbeite\w+|beschaftigte|\bMA) \(?m\)?$/gi, " mannlich"],
    [/\bohne garantierte arbeitsstunden/gi, "Abrufkrafte"],
    [/\b(?:arbeits|mann)stunden\b/gi, "geleistete Stunden"],
    // Read "more than three days" as "reportable", because German law requires such accidents to be reported.
    [
      /(?:\bmit )?(?:>|mehr als|uber) ?(?:3|drei) (?:ausfall|kalender|arbeits)?tagen?(?: ausfall(?:zeit)?)?/gi,
      " meldepflichtig ",
    ],
    [
      /(?:\b(?:mit mind(?:estens|\.)|ab)|≥|>=) ?(?:1|einem) (?:ausfall)?tag\b(?: ausfall(?:zeit)?)?|\bmit ausfalltag(?:en)?/gi,
      " mit Ausfallzeit ",
    ],
    [/\bausfalltagen?\b/gi, "verlorene Tage"],
    [/\b(strom|gas|wasser)(?:ab)?rechnung(?:en)?\b/gi, "$1"],
    [/kaltemittel(?:verluste?|leckagen?)/gi, "Kaltemittel"],
    [/\bnach (?=gri|ghg|esrs|iso|din|hgb|ifrs|§|markt|standortb|ortsb)/gi, "gemass "],
    [/& ?co\.? kg\b/gi, " "],
    // Remove "excluding commuting accidents". It does not narrow the figure, because the standards exclude them too.
    [/\b(?:ohne|exkl\.?|exklusive) wegeunfa\w+/gi, " "],
    [/(?<=^|[(,] ?)([a-z]+) (?:ausgenommen|ausgeschlossen|nicht enthalten|nicht berucksichtigt)/gi, "ohne $1"],
  ],
};
