"""Finnish: news, law, science, fiction, web text, and faults that splitters have had."""

import pytest
from support import assert_sentences, assert_tokens

from ambitok import load

NEWS = [
    "Hallitus kokoontuu 14. maaliskuuta. | Asialistalla on mm. Viron tunneli.",
    "Vaalit pidetään 2.4. | Ennakkoäänestys alkaa jo maaliskuussa.",
    "Vaalit pidetään 2.4.2023. | Ehdokkaita on 2 424.",
    "Näyttely avautuu 12.5. Turun linnassa. | Se on auki syksyyn.",
    "Näyttely avautuu 12.5. Turussa, ja se on auki syksyyn.",
    "Näyttely avautuu 12.5. Helsingin Kaapelitehtaalla.",
    "Näyttely avautuu 12.5. | Turun linna on silloin auki iltaan asti.",
    "Näyttely avautuu 12.5. | Museon mukaan liput on myyty.",
    "Näyttely avautuu 12.5. | Museon johtaja, Anna Aho, pitää puheen.",
    "Näyttely avautuu 12.5. | Vapaa pääsy.",
    "Sunnuntaina 12.5. Turussa vietetään äitienpäivää.",
    "Festivaali on 5.–7.7. ja jatkot 8.7. klo 22.30. | Liput maksavat 25 €.",
    "Tie on suljettu 3. - 5. kesäkuuta. | Kiertotie on merkitty.",
    "Tie on suljettu 3.6. - 5.6. välisenä aikana.",
    "Tilaisuus on ti 5.3. klo 18. | Tervetuloa!",
    "Tilaisuus on ti. 5.3. klo. 18 alkaen.",
    "Niskanen oli 4. ja Hakola 17. | Kisan voitti norjalainen.",
    "Niskanen hiihti sijalle 4. | Norjan Berg voitti.",
    "Niskanen oli eilen 4. | Norjan Berg voitti.",
    "Maali syntyi 89. minuutilla. | Ottelu päättyi 2–1. | 3 000 katsojaa juhli.",
    "Ottelu päättyi 2–1. | HJK:n maalit teki Aho.",
    "Niskanen oli kisan 4. | Maaliskuussa hän voitti.",
    "Sopimukseen liittyivät muutkin maat. | Suomi jäi pois.",
    "Palkkaan kuuluvat lisät. | Työnantaja maksaa ne.",
    "Ensi-ilta on 12.5. Turussa klo 18. | Liput maksavat 20 euroa.",
    "Näyttely avautuu 12.5. | Museon johtaja, joka on uusi, pitää puheen.",
    "Kirjan kirjoitti F. E. Sillanpää, ja sen kuvitti A. Niina Aho.",
    "Uutisen julkaisi viestipalvelu X. | Yhtiö ei kommentoi.",
    "Poliisi sai ilmoituksen kello 3.15. | Oulussa oli hiljaista.",
    "Haku päättyy 31.3. | Lisätietoja: www.example.fi.",
    "Hän on Yhdysvaltain 44. presidentti.",
    "Kaupungissa järjestetään 35. Tampereen teatterikesä.",
    "Ministeri Anna Aho (kok.) vastusti. | Ville Laine (sd.) kannatti.",
    "Asiaa esitteli Anna Aho (kesk.) Oulusta.",
    "Aloitteen teki Anna Aho (vas.). | Se hylättiin.",
    "Kuvassa Anna Aho (vas.) Ville Laineen kanssa.",
    "Liikevaihto oli 4,5 milj. euroa eli 3 % enemmän. | Tulos oli 0,2 mrd. | Se yllätti.",
    "Kasvua oli 3,5 %. | 40 yritystä lopetti.",
    "Kaupan teki Rakennus Aho Oy. | Hintaa ei kerrota.",
    "Apple Inc. kertoi tuloksensa. | Osake nousi.",
    "Presidentti J. K. Paasikivi ja J.V. Snellman olivat pankkimiehiä.",
    "Puheen piti George W. Bush. | Yleisö taputti.",
    "Joukkue voitti St. Louisin. | Se nousi kärkeen.",
    "Lisätietoja: toim.joht. Anna Aho, puh. 040 123 4567. | Kuvia saa pyynnöstä.",
    "Kirkko kuuluu Suomen ev.-lut. kirkolle.",
    "Kyse on ns. Lex Nokiasta eli urkintalaista.",
    "Juhlaan tuli n. 300 vierasta, esim. Ruotsista ja Virosta.",
    "Torilla myytiin marjoja, sieniä yms. | Kauppa kävi hyvin.",
    "Torilla myytiin marjoja ym. tuotteita.",
    "Hän muutti Yhdysvaltoihin v. 1952. | Perhe seurasi perässä.",
    "Poika on 5 v. | Tytär on vanhempi.",
    "Voittoaika oli 9,58 s. | Se on ennätys.",
    "Maata hallitsi Kaarle XII. | Sota kesti pitkään.",
    "Maata hallitsi Aleksanteri I. | Suomi sai autonomian.",
    "Kirjan kirjoitti Pietari K. Kivinen.",
    "Palkinnon sai Henrik V. Laine.",
    "Bändin laulaja on Mark. | Rumpali on Ed. | Basisti vaihtuu usein.",
]

LAW_AND_SCIENCE = [
    "Lain 5 §:n 2 mom. mukaan lupa tarvitaan. | Ks. myös 7 §.",
    "Asiasta säädetään 12 §:ssä. | 13 § kumotaan.",
    "Sovelletaan direktiiviä 2006/123/EY. | 2. Jäsenvaltiot ilmoittavat siitä.",
    "Tämä laki tulee voimaan 1 päivänä tammikuuta 2020. | Sillä kumotaan vanha laki.",
    "Asetus (EY) N:o 1049/2001 on voimassa (EYVL L 145, 31.5.2001, s. 43).",
    "Aho ym. (2019) saivat saman tuloksen. | Laine et al. [12] eivät.",
    "Tulos on vakaa (ks. Aho 2019, s. 12–14; vrt. Laine 2020). | Syytä ei tiedetä.",
    "Menetelmä kuvataan luvussa 2.3. | Tulokset ovat luvussa 4. | Lopuksi pohditaan niitä.",
    "Näytteestä löytyi E. coli -bakteeria. | Pitoisuus oli 0,5 mg/l. | Raja ylittyi.",
    "Anna Aho (o.s. Laine, s. 3. toukokuuta 1901 Pori – k. 1980) oli kirjailija.",
    "Tallinna (vir. Tallinn, saks. Reval, ruots. Reval) on Viron pääkaupunki.",
    "Kaupunki perustettiin 753 eaa. | Se kasvoi nopeasti.",
    "Kaupunki perustettiin n. 300 jKr. ja tuhottiin pian.",
    "Teoksen on suom. Anna Aho. | Kirjassa on 320 s. | Kuvia ei ole.",
    "Vertaus on kohdassa Matt. 13:3 ja 1. Kor. 13:1. | Se tunnetaan hyvin.",
    "Kertomus on 1. Mooseksen kirjassa.",
    "Hän tutkii D-vitamiinia ja hepatiitti B:tä. | Tulokset julkaistaan pian.",
    "Laji on harvinainen. | (Ks. Aho 2019, s. 12–14.) | Kanta on silti vakaa.",
    "a. Ensimmäinen ehto täyttyy. | b. Toinen ei.",
    "2.1. Tutkimuksen tausta",
]

SPEECH = [
    "– Tuletko mukaan? kysyi Liisa. | – En ehdi, Matti vastasi.",
    "– Tuletko mukaan? Liisa kysyi. | – En!",
    "– Tämä on uskomatonta! Aho iloitsee. | Hän aikoo juhlia.",
    "– Tuletko mukaan? | Matti ei vastannut.",
    "– Mitä teet? | Matti kertoi jo kaiken, Liisa sanoi.",
    "– Kuka siellä? Liisa kysyi, mutta kukaan ei vastannut.",
    "– Kuka siellä? Liisa ähkäisi.",
    "”Seis!” hän huusi. | Auto pysähtyi.",
    "”Seis!” | Auto pysähtyi.",
    "”Tuletko?”, Liisa kysyi.",
    "”Olemme tyytyväisiä”, Aho sanoo. | ”Työ jatkuu.” | Laine on samaa mieltä.",
    "»Mene pois.» | Ovi sulkeutui. | »Miksi?» hän kysyi.",
    "Hän sanoi: ”Sataa. | Jään kotiin.” | Me lähdimme.",
    "Elokuva ”Mitä nyt?” sai palkinnon.",
    "Yhtiö Yahoo! on myyty.",
    "No... ehkä... huomenna.",
    "Odotimme pitkään… | Kukaan ei tullut.",
]

WEB = [
    "kävin kaupassa. | ostin maitoa. | sit menin kotiin.",
    "Asuin ennen Oulussa. | nyt asun Porissa.",
    "Hän on töissä YK:ssa. | minä en.",
    "Oli kiva päivä :) | Huomenna uudestaan!",
    "Oli kiva päivä. :D | Huomenna uudestaan!",
    "Kyltissä oli 👩🏾‍👩🏾‍👦🏾 oven päällä. | Menimme sisään.",
    "Lippuja myy example.fi ja kauppa.example.com koko vuoden. | Katso www.example.fi/liput.",
    "Lue [ohje](https://example.fi/a.html). | Tiedosto on /etc/ohje.txt. | Avaa se.",
    "Olipa päivä! xD | Huomenna uudestaan.",
    "Tuletko? | No. | En tiedä.",
    "Ei. | en tule.",
    "Mainoksessa luki just do it. | Se tehosi.",
    "1) Huuhtele linssit. | 2) Keitä ne.",
    "1. Huuhtele linssit. | 2. Keitä ne. | 3. Tarjoile.",
    "Lisää 2 dl. maitoa ja 1 tl. suolaa. | Paista 20 min. | Anna jäähtyä.",
    "Puutarha istutettiin\nkauan ennen tietä. | Harva puu\nkantaa hedelmää.",
    "Liikenne väheni -- kuten joka talvi. | Rahti pysyi ennallaan.",
    'Avaa toinen välilehti. | "Luonnokset" näkyvät siellä.',
    "Näytössä luki ...[305 718 264 930] ja sitten se pimeni.",
    "Näimme mm.: poroja, riekkoja ja jäniksiä.",
    "Traktorit on tehty U.S.A:ssa. | Ne tulivat laivalla.",
    "Traktorien alkuperämaa on U.S.A. | Ne tulivat laivalla.",
    "Laiturit nro 4 ja No. 7 on suljettu. | Käytä siltaa.",
    "Hän ei tiedä. | Se on hänen. | Kakku on tuo. | Ota ja jaa. | Kiitos.",
    "Ka\u0308vimme mo\u0308killa\u0308. | siella\u0308 satoi.",
]

TOKENS = [
    ("Suomi liittyi EU:hun.", "Suomi liittyi EU:hun ."),
    ("EU:N JA YK:N LIPUT", "EU:N JA YK:N LIPUT"),
    ("5 %:n nousu 3 §:ssä, 10 000:lla", "5 %:n nousu 3 §:ssä , 10_000:lla"),
    ("Hän tuli 3:nneksi, SDP:läinen 2:ksi.", "Hän tuli 3:nneksi , SDP:läinen 2:ksi ."),
    ("H&M:n, Yle.fi:ssä ja Inc.:n", "H&M:n , Yle.fi:ssä ja Inc.:n"),
    ("USA:han, tv:stäkin, CD:itä, EU:ssa", "USA:han , tv:stäkin , CD:itä , EU:ssa"),
    ("Hän sanoi:tule tänne", "Hän sanoi : tule tänne"),
    ("syys- ja talvitakit", "syys- ja talvitakit"),
    ("marja-, sieni- ja kalaretket", "marja- , sieni- ja kalaretket"),
    ("syntymäaika ja -paikka", "syntymäaika ja -paikka"),
    ("”Avoimet ovet” -päivä", "” Avoimet ovet ” -päivä"),
    ("–Tule, hän sanoi – ja lähti.", "– Tule , hän sanoi – ja lähti ."),
    ("ja/tai 80 km/h loka-/marraskuussa", "ja/tai 80 km/h loka-/marraskuussa"),
    ("Helsinki–Turku-rata 1990-luvulla", "Helsinki–Turku-rata 1990-luvulla"),
    ("1 200 000 euroa, 10 000–20 000 kävijää", "1_200_000 euroa , 10_000–20_000 kävijää"),
    ("−12,5 °C ja 3,5-kertainen", "−12,5 °C ja 3,5-kertainen"),
    ("5.–7. toukokuuta klo 9.30–16.00", "5.–7. toukokuuta klo 9.30–16.00"),
    ("30.3.–2.4.2016 ja 1.–3.5. asti", "30.3.–2.4.2016 ja 1.–3.5. asti"),
    ("vaa'an ja show’ssa", "vaa'an ja show’ssa"),
    ("Ostin leipää, maitoa jne.", "Ostin leipää , maitoa jne ."),
    ("Ostin leipää jne., mutta en muuta", "Ostin leipää jne. , mutta en muuta"),
    ("Aho (kesk.) ja n.30 muuta", "Aho ( kesk. ) ja n. 30 muuta"),
    ("”Matkaa on 5 km.”", "” Matkaa on 5 km . ”"),
    ("5.-luokkalaiset ja KKO:2019:12", "5.-luokkalaiset ja KKO:2019:12"),
    ("Soitan lajia nimeltä rock.", "Soitan lajia nimeltä rock ."),
    ("Katso blog.example.fi tai #kesä", "Katso blog.example.fi tai #kesä"),
]


@pytest.mark.parametrize("marked", NEWS + LAW_AND_SCIENCE + SPEECH + WEB)
def test_sentences(marked):
    assert_sentences("fin", marked)


@pytest.mark.parametrize(("text", "expected"), TOKENS)
def test_tokens(text, expected):
    assert_tokens("fin", text, expected)


@pytest.mark.parametrize("alias", ["fi", "finnish"])
def test_aliases(alias):
    assert load(alias).split("Tule esim. Ouluun. Tai älä.") == ["Tule esim. Ouluun.", "Tai älä."]
