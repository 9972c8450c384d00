import type { LanguagePack } from "../../model/pack.ts";

import { INDONESIAN_ENVIRONMENT } from "./environment.ts";
import { INDONESIAN_FRAMING } from "./framing.ts";
import { INDONESIAN_PEOPLE } from "./people.ts";
import { INDONESIAN_QUALIFIERS } from "./qualifiers.ts";

export const INDONESIAN: LanguagePack = {
  name: "Indonesian",
  script: "latin",
  decimal: ",",
  terms: [...INDONESIAN_ENVIRONMENT, ...INDONESIAN_PEOPLE, ...INDONESIAN_QUALIFIERS, ...INDONESIAN_FRAMING],
  units: [
    ["mass", 1, "ton, metrik ton"],
    ["energy", 1e-3, "kilowatt jam"],
    ["volume", 1, "meter kubik, kubik"],
    ["volume", 1e-3, "lt"],
    ["time", 1, "jam"],
    ["days", 1, "hari, hari kerja"],
    ["count", 1, "kasus, kejadian, kali"],
    ["percent", 1, "persen, persentase, prosentase, presentase"],
    ["money", 1, "rp, rupiah", "IDR"],
    ["money", 1, "dolar as", "USD"],
    ["foreign", 1, "meter persegi, hektar, hektare, tabung, galon, drum, buah, rim, kva"],
  ],
  scales: [
    [1e3, "ribu, ribuan, rb"],
    [1e6, "juta, jutaan, jt"],
    [1e9, "miliar, milyar, miliaran"],
    [1e12, "triliun, trilyun"],
  ],
  // biome-ignore format: half a year a line
  months: [
    "januari", "februari, pebruari, peb", "maret, mrt", "april", "mei", "juni",
    "juli", "agustus, agu, agt, ags, agst", "september", "oktober, okt", "november, nopember, nop", "desember, des",
  ],
  placeholders:
    "tidak ada, tidak ada data, tidak tersedia, belum ada, belum tersedia, tidak berlaku, belum dihitung, belum diukur, t.a.d.",
  endings: /(?<=.{3})nya$/,
  rewrites: [
    [/\b(?:cakupan|(?:ruang )?lingkup)[ -]?(?=[123]|I{1,3}\b)/gi, "scope "],
    [/\bkategori ?(?=\d)/gi, "category "],
    [/\bco ?2[ -]?(?:ekuivalen|ekivalen|ek|setara)\b|\bsetara co ?2\b/gi, " CO2e "],
    [/\b(?:triwulan|kuartal|tw) ?(?:I|1)\b/gi, "Q1"],
    [/\b(?:triwulan|kuartal|tw) ?(?:II|2)\b/gi, "Q2"],
    [/\b(?:triwulan|kuartal|tw) ?(?:III|3)\b/gi, "Q3"],
    [/\b(?:triwulan|kuartal|tw) ?(?:IV|4)\b/gi, "Q4"],
    [/ (?:s\.d\.?|s\/d|sampai dengan|hingga) /gi, " - "],
    [/\bper 31 des(?:ember)?\b(?! \d)/gi, " year end "],
    [/\bper (?=31 des)/gi, "at "],
    [/\b(?:di bawah|di atas) \d\d tahun\b/gi, " aged "],
    [/\/ ?(?:tahun|thn)\b/gi, " annual "],
    [/\bjam (?:kerja|orang)\b(?! (?:yang )?hilang)/gi, "hours worked"],
    [/(?<=scope 2.{0,30})\bberdasarkan lokasi\b/gi, "location based"],
    // Read "berat" as "weight" before a unit of mass. Elsewhere it describes a serious injury.
    [/^berat(?= ?\((?:kg|ton))/gi, "weight"],
    // Read "jumlah" as "total number" before a word for employees. Elsewhere it means only "total".
    [/\bjumlah (?=karyawan|pegawai|pekerja|tenaga kerja)/gi, "total number "],
  ],
};
