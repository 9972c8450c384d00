import type { LanguagePack } from "../../model/pack.ts";
import { GJ, TOE } from "../../model/units.ts";
import { notationRewrites, ROMANCE_REWRITES } from "../western-notation.ts";
import { FRENCH_ENVIRONMENT } from "./environment.ts";
import { FRENCH_FIGURES } from "./figures.ts";
import { FRENCH_FRAMING } from "./framing.ts";
import { FRENCH_PEOPLE } from "./people.ts";
import { FRENCH_PLACES } from "./places.ts";

// biome-ignore format: half a year a line
const MONTHS = [
  "janvier, janv", "février, févr, fév", "mars", "avril, avr", "mai", "juin",
  "juillet, juill, juil", "août", "septembre, sept", "octobre, oct", "novembre, nov", "décembre, déc",
];

export const FRENCH: LanguagePack = {
  name: "French",
  script: "latin",
  decimal: ",",
  terms: [...FRENCH_ENVIRONMENT, ...FRENCH_PEOPLE, ...FRENCH_FIGURES, ...FRENCH_FRAMING, ...FRENCH_PLACES],
  months: MONTHS,
  units: [
    ["mass", 1, "tonnes métriques"],
    ["mass", 1e6, "mégatonnes"],
    ["energy", 1e-3, "kilowattheure, kilowattheures, kwhef, kwh ef"],
    ["energy", 1, "mégawattheure, mégawattheures, mwhef, mwh ef"],
    ["energy", 1e3, "gigawattheure, gigawattheures"],
    ["energy", 1e6, "térawattheure, térawattheures"],
    ["energy", GJ, "gigajoules"],
    ["energy", TOE, "tonnes équivalent pétrole, tonnes d'équivalent pétrole"],
    ["volume", 1, "mètre cube, mètres cubes, mètres cube"],
    ["time", 1, "heure, heures"],
    ["days", 1, "jour, jours, journées, jours calendaires, jours ouvrés"],
    ["count", 1, "nombre, nbre"],
    ["percent", 1, "pourcentage, pour cent"],
    ["money", 1, "francs suisses", "CHF"],
    ["money", 1, "dirhams", "MAD"],
    ["money", 1e9, "mdeur", "EUR"],
    ["foreign", 1, "kilomètres, mètres carrés, stères, kva, pièces, bacs, levées, semaines"],
  ],
  scales: [
    [1e3, "mille, millier, milliers"],
    [1e9, "milliard, milliards, md, mds, mrd"],
  ],
  placeholders:
    "n.d., n.c., n.s., s.o., non disponible, non communiqué, non concerné, non applicable, non mesuré, non suivi, " +
    "non calculé, non renseigné, non significatif, non publié, sans objet, indisponible, inconnu, en cours, à venir, " +
    "en attente, à compléter, pas de données",
  endings: /(?<=.{4})(?:(?<=a)(?:ux|le?s?)|(?<=el)les?|e{0,2}s|e{1,2})$/,
  rewrites: [
    ...notationRewrites({
      months: MONTHS,
      scope: "perimetres?|portees?|champs? d'application|champs?",
      category: "categories?",
      at: "au|le",
      to: "au?|jusqu'au?",
      by: "d'ici(?: a)?",
      year: "an|annee",
      quarter: "trimestre|trim",
      halfYear: "semestre",
      ordinals: ["premier", "deuxieme|second", "troisieme", "quatrieme"],
      restatedIn: "(?:retraite|recalcule|publie)e?s? en",
      before: "avant",
      after: "apres",
      notIn: "non (?:inclu\\w+ )?dans les?",
    }),
    ...ROMANCE_REWRITES,
    [/(?<=\d\d)\W{1,3}au? perimetre \d{4}/gi, " restated"],
    [/\b(k|m)?teq\.?(?= ?co2)/gi, "$1t eq"],
    [/\bqu'/gi, "que "],
    [/\(?\b(?:h ?[/-] ?f|f ?[/-] ?h)\b\)?|[.,(]e[.,)]?s\b\)?|\(e\)/gi, " "],
    [/(?<=(?:ecarts?|egalite) .{0,30})\b(?:femmes ?[/-] ?hommes|hommes ?[/-] ?femmes)/gi, " "],
    [/(?<=effectifs?|salaries) \(?F\)?$/gi, " femmes"],
    [/(?<=effectifs?|salaries) \(?H\)?$/gi, " hommes"],
    // Read "produits" as "generated" after a word for waste or quantity. Elsewhere it means "products".
    [/(?<=\b(?:dechets?|tonnages?|volumes?|dib|dd|dnd)\b.{0,40})(?<!\bdes? )\bproduits?\b/gi, "generes"],
    [/\bpar (?=l[ea]s? |l'|des |une? |nos |accords?|conventions?|localisation|marche)/gi, "de "],
    // Replace "marché" here, because in the word list it would have the same stem as the English "March".
    [/\bmarches?\b/gi, "market"],
    [/\b(?:hres|hrs)\b/gi, "heures"],
    [
      /(?<=\b(?:[Nn]b(?:re)?\.?|[Nn]ombre|[Aa]rrets?|perdus|[Tt]otal|pour) (?:d')?)AT\b|\bAT(?= (?:avec|sans|mortel|AVEC|SANS))/g,
      "accidents du travail",
    ],
    [/\bfactures? (?:d'|de )?(?=elec|gaz|eau)/gi, ""],
    [/\b(?:fuites? de )?(?:fluides?|gaz) (?=\(?r-?\d)/gi, "frigorigene "],
    [/\bjours? d'arret(?: de travail)?/gi, "jours perdus"],
    [/\bheures de travail\b/gi, "heures travaillees"],
    // Remove "excluding commuting accidents". It does not narrow the figure, because the standards exclude them too.
    [/\bhors (?:accidents? de )?trajets?/gi, " "],
    [/(?<=[(,] ?)([a-z]+) (?:exclue?s?|non (?:compris|inclus)(?:es?)?)(?= ?(?:\)|$))/gi, "hors $1"],
    [/(?<=[(,] ?)([a-z]+) (?:compris|inclus)(?:es?)?(?= ?(?:\)|$))/gi, "y compris $1"],
  ],
};
