import type { LanguagePack } from "../../model/pack.ts";
import { TOE } from "../../model/units.ts";
import { TURKISH_ENVIRONMENT } from "./environment.ts";
import { TURKISH_FRAMING } from "./framing.ts";
import { TURKISH_PEOPLE } from "./people.ts";
import { TURKISH_QUALIFIERS } from "./qualifiers.ts";

export const TURKISH: LanguagePack = {
  name: "Turkish",
  script: "latin",
  decimal: ",",
  terms: [...TURKISH_ENVIRONMENT, ...TURKISH_PEOPLE, ...TURKISH_QUALIFIERS, ...TURKISH_FRAMING],
  units: [
    ["mass", 1, "ton, metrik ton"],
    ["energy", 1e-3, "kilovatsaat, kilovat saat, kws"],
    ["energy", 1, "megavatsaat, megavat saat"],
    ["energy", TOE, "ton eşdeğer petrol"],
    ["volume", 1, "metreküp, metre küp"],
    ["volume", 1e-3, "lt"],
    ["time", 1, "saat, saati, saatleri, sa, kişi saat, kişisaat, kişi x saat, adam saat, adam x saat, insan saat"],
    ["days", 1, "gün, günü, iş günü, işgünü, günler"],
    ["count", 1, "sayı, sayısı, sayıları, adet, adedi"],
    ["percent", 1, "yüzde, yüzdesi"],
    ["money", 1, "tl, lira, türk lirası", "TRY"],
    ["money", 1, "avro", "EUR"],
    ["money", 1, "abd doları", "USD"],
    ["foreign", 1, "metrekare, kilometre, dekar, hektar"],
  ],
  scales: [
    [1e3, "bin"],
    [1e6, "milyon"],
    [1e9, "milyar"],
  ],
  // biome-ignore format: half a year a line
  months: [
    "ocak, oca", "şubat, şub", "mart", "nisan, nis", "mayıs", "haziran, haz",
    "temmuz, tem", "ağustos, ağu", "eylül, eyl", "ekim, eki", "kasım, kas", "aralık, ara",
  ],
  placeholders: "yok, veri yok, mevcut değil, bilinmiyor, ölçülmedi, hesaplanmadı, uygulanamaz, geçerli değil, u.d.",
  endings:
    /(?<=.{4})(?:[aeiu]n?)?(?:l[ae]r)?(?:(?<=[aeiu])s[iu]|[iu])?(?:n?[iu]n|n?[dt][ae](?:n|ki)?|[yn]?[ae]|y?l[ae]|n[iu])?$/,
  rewrites: [
    [/(?<=\w{3}|\d)'(?:n?[dt][ae](?:n|ki)?|n?[iu]n|y[aeiu])\b/g, ""],
    [/\bkapsam[ -]?(?=[123]|I{1,3}\b)/gi, "scope "],
    // Read "Kategori 1" as a Scope 3 category only after "Scope 3". Alone, it may mean direct emissions, as in ISO
    // 14064.
    [/(?<=scope 3.{0,5})\bkategori ?(?=\d)/gi, "category "],
    [/\bco ?2[ -]?(?:esdegeri?|esd\b\.?|es\b\.?)/gi, "CO2e"],
    [/\b([1-4])\. ?ceyrek\b|\bceyrek ([1-4])\b/gi, "Q$1$2"],
    [/\b31 aralik(?: itibar[a-z]+)?(?! \d)/gi, " year end "],
    [/\/ ?yil\b/gi, " annual "],
    // Move "per", "excluding" and "including" before their object, because Turkish puts them after it.
    [/(^|[(,;])([^(),;]+?)(?<!kisi|calisan|personel|isci) basina?\b([^()]*)/gi, "$1$3 ; per $2 ;"],
    [/(^|[(,;])([^(),;]+?) (?:haric|dahil degil(?:dir)?|disinda)\b([^()]*)/gi, "$1$3 ; excluding $2 ;"],
    [/(^|[(,;])([^(),;]+?) dahil\b([^()]*)/gi, "$1$3 ; including $2 ;"],
    [/\bbirim (?:urun|uretim|ciro)\b/gi, "intensity"],
    [/(?<=scope 2.{0,40})\b(?:lokasyon|konum)(?: bazinda|a gore)\b/gi, "location based"],
  ],
};
