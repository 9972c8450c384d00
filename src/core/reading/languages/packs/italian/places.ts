import type { Vocabulary } from "../../model/pack.ts";

/** Place names in Italian, so that a row for a country, region or town is not read as the company total. */
export const ITALIAN_PLACES: Vocabulary = [
  ["place", "arabia saudita, belgio, brasile, cina, cile, corea, corea del sud, croazia, danimarca, egitto"],
  ["place", "emirati arabi uniti, finlandia, francia, germania, giappone, gran bretagna, grecia, inghilterra, irlanda"],
  ["place", "italia, lussemburgo, malesia, marocco, messico, norvegia, nuova zelanda, olanda, paesi bassi, polonia"],
  ["place", "portogallo, regno unito, repubblica ceca, slovacchia, spagna, stati uniti, sudafrica, svezia, svizzera"],
  ["place", "thailandia, turchia, ucraina, ungheria"],
  ["place", "abruzzo, basilicata, calabria, campania, emilia romagna, friuli venezia giulia, lazio, liguria"],
  ["place", "lombardia, marche, molise, piemonte, puglia, sardegna, sicilia, toscana, trentino, trentino alto adige"],
  ["place", "umbria, valle d'aosta, veneto, ticino"],
  ["place", "ancona, bari, bergamo, bolzano, brescia, cagliari, catania, cuneo, ferrara, firenze, genova, livorno"],
  ["place", "lucca, mantova, milano, modena, monza, napoli, novara, padova, palermo, parma, perugia, pescara"],
  ["place", "piacenza, pisa, prato, ravenna, reggio emilia, rimini, roma, salerno, taranto, torino, trento, treviso"],
  ["place", "trieste, udine, varese, venezia, verona, vicenza, lugano, londra, parigi"],
];
