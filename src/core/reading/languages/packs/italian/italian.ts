import type { LanguagePack } from "../../model/pack.ts";
import { GJ, TOE } from "../../model/units.ts";
import { notationRewrites, ROMANCE_REWRITES } from "../western-notation.ts";
import { ITALIAN_ENVIRONMENT } from "./environment.ts";
import { ITALIAN_FIGURES } from "./figures.ts";
import { ITALIAN_FRAMING } from "./framing.ts";
import { ITALIAN_PEOPLE } from "./people.ts";
import { ITALIAN_PLACES } from "./places.ts";

// biome-ignore format: half a year a line
const MONTHS = [
  "gennaio, gen", "febbraio, feb", "marzo, mar", "aprile, apr", "maggio, mag", "giugno, giu",
  "luglio, lug", "agosto, ago", "settembre, sett, set", "ottobre, ott", "novembre, nov", "dicembre, dic",
];

export const ITALIAN: LanguagePack = {
  name: "Italian",
  script: "latin",
  decimal: ",",
  terms: [...ITALIAN_ENVIRONMENT, ...ITALIAN_PEOPLE, ...ITALIAN_FIGURES, ...ITALIAN_FRAMING, ...ITALIAN_PLACES],
  months: MONTHS,
  units: [
    ["mass", 1, "tonnellata, tonnellate, tonnellate metriche, ton, tonn, tons"],
    ["mass", 0.1, "quintali, q li"],
    ["mass", 1e-3, "chilogrammi, chili"],
    ["energy", 1e-3, "chilowattora, kilowattora"],
    ["energy", 1, "megawattora"],
    ["energy", 1e3, "gigawattora"],
    ["energy", GJ, "gigajoule"],
    ["energy", TOE, "tonnellate equivalenti di petrolio"],
    ["volume", 1, "mc, smc, nmc, stmc, metri cubi, metro cubo, standard metri cubi, metri cubi standard"],
    ["volume", 1e-3, "litro, litri, lt"],
    ["volume", 1e3, "megalitri, mega litri"],
    ["time", 1, "ora, ore, ore uomo, monte ore"],
    ["time", 1 / 60, "minuti"],
    ["days", 1, "giorno, giorni, giornate, gg"],
    ["count", 1, "numero, num"],
    ["percent", 1, "percentuale, per cento"],
    ["foreign", 1, "chilometri, mq, metri quadri, ettari, pezzi, pz, punti"],
  ],
  scales: [
    [1e3, "mila, mille, migliaia, mgl"],
    [1e6, "milione, milioni"],
    [1e9, "miliardo, miliardi, mld, mrd"],
  ],
  placeholders:
    "n.d., n.r., n.s., non disponibile, dato non disponibile, non applicabile, non rilevato, non rendicontato, " +
    "non calcolato, non pervenuto, non significativo, mancante, manca, in attesa, da verificare",
  endings: /(?<=.{4})(?:(?<=[cg])h[ei]|i?[aeio])$/,
  rewrites: [
    ...notationRewrites({
      months: MONTHS,
      scope: "ambit[oi]|scop[oi]",
      category: "categori[ae]",
      at: "al",
      to: "al?|fino al?",
      by: "entro(?: il)?",
      year: "anno",
      quarter: "trimestre|trim",
      halfYear: "semestre|sem",
      ordinals: ["primo", "secondo", "terzo", "quarto"],
      restatedIn: "(?:riespost|ricalcolat|pubblicat)[oiae] nel",
      before: "prima d\\w+",
      after: "dopo",
      notIn: "non (?:inclus\\w+ )?(?:in|nello|negli)",
    }),
    ...ROMANCE_REWRITES,
    [/€ ?\/ ?(?=000|migliaia|mln|mil)/gi, "€ "],
    // Read "prodotti" as "generated" after a word for waste. Elsewhere it means "products".
    [/(?<=\b(?:rifiut[io]|pericolosi)\b.{0,40})(?<!\b(?:di|dei) )\bprodott[io]\b/gi, "generati"],
    [/\bper (?=il |l[aeo] |l'|gli |i |us[oi] |consum|autoconsum|riscaldament|autotrazion|energia|acquist)/gi, "da "],
    [/\b(?:bollett|fattur)[ae] (?:dell[a'] ?|del |di )?(?=luce|energia|elettric|gas|acqua)/gi, ""],
    [/\b(?:perdite di )?(?:f-?)?gas(?: fluorat[io]| refrigerant[ei])?(?=.{1,12}\br-?\d)/gi, "refrigerante"],
    [/\bcon assenza (?:superiore a|di almeno|>) ?(?:1|un) giorno/gi, "con assenza"],
    [/\bgiorni di infortunio/gi, "giorni persi per infortunio"],
    [/\bore di lavoro\b/gi, "ore lavorate"],
    // Remove "excluding commuting accidents". It does not narrow the figure, because the standards exclude them too.
    [/\b(?:esclus[io]|senza) (?:gli |quelli )?(?:infortuni )?in itinere/gi, " "],
    [/(?<=[(,] ?)([a-z]+) (?:esclus|non inclus|non compres)[aeio](?= ?(?:\)|$))/gi, "escluso $1"],
    [/(?<=[(,] ?)([a-z]+) (?:inclus|compres)[aeio](?= ?(?:\)|$))/gi, "incluso $1"],
    // Read F1 to F3 as the time bands of an electricity tariff, if the label is about energy use.
    [/\bF[123]\b(?=.*kWh)|(?<=(?:onsum|nergia|kWh).*)\bF[123]\b/g, "fascia"],
  ],
};
