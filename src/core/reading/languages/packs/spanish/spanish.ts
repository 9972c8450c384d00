import type { LanguagePack } from "../../model/pack.ts";
import { GJ, TOE } from "../../model/units.ts";
import { notationRewrites, ROMANCE_REWRITES } from "../western-notation.ts";
import { SPANISH_ENVIRONMENT } from "./environment.ts";
import { SPANISH_FIGURES } from "./figures.ts";
import { SPANISH_FRAMING } from "./framing.ts";
import { SPANISH_PEOPLE } from "./people.ts";
import { SPANISH_PLACES } from "./places.ts";

// biome-ignore format: half a year a line
const MONTHS = [
  "enero, ene", "febrero, feb", "marzo, mar", "abril, abr", "mayo, may", "junio, jun", "julio, jul",
  "agosto, ago", "septiembre, setiembre, sept, sep, set", "octubre, oct", "noviembre, nov", "diciembre, dic",
];

export const SPANISH: LanguagePack = {
  name: "Spanish",
  script: "latin",
  decimal: ",",
  terms: [...SPANISH_ENVIRONMENT, ...SPANISH_PEOPLE, ...SPANISH_FIGURES, ...SPANISH_FRAMING, ...SPANISH_PLACES],
  months: MONTHS,
  units: [
    ["mass", 1, "tonelada, toneladas, toneladas métricas, tm, ton, tons, tns"],
    ["mass", 1e-3, "kilogramo, kilogramos"],
    ["mass", 1e3, "kilotoneladas"],
    ["energy", 1e-3, "kilovatios hora, kilovatio hora"],
    ["energy", 1, "megavatios hora, megavatio hora"],
    ["energy", 1e3, "gigavatios hora"],
    ["energy", GJ / 1e3, "megajulios"],
    ["energy", GJ, "gigajulios"],
    ["energy", GJ * 1e3, "terajulios"],
    ["energy", TOE, "toneladas equivalentes de petróleo"],
    ["volume", 1, "metro cúbico, metros cúbicos"],
    ["volume", 1e-3, "litro, litros, lt, lts"],
    ["volume", 1e3, "megalitros"],
    ["volume", 1e6, "hectómetros cúbicos"],
    ["time", 1, "hora, horas, hs, horas hombre, horas persona"],
    ["time", 1 / 60, "minutos"],
    ["days", 1, "día, días"],
    ["count", 1, "número, núm"],
    ["percent", 1, "porcentaje, por ciento"],
    ["money", 1, "pesos mexicanos", "MXN"],
    ["money", 1, "pesos chilenos", "CLP"],
    ["money", 1, "pesos colombianos", "COP"],
    ["money", 1, "soles", "PEN"],
    ["money", 1, "pesos, dólares"],
    ["foreign", 1, "kilómetros, metros cuadrados, hectáreas, piezas, puntos, puntos porcentuales, galones"],
  ],
  scales: [
    [1e3, "mil, miles"],
    [1e6, "millón, millones, mill"],
    [1e9, "mil millones, miles de millones"],
    [1e12, "billones"],
  ],
  placeholders:
    "n.d., s.d., s/i, no disponible, no aplica, no aplicable, no procede, no reportado, no calculado, no medido, " +
    "sin datos, sin dato, sin información, sin factura, pendiente, desconocido, falta",
  endings: /(?<=.{4})(?:[aoe]s?|s)$/,
  rewrites: [
    ...notationRewrites({
      months: MONTHS,
      scope: "alcances?|ambitos?",
      category: "categorias?",
      at: "al?",
      to: "al?|hasta(?: el)?",
      by: "hasta",
      year: "ano",
      quarter: "trimestre|trim",
      halfYear: "semestre",
      ordinals: ["primero?", "segundo", "tercero?", "cuarto"],
      restatedIn: "(?:reexpresad|recalculad|publicad)[oa]s? en",
      before: "antes del?",
      after: "despues del?|tras",
      notIn: "no (?:inclui\\w+ )?en(?: el| los)?",
    }),
    ...ROMANCE_REWRITES,
    // Read "A1" as Scope 1 in a label about emissions. It is short for "alcance 1".
    [
      /(?<=(?:[Ee]misiones|EMISIONES|[Hh]uella|GEI).*)\bA([123])\b|\bA([123])(?= ?\+ ?A[23]\b)|(?<=\bA[12] ?\+ ?)A([23])\b/g,
      "scope $1$2$3",
    ],
    [/\bej\.? ?(?=\d\d)/gi, "FY"],
    // Read "No" as "número" before something that is counted. Otherwise it would be taken for "not".
    [
      /(?:^|(?<=\())no\.?(?= (?:total|medio|emplead|trabaj|person|accident|horas|dias|mujer|hombr|alta|baja|contrat|consej|factura)|\))/gi,
      "numero",
    ],
    [/(?<=[a-z]{3}(?:[dr]os?|dor(?:es)?|rios?))(?:\/as?\b|\(as?\))/gi, ""],
    [
      /\bpor (?=el |l[ao]s? |una? |mujeres|convenio|acuerdos|consumo|compra|uso|energia|electricidad|combustion|mercado)/gi,
      "de ",
    ],
    [/(?<=(?:enfoque|metodo|scope ?2\W*) ?)por (?=ubicacion|localizacion)/gi, "de "],
    [/\b(?:facturas?|recibos?) (?:de la |del? )?(?=luz|electric|gas|agua)/gi, ""],
    [/\b(?:fugas? de )?gas(?:es)?(?: fluorados?| refrigerantes?)?(?=.{1,12}\br-?\d)/gi, "refrigerante"],
    [/\b(?:dias de baja|jornadas perdidas)/gi, "dias perdidos"],
    [/\bhoras de trabajo\b/gi, "horas trabajadas"],
    // Remove "excluding commuting accidents". It does not narrow the figure, because the standards exclude them too.
    [/\b(?:sin(?: incluir)?|excluid[oa]s|excluyendo) (?:los )?(?:accidentes )?in itinere/gi, " "],
    [/(?<=[(,] ?)([a-z]+) (?:excluid|no incluid)[oa]s?(?= ?(?:\)|$))/gi, "sin $1"],
    [/(?<=[(,] ?)([a-z]+) incluid[oa]s?(?= ?(?:\)|$))/gi, "incluye $1"],
    // Read P1 to P6 as the periods of an electricity tariff, if the label is about energy use.
    [/\bP[1-6]\b(?=.*kWh)|(?<=(?:onsumo|nergia|kWh).*)\bP[1-6]\b/g, "punta"],
  ],
};
