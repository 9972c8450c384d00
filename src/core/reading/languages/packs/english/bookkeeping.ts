import type { Vocabulary } from "../../model/pack.ts";

/** The everyday words and abbreviations of a small firm's own sheet. */
export const ENGLISH_BOOKKEEPING: Vocabulary = [
  ["electricity", "electrics, leccy, elect, elec usage, power usage, units of electricity, hydro bill"],
  ["naturalGas", "gas usage, gas meter, ng"],
  ["diesel", "van diesel, truck diesel, fleet diesel, gas oil"],
  ["heat", "heat network, steam purchased"],
  [["water", "discharge"], "sewerage, sewer discharge, trade effluent, foul water"],
  ["waste", "bins, skips, skip waste, dumpster, waste collected, waste hauled"],
  [["waste", "hazardous"], "hazmat, haz waste, hazwaste, special waste"],

  ["employees", "on the books, staff count, emps, ees, no of staff, bodies on site, crew"],
  ["hires", "new people, took on, started, people hired"],
  [
    "leavers",
    "quit / let go, quit or let go, quit and let go, quit or fired, quit / fired, quits and terminations, people who left",
  ],
  ["voluntary", "quit, quits, resigned"],
  ["involuntary", "let go, fired, laid off, sacked"],
  [["injury", "recordable"], "osha recordables, osha cases, riddor reports, riddor reportables"],
  ["injury", "accident book entries, people hurt, got hurt, workplace injuries"],
  ["worked", "on the clock, clocked"],
  ["training", "courses, course, cpd"],
  ["money", "bills, billed, paid, charge, charges, fee, fees, premium, standing charge, vat, amount due"],
  ["revenue", "takings, gross sales, total sales, annual sales"],
  ["debt", "loans, bank loans, loan balance"],
  [
    "topic",
    "utilities, utility usage, misc, stuff, other stuff, bits, tracker, log, workbook, numbers for, info, facts",
  ],
  ["note", "memo, checked, initials"],
  ["detail", "bill no, invoice no, meter no, meter reading, reading, account no, mpan, mprn, docket, ticket"],
  ["month", "mth, mo, mon, billing period, bill period"],
  ["total", "yr total, year total, total for year, total for the year, tot yr, altogether"],
  ["filler", "payroll, asked, asks, wanted, requested, roughly, est, my, got, all in"],
];
