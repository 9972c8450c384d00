/**
 * Countries and business cities, in the spellings of the six languages. A place that is missing here is still a
 * site in a column headed "Site" or "Country"; elsewhere its row is left unread.
 */
export const PLACES = `
  algeria, angola, argentina, argentine, argentinien, australia, australie, australien, austria, autriche, österreich,
  bangladesh, belgium, belgique, belgien, bélgica, belgio, brazil, brasil, brésil, brasilien, brasile, bulgaria,
  cambodia, canada, kanada, chile, chili, china, chine, cina, colombia, croatia, czechia, czech republic, tschechien,
  denmark, dänemark, danemark, dinamarca, egypt, england, estonia, finland, finnland, france, frankreich, francia,
  frança, germany, deutschland, allemagne, alemania, germania, alemanha, ghana, great britain, großbritannien, greece,
  grèce, hong kong, hungary, ungarn, india, inde, indien, indonesia, ireland, irland, irlande, israel, italy, italia,
  italie, italien, japan, japon, giappone, japão, kazakhstan, kenya, korea, latvia, lithuania, luxembourg, luxemburg,
  malaysia, mexico, mexiko, mexique, messico, morocco, maroc, netherlands, niederlande, pays bas, países bajos,
  new zealand, nigeria, norway, norwegen, pakistan, peru, philippines, poland, polen, pologne, polonia, portugal,
  qatar, romania, rumänien, roumanie, russia, saudi arabia, scotland, serbia, singapore, singapur, slovakia, slowakei,
  slovenia, spain, spanien, espagne, españa, spagna, espanha, sri lanka, sweden, schweden, suède, switzerland, schweiz,
  suisse, suiza, svizzera, taiwan, thailand, tunisia, turkey, türkiye, türkei, turquie, ukraine, united kingdom,
  royaume uni, reino unido, regno unito, united states, états unis, estados unidos, stati uniti, vietnam, wales,
  amsterdam, antwerp, atlanta, austin, bangalore, barcelona, beijing, berlin, bilbao, birmingham, bologna, bordeaux,
  boston, bremen, bristol, brussels, california, chennai, chicago, cologne, köln, dallas, delhi, denver, detroit,
  dresden, dubai, dublin, düsseldorf, frankfurt, glasgow, hamburg, hannover, houston, leeds, leipzig, lille, lisbon,
  lisboa, london, lyon, madrid, manchester, marseille, milan, milano, mumbai, munich, münchen, nantes, new york, ohio,
  osaka, paris, porto, prague, pune, rome, roma, rotterdam, são paulo, seattle, seoul, sevilla, shanghai, shenzhen,
  stockholm, stuttgart, sydney, texas, tokyo, toronto, toulouse, turin, torino, valencia, vienna, wien, warsaw,
  zaragoza, zürich`;
