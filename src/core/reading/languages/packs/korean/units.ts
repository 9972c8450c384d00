import type { LanguagePack } from "../../model/pack.ts";
import { GJ, TOE, type UnitRow } from "../../model/units.ts";

export const KOREAN_UNITS: UnitRow[] = [
  ["mass", 1, "톤, 미터톤, 메트릭톤, ton"],
  ["mass", 1e-3, "킬로그램"],
  ["mass", 1e3, "킬로톤"],
  ["energy", 1e-3, "킬로와트시"],
  ["energy", 1, "메가와트시"],
  ["energy", 1e3, "기가와트시"],
  ["energy", GJ / 1e3, "메가줄"],
  ["energy", GJ, "기가줄"],
  ["energy", GJ * 1e3, "테라줄"],
  ["energy", 1.163e-3, "mcal"],
  ["energy", TOE, "석유환산톤"],
  ["volume", 1, "세제곱미터, 입방미터, 루베, 킬로리터"],
  ["volume", 1e-3, "리터"],
  ["volume", 1e3, "메가리터"],
  ["time", 1, "시간, 시간수, 인시"],
  ["days", 1, "일, 일수"],
  ["count", 1, "수, 건, 건수, 발생수, 회, 횟수"],
  ["percent", 1, "퍼센트, 백분율"],
  ["money", 1, "원화", "KRW"],
  ["money", 1, "미국달러, 미달러", "USD"],
  ["money", 1, "달러"],
  ["money", 1, "유로", "EUR"],
  ["foreign", 1, "킬로와트, 제곱미터, 평, 헥타르, 킬로미터, 포인트, 점, 개, 드럼"],
];

export const KOREAN_SCALES: LanguagePack["scales"] = [
  [100, "백"],
  [1e3, "천"],
  [1e4, "만"],
  [1e5, "십만"],
  [1e6, "백만, 100만"],
  [1e7, "천만"],
  [1e8, "억"],
  [1e9, "십억, 10억"],
  [1e12, "조"],
];
