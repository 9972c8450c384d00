import type { Vocabulary } from "../../model/pack.ts";

/** Place names in German, so that a row for a country, region or town is not read as the company total. */
export const GERMAN_PLACES: Vocabulary = [
  ["place", "ägypten, albanien, algerien, argentinien, äthiopien, australien, bangladesch, belgien"],
  ["place", "bosnien und herzegowina, brasilien, bulgarien, dänemark, deutschland, estland, finnland, frankreich"],
  ["place", "griechenland, großbritannien, hongkong, indien, indonesien, irak, irland, island, italien, kambodscha"],
  ["place", "kanada, kasachstan, katar, kenia, kolumbien, kroatien, lettland, litauen, luxemburg, marokko, mexiko"],
  ["place", "neuseeland, niederlande, nordmazedonien, norwegen, österreich, philippinen, polen, rumänien, russland"],
  ["place", "saudi arabien, schottland, schweden, schweiz, serbien, singapur, slowakei, slowenien, spanien, südafrika"],
  ["place", "südkorea, tschechien, tschechische republik, tunesien, türkei, ungarn, vereinigte arabische emirate"],
  ["place", "vereinigte staaten, vereinigtes königreich, zypern"],
  ["place", "baden württemberg, bayern, brandenburg, hessen, mecklenburg vorpommern, niedersachsen"],
  ["place", "nordrhein westfalen, nrw, rheinland pfalz, saarland, sachsen, sachsen anhalt, schleswig holstein"],
  ["place", "thüringen, burgenland, kärnten, niederösterreich, oberösterreich, steiermark, tirol, vorarlberg, aargau"],
  ["place", "thurgau, tessin, wallis, graubünden"],
  ["place", "aachen, augsburg, bielefeld, bochum, braunschweig, chemnitz, darmstadt, duisburg, erfurt, erlangen"],
  ["place", "essen, freiburg, fulda, göttingen, hannover, heidelberg, heilbronn, ingolstadt, jena, karlsruhe, kassel"],
  ["place", "kiel, koblenz, köln, krefeld, leverkusen, lübeck, ludwigshafen, magdeburg, mainz, mannheim, münchen"],
  ["place", "münster, nürnberg, oldenburg, osnabrück, paderborn, potsdam, regensburg, rostock, saarbrücken, ulm"],
  ["place", "wiesbaden, wolfsburg, wuppertal, würzburg, wien, graz, linz, salzburg, innsbruck, klagenfurt, genf"],
  ["place", "luzern, st gallen, winterthur, brüssel, mailand, moskau, peking, prag, warschau"],
];
