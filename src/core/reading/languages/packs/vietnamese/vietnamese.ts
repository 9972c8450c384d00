import type { LanguagePack } from "../../model/pack.ts";

import { VIETNAMESE_ENVIRONMENT } from "./environment.ts";
import { VIETNAMESE_FRAMING } from "./framing.ts";
import { VIETNAMESE_PEOPLE } from "./people.ts";
import { VIETNAMESE_QUALIFIERS } from "./qualifiers.ts";

export const VIETNAMESE: LanguagePack = {
  name: "Vietnamese",
  script: "latin",
  decimal: ",",
  terms: [...VIETNAMESE_ENVIRONMENT, ...VIETNAMESE_PEOPLE, ...VIETNAMESE_QUALIFIERS, ...VIETNAMESE_FRAMING],
  units: [
    ["mass", 1, "tấn"],
    ["energy", 1e-3, "số điện"],
    ["volume", 1, "mét khối, khối"],
    ["volume", 1e-3, "lít"],
    ["time", 1, "giờ"],
    ["days", 1, "ngày, ngày công, ngày làm việc"],
    ["count", 1, "số, vụ, số vụ, ca, số ca"],
    ["percent", 1, "phần trăm"],
    ["money", 1, "đồng, vnđ, đ", "VND"],
    ["money", 1e6, "trđ", "VND"],
    ["foreign", 1, "mét vuông, bình, chiếc"],
  ],
  scales: [
    [1e3, "nghìn, ngàn"],
    [1e6, "triệu, tr"],
    [1e9, "tỷ, tỉ"],
  ],
  // biome-ignore format: a quarter a line
  months: [
    "tháng 1, tháng 01, tháng một, tháng giêng", "tháng 2, tháng 02, tháng hai", "tháng 3, tháng 03, tháng ba",
    "tháng 4, tháng 04, tháng tư", "tháng 5, tháng 05", "tháng 6, tháng 06, tháng sáu",
    "tháng 7, tháng 07, tháng bảy", "tháng 8, tháng 08, tháng tám", "tháng 9, tháng 09, tháng chín",
    "tháng 10, tháng mười", "tháng 11, tháng mười một", "tháng 12, tháng mười hai, tháng chạp",
  ],
  placeholders:
    "không có, chưa có, không áp dụng, không có số liệu, chưa có số liệu, không có dữ liệu, chưa thống kê, chưa đo, KAD",
  rewrites: [
    // Replace place names that start like a unit with "Vietnam", so that "Tân Bình" is not read as tonnes ("tấn").
    [/\b(?:Tan|Binh|Dong) (?!Quan\b|Thuong\b|San\b|Viet\b)[A-Z][a-z]+/g, "Vietnam"],
    [/\bpham vi ?(?=[123]|I{1,3}\b)/gi, "scope "],
    [/(?<=scope 3.{0,5})\b(?:danh muc|hang muc|loai|nhom) (?=\d)/gi, "category "],
    [/\bco ?2[ -]?(?:td|tuong duong|quy doi)\b/gi, "CO2e"],
    [/(?<!viet |mien |ha |quang )\bnam (?=(?:19|20)\d\d)/gi, ""],
    [/\/ ?nam\b/gi, " annual "],
    // Read "T3" as month 3 ("tháng 3"), not as the third quarter.
    [/^(?:T|Th|Thg)\.? ?(0?[1-9]|1[0-2])(?=$|[ /.-]+(?:20)?\d\d$)/gi, "thang $1"],
    [/\bquy (?:I|1)\b/gi, "Q1"],
    [/\bquy (?:II|2)\b/gi, "Q2"],
    [/\bquy (?:III|3)\b/gi, "Q3"],
    [/\bquy (?:IV|4)\b/gi, "Q4"],
    [/\b(?:tai|den|vao)(?: ngay| thoi diem)? 31\/12(?![/\d])/gi, " year end "],
    [/\b(?:tai|den|vao) ngay (?=\d)/gi, "at "],
    [/\b(?:duoi|tren) \d\d tuoi\b/gi, " aged "],
    [/\btren (?=\d|m2|tan\b|trieu\b|ty dong|don vi|doanh thu|san pham)/gi, "per "],
    [/\bgio cong\b/gi, "gio lam viec"],
    [/(?<=scope 2.{0,40})\btheo (?:dia diem|khu vuc)\b/gi, "location based"],
    // Remove "số" (number) from names such as "Nhà máy số 2" (plant number 2), so that it is not read as a count.
    [/(?<=[a-z] )so (?=\d\d?\b)/gi, ""],
  ],
};
