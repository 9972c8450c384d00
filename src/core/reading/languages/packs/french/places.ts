import type { Vocabulary } from "../../model/pack.ts";

/** Place names in French, so that a row for a country, region or town is not read as the company total. */
export const FRENCH_PLACES: Vocabulary = [
  ["place", "afrique du sud, algérie, allemagne, angleterre, arabie saoudite, argentine, australie, autriche"],
  ["place", "belgique, brésil, bulgarie, cambodge, cameroun, chili, chine, chypre, colombie, corée, corée du sud"],
  ["place", "croatie, danemark, écosse, égypte, émirats arabes unis, espagne, estonie, états unis, finlande, grèce"],
  ["place", "hongrie, inde, indonésie, irlande, italie, japon, lettonie, liban, lituanie, malaisie, maroc, maurice"],
  ["place", "mexique, norvège, nouvelle zélande, pays bas, pérou, pologne, république tchèque, roumanie, royaume uni"],
  ["place", "russie, serbie, singapour, slovaquie, slovénie, suède, suisse, tchéquie, thaïlande, tunisie, turquie"],
  ["place", "alsace, aquitaine, auvergne, auvergne rhône alpes, bourgogne, bourgogne franche comté, bretagne"],
  ["place", "centre val de loire, corse, grand est, hauts de france, île de france, idf, normandie"],
  ["place", "nouvelle aquitaine, occitanie, paca, pays de la loire, provence, rhône alpes, guadeloupe, guyane"],
  ["place", "martinique, mayotte, la réunion, nouvelle calédonie, wallonie, flandre"],
  ["place", "amiens, angers, annecy, besançon, brest, caen, clermont ferrand, dijon, dunkerque, grenoble, le havre"],
  ["place", "le mans, limoges, metz, montpellier, mulhouse, nancy, nice, nîmes, orléans, poitiers, reims, rennes"],
  ["place", "rouen, saint étienne, toulon, tours, anvers, bruxelles, charleroi, liège, namur, genève, londres"],
];
