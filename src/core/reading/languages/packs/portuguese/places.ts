import type { Vocabulary } from "../../model/pack.ts";

/** Place names in Portuguese, so that a row for a country, region or town is not read as the company total. */
export const PORTUGUESE_PLACES: Vocabulary = [
  ["place", "áfrica do sul, alemanha, bélgica, brasil, cabo verde, coreia do sul, dinamarca, egito, equador, espanha"],
  ["place", "estados unidos, eua, finlândia, frança, grécia, holanda, hungria, inglaterra, irlanda, itália, japão"],
  ["place", "luxemburgo, marrocos, moçambique, noruega, países baixos, paraguai, polônia, reino unido"],
  ["place", "república checa, romênia, singapura, suécia, suíça, tailândia, turquia, uruguai"],
  ["place", "alagoas, amapá, amazonas, bahia, ceará, distrito federal, espírito santo, goiás, maranhão, mato grosso"],
  ["place", "mato grosso do sul, minas gerais, paraíba, paraná, pernambuco, piauí, rio grande do norte"],
  ["place", "rio grande do sul, rondônia, roraima, santa catarina, sergipe, tocantins, sp, rj, açores, alentejo"],
  ["place", "algarve"],
  ["place", "belém, campinas, florianópolis, fortaleza, goiânia, guarulhos, joinville, jundiaí, manaus, recife"],
  ["place", "salvador, santos, sorocaba, vitória, aveiro, braga, coimbra, évora, faro, funchal, guimarães, leiria"],
  ["place", "lisboa, maia, setúbal, sines, viseu, londres"],
];
