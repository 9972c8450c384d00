import { cellName, onSheet } from "../../spreadsheet/cells.ts";
import type { Confirmations } from "../confirmations.ts";
import type { Meaning } from "../labels/claims.ts";
import type { Description } from "../labels/describe.ts";
import type { Period } from "../labels/periods.ts";
import { asUnit, blankPhrase, has, hasSubject, type Phrase, parsePhrase } from "../labels/phrase.ts";
import type { Lexicon } from "../languages/lexicon.ts";
import { EVENT_TAGS, type Tag } from "../languages/tags.ts";
import type { Placement } from "../regions/outline.ts";
import type { Line, Source } from "../types.ts";
import { type Answer, answerBook, ignoredCells } from "./answers.ts";
import { type Conventions, Evidence } from "./conventions.ts";
import { Mentions } from "./mentions.ts";
import { Buckets, type Series } from "./series.ts";

interface Opening
  extends Pick<Series, "line" | "rowLine" | "columnLine" | "column" | "table" | "isItemised" | "basis"> {
  label: string;
  sample: Source;
  meaning: Meaning;
  answer: Answer;
  header: Phrase;
  words: Phrase[];
  placement: Placement;
}

/** Bounds on work and memory, far above what any one organisation's figures need. */
const MOST = { phrases: 30_000, cachedPhrases: 3_000, meanings: 15_000, series: 40_000, tables: 2_000, lines: 3_000 };
const VAGUE_WATER: Tag[] = ["water", "use", "total", "amount", "annual", "group", "fresh", "purchased"];

/** Everything that one pass over a file gathers. */
export class Tally {
  readonly lexicon: Lexicon;
  readonly series: Series[] = [];
  readonly lines = new Map<string, Line>();
  readonly mentions = new Mentions();
  readonly evidence: Evidence;
  readonly buckets: Buckets;
  readonly answerFor: (lines: string[]) => Answer;
  readonly ignoredCells: Set<string>;
  /** The first cell of each name in a column headed "Company". */
  readonly companies = new Map<string, string>();
  readonly statedYears = new Set<number>();
  /** Lines that say "water" but not whether it was withdrawn, discharged or consumed. */
  readonly vagueWater = new Set<string>();
  /** "3 energy": table 3 has fuel in litres, say, so a sum of its energy rows would be short. */
  readonly unconvertible = new Set<string>();
  /** The first table that lists factors or statistics instead of an organisation's figures. */
  reference: { reason: string; cell: string } | null = null;
  usesUsUnits = false;
  tables = 0;
  private readonly spent = { phrases: 0, meanings: 0, series: 0 };
  private isSpent = false;
  private readonly names = new Set<string>();
  private readonly phrases = new Map<string, Phrase>();

  constructor(conventions: Conventions, confirmations: Confirmations, lexicon: Lexicon) {
    this.lexicon = lexicon;
    this.evidence = new Evidence(conventions);
    this.evidence.english = lexicon.pack.decimal === "." ? 1 : -1;
    this.buckets = new Buckets(this.evidence);
    this.ignoredCells = ignoredCells(confirmations);
    this.answerFor = answerBook(confirmations, this.unitPhrase);
  }

  /** The file has more different labels than are read, so no sum can be trusted. */
  get isOverflowing(): boolean {
    return this.isSpent || this.buckets.isOverflowing;
  }

  readonly parse = (text: string): Phrase => {
    const known = this.phrases.get(text);
    if (known) return known;
    this.isSpent ||= ++this.spent.phrases > MOST.phrases;
    if (this.isSpent) return { ...blankPhrase(text.slice(0, 80)), unknown: ["…"] };
    if (this.phrases.size >= MOST.cachedPhrases) this.phrases.clear();
    const phrase = parsePhrase(text, this.lexicon);
    // Once "Acme Group" has been seen, "Acme" narrows no label.
    for (const name of phrase.names) if (this.names.size < 20) this.names.add(name);
    phrase.unknown = phrase.unknown.filter((word) => !this.names.has(word));
    this.phrases.set(text, phrase);
    return phrase;
  };

  readonly unitPhrase = (text: string): Phrase =>
    asUnit(
      this.parse(
        /^\s*(n[oº°]?\.?|incidents|events|individuals|pure|each|integer|units?|unités?|unidades)\s*$/i.test(text)
          ? "number"
          : text,
      ),
    );

  mayInterpret(): boolean {
    this.isSpent ||= ++this.spent.meanings > MOST.meanings || this.tables > MOST.tables;
    return !this.isOverflowing;
  }

  noteCompany(name: string, sheet: string | null, row: number, column: number): void {
    if (this.companies.size >= 20 || this.companies.has(name) || name.trim() === "") return;
    this.companies.set(name, onSheet(sheet, cellName(row, column)));
  }

  open(opening: Opening): Series {
    const { label, sample, meaning, answer, header, words, placement, ...where } = opening;
    const own = [header, ...words].flatMap(({ period }) => period ?? []);
    const around = placement.contexts.flatMap(({ phrase }) =>
      has(phrase.tags, "baseline", "target") ? [] : (phrase.period ?? []),
    );
    // "Emissions in 2019" under the column of 2024 is a comparison, whichever year's figure it holds.
    const isTwoYears = new Set(own.flatMap(({ year }) => year ?? [])).size > 1 && !answer.metric;
    const series: Series = {
      ...where,
      sheet: sample.sheet,
      words: words.map(({ text }) => text).join(", "),
      closes: placement.closes,
      division: divisionOf(placement),
      isPercentTyped: sample.text.includes("%"),
      isUnitConfirmed: answer.unit !== undefined,
      period: periodOf(own, where.isItemised ? [] : around),
      fallbackYear: yearOf(around),
      confirmedYear: answer.period ? Number(answer.period) : null,
      claims: answer.ignore || isTwoYears ? [] : meaning.claims,
      buckets: new Map(),
    };
    this.isSpent ||= ++this.spent.series > MOST.series;
    if (series.claims.length > 0) this.series.push(series);
    if (!answer.ignore) this.mentions.noteFigure(meaning, [header, ...words], onSheet(sample.sheet, sample.cell));
    if (!answer.ignore && !answer.metric) this.noteOddities(meaning.description, series);
    this.noteLine(opening, series);
    return series;
  }

  private noteOddities(
    { family, tags, unknown, measure, per }: Description,
    { line, table, column, claims }: Series,
  ): void {
    const isBulk = measure?.dimension === "volume" || measure?.dimension === "mass";
    this.usesUsUnits ||= measure?.trait === "us";
    if (isBulk && has(tags, "fuel", "heat") && family !== "ghg" && family !== "waste")
      this.unconvertible.add(`${table} energy`);
    // A total is often net of the energy that was sold on.
    if (measure?.dimension === "energy" && tags.has("sold")) this.unconvertible.add(`${table} energy`);
    if (family === "waste" && measure?.dimension === "volume") this.unconvertible.add(`${table} waste`);
    const isHeadcount = family === "people" && !per && (measure?.dimension ?? "count") === "count";
    if (
      isHeadcount &&
      claims.length === 0 &&
      tags.has("employees") &&
      has(tags, "women", "men") &&
      !has(tags, "total", "board", ...EVENT_TAGS)
    )
      this.unconvertible.add(`${table} employees ${column}`);
    const isWaterVolume = family === "water" && !per && (measure?.dimension ?? "volume") === "volume";
    if (isWaterVolume && unknown.length === 0 && [...tags].every((tag) => VAGUE_WATER.includes(tag)))
      this.vagueWater.add(line);
  }

  /** A line is shown with its first figure, or with its first that means something. */
  private noteLine({ label, sample, meaning, answer, placement }: Opening, { line: id, claims }: Series): void {
    const earlier = this.lines.get(id);
    if (claims.length > 0 ? earlier?.metric : earlier || this.lines.size >= MOST.lines) return;
    const metric = answer.metric ?? claims.find(({ role }) => role !== "part")?.metric ?? null;
    if (earlier && !metric) return;
    const context = placement.contexts.find(
      ({ kind, phrase }) =>
        phrase.text !== "" && (kind === "parent" || kind === "section" || (kind === "corner" && phrase.measure)),
    );
    const isIgnored = this.answerFor([id]).ignore;
    this.lines.set(id, {
      id,
      label: label.slice(0, 200),
      context: context?.phrase.text.slice(0, 120) ?? null,
      sample: { ...sample, text: sample.text.slice(0, 80) },
      status: isIgnored ? "ignored" : "unread",
      metric,
      unit: meaning.unit,
      needs: metric || isIgnored ? [] : ["metric"],
    });
  }
}

function divisionOf({ contexts }: Placement): Series["division"] {
  const heading = contexts.find(({ kind }) => kind === "section")?.phrase;
  if (
    !heading ||
    hasSubject(heading) ||
    heading.period ||
    has(heading.tags, "breakdown", "topic", "label", "total", "group")
  )
    return null;
  return { name: heading.text, isUnknown: heading.unknown.length > 0 };
}

const yearOf = (periods: Period[]): number | null => periods.find(({ year }) => year)?.year ?? null;

/** A full date over a column is the day on which that year's figures were struck, and not a month. */
function periodOf(own: Period[], around: Period[]): Period | null {
  const months = (own.length > 0 ? own : around).find(({ month, day }) => month > 0 && day === 0);
  if (months) return { ...months, year: months.year ?? yearOf(own) };
  return own.length > 0 ? { year: yearOf(own), month: 0, span: 12, day: 0 } : null;
}
