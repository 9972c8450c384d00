/** After "by" or "per", these announce a breakdown: "Waste by treatment". Written without accents. */
export const AXIS_WORDS: ReadonlySet<string> = new Set(
  `carrier sector region country continent geography function treatment route method hazardousness contract division
  fuel composition source type category destination scope nationality grade
  trager sektor land landern regionen funktion entsorgungsweg entsorgungsart
  secteur pays filiere traitement vecteur contrat fonction zone
  pais paises tratamiento contrato destino funcion tratamento setor regiao
  paese settore vettore trattamento destinazione contratto qualifica regione`.split(/\s+/),
);
