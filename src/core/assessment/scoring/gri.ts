interface Disclosure {
  code: string;
  /** Written in our own words, because we may not redistribute GRI's text. */
  title: string;
  quantitative: boolean;
  successor?: string;
}

export interface Standard {
  code: string;
  title: string;
  edition: number;
  disclosures: Disclosure[];
}

/**
 * The edition of GRI 102 Climate Change and GRI 103 Energy, which apply from 2027. In the 2016 edition, those numbers
 * meant other standards.
 */
export const SUCCESSOR_EDITION = 2025;

const figure = (code: string, title: string, successor?: string): Disclosure => ({
  code,
  title,
  quantitative: true,
  successor,
});
const prose = (code: string, title: string, successor?: string): Disclosure => ({
  code,
  title,
  quantitative: false,
  successor,
});

export const STANDARDS: readonly Standard[] = [
  {
    code: "302",
    title: "Energy",
    edition: 2016,
    disclosures: [
      figure("302-1", "Energy used inside the organisation", "103-2"),
      figure("302-2", "Energy used in the value chain", "103-3"),
      figure("302-3", "Energy per unit of output", "103-4"),
      figure("302-4", "Energy saved", "103-5"),
      prose("302-5", "Energy saved by its products", "103-5"),
    ],
  },
  {
    code: "303",
    title: "Water",
    edition: 2018,
    disclosures: [
      prose("303-1", "How it affects shared water"),
      prose("303-2", "How it manages what it discharges"),
      figure("303-3", "Water withdrawn"),
      figure("303-4", "Water discharged"),
      figure("303-5", "Water consumed"),
    ],
  },
  {
    code: "305",
    title: "Emissions",
    edition: 2016,
    disclosures: [
      figure("305-1", "Scope 1 emissions", "102-5"),
      figure("305-2", "Scope 2 emissions", "102-6"),
      figure("305-3", "Scope 3 emissions", "102-7"),
      figure("305-4", "Emissions per unit of output", "102-8"),
      figure("305-5", "Emissions cut", "102-4"),
      figure("305-6", "Substances that deplete ozone"),
      figure("305-7", "NOx, SOx and other air pollutants"),
    ],
  },
  {
    code: "306",
    title: "Waste",
    edition: 2020,
    disclosures: [
      prose("306-1", "Where its waste arises"),
      prose("306-2", "How it manages its waste"),
      figure("306-3", "Waste produced"),
      figure("306-4", "Waste reused, recycled or recovered"),
      figure("306-5", "Waste landfilled or burnt"),
    ],
  },
  {
    code: "401",
    title: "Employment",
    edition: 2016,
    disclosures: [
      figure("401-1", "Hires and leavers"),
      prose("401-2", "Benefits for full-time staff"),
      figure("401-3", "Leave taken by parents"),
    ],
  },
  {
    code: "403",
    title: "Safety",
    edition: 2018,
    disclosures: [
      prose("403-1", "Its safety management system"),
      prose("403-2", "How it finds hazards and looks into incidents"),
      prose("403-3", "Health services at work"),
      prose("403-4", "Workers' say in safety"),
      prose("403-5", "Safety training"),
      prose("403-6", "Support for workers' health"),
      prose("403-7", "Safety at its business partners"),
      figure("403-8", "Workers under a safety system"),
      figure("403-9", "Injuries and deaths at work"),
      figure("403-10", "Illness caused by work"),
    ],
  },
  {
    code: "404",
    title: "Training",
    edition: 2016,
    disclosures: [
      figure("404-1", "Training hours per employee"),
      prose("404-2", "Programmes that build skills"),
      figure("404-3", "Staff with regular reviews"),
    ],
  },
  {
    code: "405",
    title: "Diversity",
    edition: 2016,
    disclosures: [figure("405-1", "Make-up of the board and workforce"), figure("405-2", "Women's pay against men's")],
  },
];
