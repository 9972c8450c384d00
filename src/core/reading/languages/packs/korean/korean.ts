import type { LanguagePack } from "../../model/pack.ts";
import { KOREAN_ENVIRONMENT } from "./environment.ts";
import { KOREAN_FRAMING } from "./framing.ts";
import { KOREAN_PEOPLE } from "./people.ts";
import { KOREAN_SCALES, KOREAN_UNITS } from "./units.ts";

const HOURS = " ?(?:근[로무] ?)?시간 ?(?:당|기준)";

// biome-ignore format: a rewrite a line
const REWRITES: LanguagePack["rewrites"] = [
  // Remove footnote marks, the short form of "limited company", and the serial number of the business year.
  [/\(주 ?\d*\)|(?<![가-힣])주 ?\d\d?|※ ?\d*|제 ?\d+ ?기(?![가-힣])/g, " "],
  // Periods
  [/(?<=^|[ (])'?([12]\d)(?=년(?![가-힣]{2}| ?(?:이상|미만|이하)))/g, "20$1"],
  [/(?<=\d) (?=[년월일])/g, ""],
  [/(?:년도?)? ?([1-4])(?:\/4)? ?분기/g, " Q$1 "],
  [/(?:년도?)? ?상반기(?! ?[가-힣]+ ?[가-힣]{2})/g, " H1 "],
  [/(?:년도?)? ?하반기(?! ?[가-힣]+ ?[가-힣]{2})/g, " H2 "],
  [/(?<!\d)0?1월? ?(?:1일)? ?[-~] ?12월(?: ?31일)?/g, " 연간 "],
  [/(\d{4})년 ?(\d\d?)월? ?[-~] ?(\d\d?)월(?! ?\d)/g, "$1-$2 to $1-$3"],
  [/(\d{4})년 ?(\d\d?)월 ?[-~] ?(\d{4})년 ?(\d\d?)월(?! ?\d)/g, "$1-$2 to $3-$4"],
  [/(?<=\d{4})년도? ?(?:Q([1-4])|([1-4])Q)/g, " Q$1$2"],
  [/(?<=[\d년월일.]) ?~ ?(?=\d{4})/g, " - "],
  [/(?<!년 ?)12월 ?(?:31일|말)/g, "연말"],
  // Remove the day from a date with no year, so that it is not read as a short year or a number of days.
  [/(?<!\d|년 ?)(\d{0,2}월) ?\d\d?일/g, "$1"],
  [/^(\d\d?)월? ?[-~,] ?(\d\d?)월분?$/, "$1월 to $2월"],
  [/^(\d{4})\. (\d\d?)\.?$/, "$1년 $2월"],
  [/^(\d\d?월) ?(?!분)(?=[가-힣])(.*)/, "$1 ($2)"],
  // Remove "this month" from headers such as "hires this month", because the column covers every month.
  [/당월 ?(?=입사|퇴[사직]|사용)/g, ""],
  // Scopes and their categories
  [/(?:스코프|scope) ?1.{0,12}2 ?에 ?포함되지 ?않[는은]/gi, " "],
  [/(?:스코프|스콥|범위) ?(?=[123])/g, " scope "],
  [/(?:카테고리|범주) ?(?=\d)/g, " category "],
  [/(운송 ?및 ?(?:유통|물류)|운송|임[대차] ?자산) ?\((업스트림|다운스트림)\)/g, "$2 $1"],
  // Move words such as "excluding" before their object, as in English.
  [/\(([^()]+?)[을를은는]? ?(?:제외|미포함|불포함)\)/g, "(excluding $1)"],
  [/\(([^()]+?)[을를]? ?포함\)/g, "(including $1)"],
  [/(?:연령대?|지역|국가|사업장|유형|종류|직급|고용 ?형태|에너지원|취수원|배출원|처리 ?방[법식])별/g, " 세부 "],
  [new RegExp(`^(.*?)(?:100만|백만|1,?000,?000)${HOURS}(.*)`), "$1 $2 ; per million hours"],
  [new RegExp(`^(.*?)(?:20만|200,?000)${HOURS}(.*)`), "$1 $2 ; per 200 thousand hours"],
  // Add "per million hours" to a frequency rate that names no base, because it is defined that way.
  [/^(?!.*(?:per|시간))(.*도수율.*)/, "$1 ; per million hours"],
  // Read "persons" as a plain count after a word for directors or accidents, so that it does not mean employees.
  [/(?<=(?:이사|사망|재해|산재|부상|사고).*)(?:인원 ?수?|구성원 ?수?|(?<=\()명(?=\)))/g, " 수 "],
  // Remove the "%" from the unit "persons, %". Such cells give a count, with the share only in brackets.
  [/(?<=명) ?[,/] ?%/, ""],
  // Read "persons" by itself as "number of persons", because it is then the unit of a count.
  [/(?<=^|[(:] ?)명(?=\)|$)/g, "명수"],
  // Read "won", "year" and "person" only as separate words, because they are also syllables of many other words.
  [/(?<=^|[^가-힣]|[천만억조])원(?![가-힣])/g, " KRW "],
  [/[/,] ?[년연](?![가-힣])/g, " 연간 "],
  [/(?<=\/ ?)인(?![가-힣])/g, "명"],
  [/(?<=CO2)[- ]?(?:환산|상당)량?/gi, "e "],
];

export const KOREAN: LanguagePack = {
  name: "Korean",
  script: "hangul",
  decimal: ".",
  terms: [...KOREAN_ENVIRONMENT, ...KOREAN_PEOPLE, ...KOREAN_FRAMING],
  units: KOREAN_UNITS,
  scales: KOREAN_SCALES,
  months: Array.from({ length: 12 }, (_, i) =>
    [i + 1, `${i + 1}`.padStart(2, "0")].map((number) => `${number}월, ${number}월분`).join(),
  ),
  placeholders: `없음, 해당 없음, 해당 사항 없음, 자료 없음, 데이터 없음, 미해당, 미집계, 미산정, 미측정, 미공개, 비공개, 미정,
    미실시, 미확인, 집계 중, 산정 중, 검증 중, 확인 중`,
  rewrites: REWRITES,
};
