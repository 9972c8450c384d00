import type { LanguagePack } from "../../model/pack.ts";

import { DUTCH_ENVIRONMENT } from "./environment.ts";
import { DUTCH_FRAMING } from "./framing.ts";
import { DUTCH_PEOPLE } from "./people.ts";
import { DUTCH_QUALIFIERS } from "./qualifiers.ts";

export const DUTCH: LanguagePack = {
  name: "Dutch",
  script: "latin",
  decimal: ",",
  terms: [...DUTCH_ENVIRONMENT, ...DUTCH_PEOPLE, ...DUTCH_QUALIFIERS, ...DUTCH_FRAMING],
  units: [
    ["mass", 1, "ton, tonnen, metrische ton"],
    ["energy", 1e-3, "kilowattuur"],
    ["energy", 1, "megawattuur"],
    ["energy", 1e3, "gigawattuur"],
    ["volume", 1, "kubieke meter, kubieke meters, kuub"],
    ["time", 1, "uur, uren"],
    ["days", 1, "dag, dagen, werkdagen, kalenderdagen"],
    ["count", 1, "aantal, aantallen"],
    ["percent", 1, "procent, procenten, procentueel"],
    ["foreign", 1, "vierkante meter, kilometer, hectare, stuks, procentpunt, weken, ledigingen"],
  ],
  scales: [
    [1e3, "duizend, duizenden, duizendtallen, dzd"],
    [1e6, "miljoen, miljoenen, milj"],
    [1e9, "miljard, miljarden, mld, mrd"],
  ],
  // biome-ignore format: half a year a line
  months: [
    "januari", "februari, febr", "maart, mrt", "april", "mei", "juni",
    "juli", "augustus", "september", "oktober, okt", "november", "december",
  ],
  placeholders:
    "n.v.t., n.b., niet van toepassing, niet beschikbaar, niet bekend, niet gemeten, onbekend, geen gegevens, geen data, volgt, n.n.b.",
  endings: /(?<=.{4})(?:e?[ns]|e)$/,
  hasCompounds: true,
  rewrites: [
    [/\b(?:toepassingsgebied|groep|bereik)[ -]?(?=[123][ -]?(?:emissie|uitstoot))/gi, "scope "],
    [/\bco ?2[ -]?equivalenten\b/gi, "CO2e"],
    [/\b(?:kwartaal|kw\.?) ?([1-4])\b/gi, "Q$1"],
    [/\b([1-4])(?:e|ste|de) kwartaal\b/gi, "Q$1"],
    [/ (?:t\/m|tot en met) /gi, " - "],
    [/\b(?:per|op) (?:31 dec(?:ember)?\.?|31[-/]12)(?![a-z]|[ /-]*\d)/gi, " year end "],
    [/\bper (?=31[-/]12|31 december)/gi, "at "],
    [
      /\b(?:jonger dan|ouder dan|onder de|boven de|tot) \d\d jaar\b|^onder (?:de )?\d\d$|\b\d\d ?(?:-|tot) ?\d\d jaar\b/gi,
      " aged ",
    ],
    [/\/ ?(?:jaar|jr)\b/gi, " annual "],
    [/\b(?:arbeids|werk|man|mens)uren\b/gi, "gewerkte uren"],
    [
      /\b(?:verzuim|verlet)dagen (?=door|als gevolg|t\.?g\.?v|vanwege|wegens)|\bdagen verzuim (?=door|als gevolg)/gi,
      "verloren dagen ",
    ],
    [/\(niet (?:opgenomen |inbegrepen )?in scope[^)]*\)/gi, " "],
    [/(?<=scope 3.{0,5}|^)categorie (?=\d)/gi, "category "],
  ],
};
