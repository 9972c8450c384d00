type Dimension =
  | "mass"
  | "energy"
  | "volume"
  | "time"
  | "count"
  | "percent"
  | "money"
  /** A real unit that no metric is measured in, such as MW or km. */
  | "foreign";

/** `factor` leads to tonnes, MWh, cubic metres, hours or per cent. */
export interface UnitDefinition {
  dimension: Dimension;
  factor: number;
  trait?: "us" | "bareTon" | "unclear" | "fraction" | "EUR" | "USD" | "GBP";
}

const GJ = 1 / 3.6;
const MMBTU = 1.05505585262 * GJ;
const TOE = 11.63;
const GALLON = 0.003785411784;
export const SHORT_TON = 0.90718474;

type Row = [Dimension, number, spellings: string, UnitDefinition["trait"]?];

/** Matched without regard to case or accents. */
export const UNITS: Row[] = [
  ["mass", 1, "t, tonne, tonnes, metric ton, metric tons, metric tonne, metric tonnes, metric t, tonnen, toneladas"],
  ["mass", 1, "tonnellate, tn, teq, te, mt, mts, tonnes métriques, toneladas métricas, metrische tonnen, tm"],
  ["mass", 1, "ton, tons", "bareTon"],
  ["mass", 1e-6, "g, gram, grams, gramm"],
  ["mass", 1e-3, "kg, kgs, kilo, kilos, kilogram, kilograms, kilogramm, kilogrammes, kilogramos, kgeq"],
  ["mass", 1e3, "kt, kton, ktons, ktonne, ktonnes, kilotonne, kilotonnes, kiloton, kilotons, kilotonnen, kteq, gg"],
  ["mass", 1e6, "mmt, megatonne, megatonnes, megaton, megatons, megatonnen, mtonnes, mte, mteq, tg"],
  ["mass", 1e6, "mton, mtons", "unclear"],
  ["mass", 1e3, "kilo tonnes, kilo tons, kilo metric tons, metric kilotonnes"],
  ["mass", 1e9, "gt, gigatonnes"],
  ["mass", SHORT_TON, "short ton, short tons, us ton, us tons", "us"],
  ["mass", 1.0160469088, "long ton, long tons"],
  ["mass", 0.00045359237, "lb, lbs, pound, pounds", "us"],
  ["energy", 1e-6, "wh"],
  ["energy", 1e-3, "kwh, kwhe, kilo watt hours, kilowatt hour, kilowatt hours, kilowattstunden, kilowattheures"],
  [
    "energy",
    1,
    "mwh, mwhs, mwhe, mwhel, mega watt hours, megawatt hour, megawatt hours, megawattstunden, mégawattheures",
  ],
  ["energy", 1e3, "gwh, gwhe, giga watt hours, gigawatt hour, gigawatt hours, gigawattstunden"],
  ["energy", 1e6, "twh, tera watt hours, terawatt hour, terawatt hours, terawattstunden"],
  ["energy", GJ / 1e9, "joules"],
  ["energy", GJ / 1e3, "mj, megajoule, megajoules"],
  ["energy", GJ, "gj, gigajoule, gigajoules, giga joules, gigajulios"],
  ["energy", GJ * 1e3, "tj, tera joules, terajoule, terajoules, terajulios"],
  ["energy", GJ * 1e6, "pj, peta joules, petajoule, petajoules, mgj"],
  ["energy", MMBTU / 1e6, "btu, btus, british thermal units", "us"],
  ["energy", MMBTU / 1e3, "kbtu", "us"],
  ["energy", MMBTU, "mmbtu, mmbtus, dekatherm, dekatherms, dth", "us"],
  ["energy", MMBTU, "mbtu", "unclear"],
  ["energy", MMBTU / 10, "therm, therms", "us"],
  ["energy", TOE, "toe, tep, tonnes of oil equivalent, tons of oil equivalent"],
  ["energy", TOE * 1e3, "ktoe, ktep"],
  ["energy", TOE * 1e6, "mtoe, mtep"],
  ["volume", 1, "m3, cbm, cubic meter, cubic meters, cubic metre, cubic metres, cubic m, cu m, kubikmeter, mc"],
  [
    "volume",
    1,
    "mètres cubes, metros cúbicos, metri cubi, kl, kilo litres, kilo liters, kilolitre, kilolitres, kiloliter, kiloliters",
  ],
  ["volume", 1e-3, "l, ltr, litre, litres, liter, liters, litros, litri"],
  ["volume", 0.1, "hl, hectolitres, hectoliters, hektoliter"],
  ["volume", 1e3, "megalitre, megalitres, megaliter, megaliters, mega liters, mega litres, megalitros"],
  ["volume", 1e3, "megalitri, dam3, tm3"],
  ["volume", 1e3, "km3, ml", "unclear"],
  ["volume", 1e6, "mm3, mcm, hm3, gl, gigalitres, gigaliters"],
  ["volume", GALLON, "gal, gals, gallon, gallons, us gal, us gallon, us gallons, u s gallons", "us"],
  ["volume", GALLON * 1e3, "kgal, kgals", "us"],
  ["volume", GALLON * 1e6, "mgal, mmgal", "us"],
  ["volume", 0.00454609, "imperial gallons, uk gallons, imp gal"],
  ["volume", 0.028316846592, "ft3, cubic feet, cubic foot", "us"],
  ["volume", 2.8316846592, "ccf, hcf", "us"],
  ["volume", 1233.48183754752, "acre feet, acre foot, acre ft", "us"],
  ["time", 1, "h, hr, hrs, hour, hours, std, stunde, stunden, heure, heures, hora, horas, ore"],
  ["time", 1 / 60, "minutes, minuten"],
  ["count", 1, "#, count, number, numbers, nr, nb, nbr, num, nos, anzahl, zahl, nombre, número"],
  ["percent", 1, "%, percent, per cent, percentage, pct, perc, prozent, pourcentage, pour cent, porcentaje"],
  ["percent", 1, "por ciento, percentuale, per cento, percentual, percentagem, porcentagem"],
  ["percent", 100, "fraction, fraction of 1", "fraction"],
  ["money", 1, "€, eur, euro, euros", "EUR"],
  ["money", 1e3, "teur, keur", "EUR"],
  ["money", 1e6, "meur, eurm", "EUR"],
  ["money", 1, "$, usd, us $, dollar, dollars, us dollars", "USD"],
  ["money", 1e6, "musd, usdm", "USD"],
  ["money", 1, "£, gbp", "GBP"],
  ["money", 1, "¥, chf, jpy, yen, cny, rmb, inr, brl, r $, sek, nok, dkk, cad, aud, ntd, nt $, krw, pln, mxn"],
  [
    "foreign",
    1,
    "kw, mw, gw, kwp, mwp, km, tkm, pkm, mi, m2, sqm, sq m, sq ft, sqft, ft2, square meters, ha, hectares",
  ],
  ["foreign", 1, "square metres, square feet, boe, kboe, mboe, bbl, barrels, nm3, sm3, ppm, pts, pp, points, bps"],
  ["foreign", 1, "day, days, tage, jours, días, giorni, dias, weeks, pieces, stück, mg"],
];

/** Matched first, and exactly: here the case is the meaning. */
export const CASED_UNITS: Row[] = [
  ["mass", 1e6, "Mt, Mton, Mtons"],
  ["mass", 1, "Mg"],
  ["volume", 1e3, "ML, Ml"],
  ["volume", 1e-6, "mL"],
];

export const SCALES: [factor: number, spellings: string][] = [
  [1e3, "k, thousand, thousands, tsd, tausend, thsd, ths, thous, mille, millier, milliers, mil, miles de, mila"],
  [1e3, "migliaia, milhares, en miles, thou, thsnd, thsds, thd, thds, tys"],
  [1e4, "ten thousand, ten thousands, tens of thousands"],
  [100, "hundred, hundreds"],
  [1e5, "lakh, lakhs"],
  [
    1e6,
    "m, mm, mega, mn, mio, mln, mill, million, millions, millionen, millón, millones, milione, milioni, milhão, milhões",
  ],
  [1e7, "crore, crores"],
  [
    1e9,
    "b, bn, bln, giga, billion, billions, mrd, milliarde, milliarden, milliard, milliards, md, mds, miliardi, mld, bilhões",
  ],
  [1e12, "trillion"],
];
