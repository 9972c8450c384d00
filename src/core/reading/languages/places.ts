/**
 * Places by their English names, which tables in any language use. Each pack adds its own spellings. A name that is
 * also an ordinary English word, such as Reading or Jersey, is left out, except for China and Turkey. A place that is
 * missing here is still a site in a column headed "Site" or "Country"; elsewhere its row is left unread.
 */
const COUNTRIES = `
  afghanistan, albania, algeria, andorra, angola, antigua and barbuda, argentina, armenia, australia, austria,
  azerbaijan, bahamas, bahrain, bangladesh, barbados, belarus, belgium, belize, benin, bermuda, bhutan, bolivia, bosnia,
  bosnia and herzegovina, botswana, brazil, brunei, bulgaria, burkina faso, burundi, cabo verde, cambodia, cameroon,
  canada, cape verde, cayman islands, central african republic, chile, china, colombia, comoros, congo, costa rica,
  côte d'ivoire, croatia, cuba, cyprus, czech republic, czechia, democratic republic of the congo, denmark, djibouti,
  dominica, dominican republic, drc, east timor, ecuador, egypt, el salvador, england, equatorial guinea, eritrea,
  estonia, eswatini, ethiopia, fiji, finland, france, gabon, gambia, georgia, germany, ghana, gibraltar, great britain,
  greece, greenland, grenada, guatemala, guinea bissau, guyana, haiti, honduras, hong kong, hungary, iceland, india,
  indonesia, iran, iraq, ireland, isle of man, israel, italy, ivory coast, jamaica, japan, jordan, kazakhstan, kenya,
  kiribati, korea, kosovo, kuwait, kyrgyzstan, laos, latvia, lebanon, lesotho, liberia, libya, liechtenstein, lithuania,
  luxembourg, macao, macau, madagascar, mainland china, malawi, malaysia, maldives, mali, malta, marshall islands,
  mauritania, mauritius, mexico, micronesia, moldova, monaco, mongolia, montenegro, morocco, mozambique, myanmar,
  namibia, nauru, nepal, netherlands, new caledonia, new zealand, nicaragua, niger, nigeria, north korea,
  north macedonia, northern ireland, norway, oman, pakistan, palau, palestine, panama, papua new guinea, paraguay, peru,
  philippines, poland, portugal, puerto rico, qatar, republic of chad, republic of guinea, republic of ireland,
  republic of korea, romania, russia, russian federation, rwanda, saint kitts and nevis, saint lucia,
  saint vincent and the grenadines, samoa, san marino, são tomé and príncipe, saudi arabia, scotland, senegal, serbia,
  seychelles, sierra leone, singapore, slovak republic, slovakia, slovenia, solomon islands, somalia, south africa,
  south korea, south sudan, spain, sri lanka, sudan, suriname, sweden, switzerland, syria, taiwan, tajikistan, tanzania,
  thailand, timor leste, togo, tonga, trinidad and tobago, tunisia, turkey, türkiye, turkmenistan, tuvalu, uganda,
  ukraine, united arab emirates, united kingdom, united states, united states of america, uruguay, uzbekistan, vanuatu,
  vatican city, venezuela, viet nam, vietnam, wales, yemen, zambia, zimbabwe`;

/** The states and provinces of the USA, Canada, Australia, India and China, in this order. */
const STATES = `
  alabama, alaska, arizona, arkansas, california, colorado, connecticut, delaware, district of columbia, florida, hawaii,
  idaho, illinois, indiana, iowa, kansas, kentucky, louisiana, maine, maryland, massachusetts, michigan, minnesota,
  mississippi, missouri, montana, nebraska, nevada, new hampshire, new jersey, new mexico, new york, north carolina,
  north dakota, ohio, oklahoma, oregon, pennsylvania, rhode island, south carolina, south dakota, tennessee, texas, utah,
  vermont, virginia, washington, west virginia, wisconsin, wyoming,
  alberta, british columbia, manitoba, new brunswick, newfoundland, newfoundland and labrador, northwest territories,
  nova scotia, nunavut, ontario, prince edward island, quebec, saskatchewan, yukon,
  australian capital territory, new south wales, northern territory, queensland, south australia, tasmania, victoria,
  western australia, nsw, qld, tas, vic,
  andhra pradesh, arunachal pradesh, assam, bihar, chhattisgarh, goa, gujarat, haryana, himachal pradesh,
  jammu and kashmir, jharkhand, karnataka, kerala, ladakh, madhya pradesh, maharashtra, manipur, meghalaya, mizoram,
  nagaland, odisha, puducherry, punjab, rajasthan, sikkim, tamil nadu, telangana, tripura, uttar pradesh, uttarakhand,
  west bengal,
  anhui, fujian, gansu, guangdong, guangxi, guizhou, hainan, hebei, heilongjiang, henan, hubei, hunan, inner mongolia,
  jiangsu, jiangxi, jilin, liaoning, ningxia, qinghai, shaanxi, shandong, shanxi, sichuan, tibet, xinjiang, yunnan,
  zhejiang`;

const CITIES = `
  aberdeen, abidjan, abu dhabi, accra, addis ababa, adelaide, ahmedabad, algiers, almaty, amman, amsterdam, ankara,
  antwerp, athens, atlanta, auckland, austin, baku, baltimore, bangalore, bangkok, barcelona, basel, beijing, beirut,
  belfast, belgrade, belo horizonte, bengaluru, berlin, bern, bilbao, birmingham, bogotá, bologna, bonn, bordeaux,
  boston, brasília, bratislava, bremen, brisbane, bristol, brno, brussels, bucharest, budapest, buenos aires, busan,
  cairo, calgary, cambridge, canberra, cape town, caracas, cardiff, casablanca, chandigarh, charlotte, chengdu, chennai,
  chicago, chongqing, christchurch, cincinnati, cleveland, cologne, colombo, columbus, copenhagen, coventry, curitiba,
  dakar, dalian, dallas, dar es salaam, darwin, delhi, denver, detroit, dhaka, doha, dongguan, dortmund, dresden, dubai,
  dublin, durban, düsseldorf, edinburgh, edmonton, eindhoven, florence, frankfurt, gdansk, geneva, genoa, ghent, glasgow,
  gothenburg, guadalajara, guangzhou, gurgaon, gurugram, hamburg, hangzhou, hanoi, hanover, helsinki, ho chi minh city,
  hobart, houston, hsinchu, hyderabad, incheon, indianapolis, istanbul, izmir, jaipur, jakarta, jeddah, johannesburg,
  kaohsiung, karachi, kiev, kobe, kolkata, krakow, kuala lumpur, kyiv, lagos, lahore, las vegas, lausanne,
  leeds, leicester, leipzig, lille, lima, lisbon, liverpool, ljubljana, london, los angeles, luanda, lyon, madrid, malmö,
  manchester, manila, marseille, medellín, melbourne, memphis, mexico city, miami, milan, milwaukee, minneapolis,
  monterrey, montevideo, montreal, moscow, mumbai, munich, muscat, nagoya, nairobi, nanjing, nantes, naples, nashville,
  new delhi, new orleans, newcastle, ningbo, noida, nottingham, nuremberg, orlando, osaka, oslo, ottawa, oxford, paris,
  penang, perth, philadelphia, phnom penh, pittsburgh, portland, porto, porto alegre, poznan, prague, pretoria, pune,
  qingdao, quito, riga, rio de janeiro, riyadh, rome, rotterdam, salt lake city, san antonio, san diego, san francisco,
  san jose, santiago, são paulo, seattle, seoul, seville, shanghai, sheffield, shenyang, shenzhen, sofia, southampton,
  st louis, st petersburg, stockholm, strasbourg, stuttgart, surabaya, suzhou, sydney, taichung, taipei, tallinn, tampa,
  tel aviv, the hague, tianjin, tokyo, toronto, toulouse, tunis, turin, utrecht, valencia, vancouver, vienna, vilnius,
  warsaw, wellington, winnipeg, wroclaw, wuhan, wuxi, xiamen, yokohama, zagreb, zürich`;

export const PLACES = [COUNTRIES, STATES, CITIES].join(",");
