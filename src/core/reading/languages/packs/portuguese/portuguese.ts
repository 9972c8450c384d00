import type { LanguagePack } from "../../model/pack.ts";
import { GJ, TOE } from "../../model/units.ts";
import { notationRewrites, ROMANCE_REWRITES } from "../western-notation.ts";
import { PORTUGUESE_ENVIRONMENT } from "./environment.ts";
import { PORTUGUESE_FIGURES } from "./figures.ts";
import { PORTUGUESE_FRAMING } from "./framing.ts";
import { PORTUGUESE_PEOPLE } from "./people.ts";
import { PORTUGUESE_PLACES } from "./places.ts";

// biome-ignore format: half a year a line
const MONTHS = [
  "janeiro, jan", "fevereiro, fev", "março, mar", "abril, abr", "maio, mai", "junho, jun",
  "julho, jul", "agosto, ago", "setembro, set", "outubro, out", "novembro, nov", "dezembro, dez",
];

export const PORTUGUESE: LanguagePack = {
  name: "Portuguese",
  script: "latin",
  decimal: ",",
  terms: [
    ...PORTUGUESE_ENVIRONMENT,
    ...PORTUGUESE_PEOPLE,
    ...PORTUGUESE_FIGURES,
    ...PORTUGUESE_FRAMING,
    ...PORTUGUESE_PLACES,
  ],
  months: MONTHS,
  units: [
    ["mass", 1, "tonelada, toneladas, toneladas métricas, ton, tons"],
    ["mass", 1e-3, "quilogramas, quilos"],
    ["energy", 1e-3, "quilowatt hora, quilowatts hora"],
    ["energy", 1, "megawatt hora, megawatts hora"],
    ["energy", GJ, "gigajoules"],
    ["energy", TOE, "toneladas equivalentes de petróleo"],
    ["volume", 1, "metro cúbico, metros cúbicos"],
    ["volume", 1e-3, "litro, litros, lt, lts"],
    ["volume", 1e3, "megalitros"],
    ["time", 1, "hora, horas, horas homem, homem hora, homens hora, carga horária"],
    ["time", 1 / 60, "minutos"],
    ["days", 1, "dia, dias"],
    ["count", 1, "número"],
    ["percent", 1, "percentual, percentagem, porcentagem, por cento"],
    ["money", 1, "reais", "BRL"],
    ["money", 1, "dólares"],
    ["foreign", 1, "quilômetros, metros quadrados, peças, pontos, pontos percentuais, botijões"],
  ],
  scales: [
    [1e3, "mil, milhar, milhares"],
    [1e6, "milhão, milhões, mi"],
    [1e9, "bilhão, bilhões, bi, mil milhões, milhares de milhões"],
  ],
  placeholders:
    "n.d., s.d., s/i, não disponível, não se aplica, não aplicável, não informado, não reportado, não medido, " +
    "não calculado, não apurado, indisponível, sem dados, sem informação, pendente, em falta",
  endings: /(?<=.{4})(?:oes|ao|(?<=[ae])(?:is|l)|(?<=[eo])(?:ns|m)|[aoe]s?|s)$/,
  rewrites: [
    ...notationRewrites({
      months: MONTHS,
      scope: "escopos?|ambitos?",
      category: "categorias?",
      at: "em|a",
      to: "a|ate",
      by: "ate",
      year: "ano",
      quarter: "trimestre|trim|tri",
      halfYear: "semestre",
      ordinals: ["primeiro", "segundo", "terceiro", "quarto"],
      restatedIn: "(?:reapresentad|reexpress|recalculad|publicad)[oa]s? em",
      before: "antes d[aeo]s?",
      after: "apos|depois d[aeo]s?",
      notIn: "nao (?:inclui\\w+ )?nos?",
    }),
    ...ROMANCE_REWRITES,
    [/(?<=[a-z]{3}(?:[dr]os?|dor(?:es)?|rios?))(?:\/as?\b|\(as?\))/gi, ""],
    [
      /\bpor (?=uma? |mulheres|acordos?|convenc|negociac|consumo|compra|aquisicao|uso|energia|eletricidade|mercado|escolha)/gi,
      "de ",
    ],
    [/(?<=(?:abordagem|metodo|scope ?2\W*) ?)por (?=localizacao)/gi, "de "],
    [/\b(?:faturas?|contas?) d[aeo] (?=ele[ct]|gas)/gi, ""],
    [/\b(?:fugas? de )?gas(?:es)?(?: fluorados?| refrigerantes?)?(?=.{1,12}\br-?\d)/gi, "refrigerante"],
    [/\bdias de (?:afastamento|baixa)/gi, "dias perdidos"],
    [/(?<=trabalhadas) \(hht\)/gi, ""],
    [/\bhoras de trabalho\b|\bhht\b/gi, "horas trabalhadas"],
    // Remove "excluding commuting accidents". It does not narrow the figure, because the standards exclude them too.
    [/\b(?:sem|exceto|excluindo) (?:os )?(?:acidentes )?(?:de trajeto|in itinere)/gi, " "],
    [/(?<=[(,] ?)([a-z]+) (?:excluid|nao incluid)[oa]s?(?= ?(?:\)|$))/gi, "sem $1"],
    [/(?<=[(,] ?)([a-z]+) incluid[oa]s?(?= ?(?:\)|$))/gi, "inclui $1"],
  ],
};
