import type { Vocabulary } from "../../model/pack.ts";

/** Place names in Spanish, so that a row for a country, region or town is not read as the company total. */
export const SPANISH_PLACES: Vocabulary = [
  ["place", "alemania, arabia saudí, arabia saudita, argelia, bélgica, brasil, corea, corea del sur, croacia"],
  ["place", "dinamarca, eeuu, ee uu, egipto, emiratos árabes unidos, eslovaquia, eslovenia, españa, estados unidos"],
  ["place", "filipinas, finlandia, francia, grecia, holanda, hungría, inglaterra, irlanda, italia, japón, luxemburgo"],
  ["place", "malasia, marruecos, noruega, nueva zelanda, países bajos, polonia, reino unido, república checa"],
  ["place", "república dominicana, rumanía, rusia, singapur, sudáfrica, suecia, suiza, tailandia, túnez, turquía"],
  ["place", "ucrania"],
  ["place", "andalucía, aragón, asturias, baleares, canarias, cantabria, castilla la mancha, castilla y león"],
  ["place", "cataluña, catalunya, comunidad valenciana, euskadi, extremadura, galicia, la rioja, murcia, navarra"],
  ["place", "país vasco, bizkaia, vizcaya, gipuzkoa, álava, jalisco, nuevo león, antioquia"],
  ["place", "a coruña, albacete, alicante, almería, badajoz, burgos, cádiz, castellón, córdoba, gijón, girona"],
  ["place", "granada, huelva, las palmas, león, lleida, logroño, málaga, oviedo, palma, pamplona, salamanca"],
  ["place", "san sebastián, santander, sevilla, tarragona, tenerife, toledo, valladolid, vigo, vitoria, zaragoza"],
  ["place", "ciudad de méxico, cdmx, puebla, querétaro, tijuana, cali, barranquilla, rosario, mendoza, antofagasta"],
  ["place", "valparaíso, arequipa, guayaquil, lisboa, londres"],
];
