import type { LanguagePack } from "../../model/pack.ts";
import { GJ, TOE, type UnitRow } from "../../model/units.ts";

export const JAPANESE_UNITS: UnitRow[] = [
  ["mass", 1, "トン, メトリックトン"],
  ["mass", 1e-3, "キログラム"],
  ["mass", 1e-6, "グラム"],
  ["mass", 1e3, "キロトン"],
  ["energy", 1e-3, "キロワット時, キロワットアワー"],
  ["energy", 1, "メガワット時, メガワットアワー"],
  ["energy", 1e3, "ギガワット時"],
  ["energy", GJ / 1e3, "メガジュール"],
  ["energy", GJ, "ギガジュール"],
  ["energy", GJ * 1e3, "テラジュール"],
  ["energy", GJ * 1e6, "ペタジュール"],
  // The Energy Conservation Act counts a gigajoule as 0.0258 kilolitres of crude oil.
  ["energy", GJ / 0.0258, "原油換算kl, 原油換算キロリットル"],
  ["energy", TOE, "石油換算トン"],
  ["volume", 1, "立方メートル, 立米, キロリットル"],
  ["volume", 1e-3, "リットル"],
  ["volume", 1e3, "メガリットル"],
  ["time", 1, "時間, 時間数, 人時"],
  ["days", 1, "日, 日数, 日間"],
  ["count", 1, "数, 員数, 件, 件数, 発生数, 回, 回数"],
  ["percent", 1, "パーセント"],
  ["money", 1, "円, 日本円", "JPY"],
  ["money", 1, "米ドル, usドル", "USD"],
  ["money", 1, "ドル"],
  ["money", 1, "ユーロ", "EUR"],
  ["foreign", 1, "キロワット, 平方メートル, 平米, 坪, ヘクタール, キロメートル, トンキロ, ポイント, 台, 枚, 個, 袋"],
];

export const JAPANESE_SCALES: LanguagePack["scales"] = [
  [100, "百"],
  [1e3, "千"],
  [1e4, "万"],
  [1e5, "十万"],
  [1e6, "百万, 100万"],
  [1e7, "千万"],
  [1e8, "億"],
  [1e9, "十億, 10億"],
  [1e12, "兆"],
];
