"""German in the style of news, law, science and bug reports. | ends a sentence."""

import pytest
from support import assert_sentences, assert_tokens

ORDINALS_AND_DATES = [
    "Am 3. Oktober 1990 war Berlin voller Menschen. | Viele feierten bis zum Morgen.",
    "Der 1. FC Nürnberg steigt in die 2. Bundesliga ab. | Der Trainer bleibt.",
    "Sie wurde 3. | Ihre Schwester gewann.",
    "Die Zahl der Verletzten stieg auf 25. | Helfer suchen weiter.",
    "Er fährt seit Jahren in der Formel 1. | Kritiker zweifeln an ihm.",
    "Das Spiel endete 2:1. | Müller traf zweimal.",
    "Die Firma besteht seit 1987. | Gründer war ein Bäcker.",
    "Wir öffnen vom 5. bis 7. Mai und vom 12.–14. Juni.",
    "Die Messe läuft vom 3.-5. Mai. | Karten gibt es online.",
    "Das Amt ist vom 24.12.-2.1. geschlossen.",
    "Stichtag ist der 31.12. | Danach verfällt der Anspruch.",
    "Am 31.12.2020 endete die Frist. | Sie begann am 1.1.2019. | Niemand klagte.",
    "Im 19. und frühen 20. Jahrhundert wuchs die Stadt.",
    "Jeder 5. Schüler fehlt. | Jede 10. Lehrerin auch.",
    "Das war Bayerns 30. Meistertitel. | Niemand staunte.",
    "Zu ihrem 80. Geburtstag kam der Bürgermeister. | Er wird bald 60. | Gäste lädt er nicht ein.",
    "Friedrich II. von Preußen spielte Flöte. | Ihm folgte Friedrich Wilhelm II. | "
    "Der mochte das Cello.",
    "Papst Johannes Paul II. reiste viel.",
    "Sie lebt von Hartz IV. | Arbeit findet sie nicht.",
    "Die XX. Olympischen Spiele fanden in München statt.",
    "Der 10.000. Besucher bekam Blumen. | Im Vorjahr waren es 8.000. | "
    "Veranstalter Huber freut sich.",
    "Das Tor fiel in der 89. Minute. | Kroos (12.) und Reus (45.) hatten vorgelegt.",
    "Die Tore: 1:0 Kroos (12. Min.), 2:0 Reus (45.+2).",
    "Wir treffen uns Mo., 3. Jan. 2022, um 9.30 Uhr.",
    "Geöffnet ist Mo.–Fr. von 9 bis 18 Uhr, Sa. bis 14 Uhr.",
    "Am 1. 5. 2010 begann der Bau.",
    "Das Fest ist am 19.3. (Samstag), nicht später.",
    "Ab 1. Januar gilt der neue Tarif.",
    "Es geschah am 11. September. | 3000 Menschen starben.",
    "Die Wahl ist am 26.09.2021. | 47 Parteien treten an.",
    "Am Sonntag, dem 3. Advent, singen wir.",
    "Er belegte Platz 2. | Sieger wurde Huber.",
    "Der 2. Weltkrieg endete 1945. | 1949 entstand die BRD. | 40 Jahre später fiel die Mauer.",
    "Er wurde am 12. 3. 1950 in Ulm geboren († 4. Apr. 2010 ebd.).",
    "Das regelt § 5. | Ausnahmen nennt § 6.",
    "Sie las Nr. 5. | Dann schlief sie.",
    "Das steht in Art. 5. | Artikel 6 sagt mehr.",
    "Die 2. Herrenmannschaft verlor.",
    "Bei Borussias 4. Heimspiel regnete es.",
    "Er starb mit 87. | Freunde trauern.",
    "Die Zahl sank von 30 auf 12. | Experten staunen.",
    "Seit 3. Juli ist zu.",
    "Sie sind Meister der 2. Fußball-Bundesliga.",
    "Nach Müllers 100. Länderspiel gab es Blumen.",
]

ABBREVIATIONS = [
    "Das gilt z.B. für Äpfel, d.h. Obst, u.a. Birnen.",
    "Manche Tiere, u. a. Igel, schlafen i. d. R. bis März.",
    "Z. B. Amseln bleiben hier. | D. h. Futter ist nötig.",
    "Wir kauften Brot, Käse usw. | Dann gingen wir heim.",
    "Wir kauften Brot, Käse usw. und gingen heim.",
    "Es kamen Lehrer, Eltern u. v. m. | Peter fehlte.",
    "Prof. Dr. med. Anna Weber und Dipl.-Ing. K. Huber sprachen.",
    "Dr. h. c. Hans Maier wohnt in St. Gallen.",
    "Der Umsatz stieg auf 3,5 Mrd. Euro. | Der Gewinn lag bei 200 Mio. | "
    "Analysten hatten mehr erwartet.",
    "Rom wurde 753 v. Chr. gegründet. | Cäsar starb 44 v. Chr. | Danach herrschte Krieg.",
    "Die Stadt war im 3. Jh. n. Chr. Sitz eines Bischofs.",
    "Die Kirche stammt aus dem 12. Jh. | Sie ist romanisch.",
    "Nach § 823 Abs. 1 S. 2 BGB i. V. m. Art. 3 GG haftet er.",
    "Vgl. BGH, Urt. v. 12.3.2019, Az. VI ZR 12/18, Rn. 14 ff. | Das Gericht folgt dem.",
    "Siehe Abb. 3 und Tab. 2 auf S. 14 f. | Dort steht mehr.",
    "Meier et al. (2019) und Huber et al. [4] fanden das auch.",
    "Der Förderverein e. V. lädt ein. | Träger ist der Sportbund e.V. | Er zahlt.",
    "Die Müller GmbH & Co. KG sitzt in Frankfurt a. M. und wächst.",
    "Sie wohnt in der Goethestr. 12, er in der Karl-Marx-Str. 3. | Beide haben Tel. 030 1234.",
    "Der Preis beträgt 20 Euro inkl. MwSt. | Versand kostet extra.",
    "Der Preis beträgt 20 Euro zzgl. gesetzl. MwSt. und Porto.",
    "Anna Berg, geb. Huber, ist die sog. Seele des Vereins.",
    "Die ev. Kirche und die kath. Gemeinde laden ein.",
    "Der ehem. Minister a. D. Karl Roth kam.",
    "Wir treffen uns wöchentl. im Saal.",
    "Max. 5 Personen dürfen hinein. | Mind. Zwei müssen zahlen.",
    "Ihr Sohn heißt Max. | Er ist fünf.",
    "Ich danke Dir. | Peter lässt grüßen.",
    "Das sagte Dir. Huber gestern.",
    "Das ist so. | Peter weiß es.",
    "Das ist nicht meine Art. | Peter weiß es.",
    "Sie fahren nach Japan. | Tokio ist das Ziel.",
    "Es sind 5 km. | 20 Läufer starten.",
    "Der Turm misst 80 m. | Besucher dürfen hinauf.",
    "Nimm 200 g Mehl und 2 EL Öl. | 3 Eier kommen dazu.",
    "Wir landen am Flughafen BER. | Taxis warten dort.",
    "Er gewann die EM. | Trainer war Vogts.",
    "Sie hat einen M.A. | Er hat keinen.",
    "Wir brauchen u. a.: Mehl, Eier und Milch.",
    "Das sagte Prof. Lange gestern.",
    "Die Stadt mit 2 Mio. Einwohnern liegt am Fluss.",
    "Sie hat 3 Mio. Kunden direkt vor Ort.",
    "Wir suchen eine techn. begabte Kraft mit pädagog. Erfahrung.",
    "Das Amt f. Umwelt u. Verkehr prüft das.",
    "Sie studierte kathol. und evangel. Theologie.",
    "Es geht um 3 Punkte bzw. 2 Tore.",
    "Das Bündnis 90/Die Grünen wuchs auf 14,8 %. | Die SPD verlor.",
    "Der Pkw. | Das Rad.",
    "Berlin (dpa) - Die Preise steigen. | Das teilte das Amt mit.",
    "Er ist in der CDU. | Merz führt sie.",
    "Sie sprach mit der Fa. Huber.",
]

INITIALS_AND_NAMES = [
    "E. T. A. Hoffmann und J. S. Bach kannten sich nicht.",
    "Es sprach A. M. Huber und dann kam U.A. Roth.",
    "George W. Bush traf H.-D. Genscher.",
    "Der Angeklagte Peter M. schwieg. | Verurteilt wurde Klaus S. | Er legte Revision ein.",
    "Wir brauchen einen Plan B. | Sonst scheitern wir.",
    "Yahoo! ist älter als Google.",
]

QUOTES_BRACKETS_AND_ELLIPSES = [
    "„Halt!“, rief sie. | „Wer da?“ | Niemand antwortete.",
    "„Halt!“ rief sie.",
    "»Komm her.« | Er kam. | »Warum?« fragte er.",
    "«Es ist spät.» | Sie ging.",
    "Er sagte: „Ich komme morgen.“ | Dann legte er auf.",
    "Sie nannte es „ein Wunder“. | Andere zweifeln.",
    "„Er sagte: ‚Nie wieder.‘“ | Dann schwieg sie.",
    "``Das geht nicht.'' | Er ging.",
    "Er kam spät. | (Der Zug stand.) | Wir warteten.",
    "Er kam (wer hätte das gedacht?) pünktlich.",
    "Sie zahlte 400 (!) Euro.",
    "Sie zahlte 400 (!!) Euro.",
    "Na ja … vielleicht morgen. | Oder auch nicht … | Wir werden sehen.",
    "„Die Lage […] ist ernst.“ | Das sagte er.",
    "Der Verkehr sank -- wie jeden Winter. | Die Fracht blieb.",
    "Die Aktion „Mach mit!“ Anfang Mai war ein Erfolg.",
    'Öffne den Reiter. | "Entwürfe" stehen dort.',
    "Er fragte: „Äpfel, Birnen usw.?“ | Sie nickte.",
    "Sie nannte es « ein Wunder ». | Andere zweifeln.",
]

LISTS_LINES_AND_THE_WEB = [
    "1. Linsen waschen. | 2. Das Wasser kochen. | 3. Alles mischen.",
    "1) Linsen waschen. | 2) Wasser kochen.",
    "a) Linsen waschen. | b) Wasser kochen.",
    "Es gibt drei Gründe: 1. Kosten, 2. Zeit und 3. Personal.",
    "Der Garten wurde\nlange vor der Straße angelegt. | Wenige Bäume\ntragen noch.",
    "Karten gibt es auf www.beispiel.de. | Fragen gehen an info@beispiel.de. | Danke.",
    "Laut Spiegel.de steigt der Preis auf 2,75 €. | Kinder fahren frei.",
    "Siehe [die Anleitung](https://beispiel.de/a.html). | Sie ist kurz.",
    "Das war toll :-) | Wir kommen wieder.",
    "Das Schild zeigte 👩🏾‍👩🏾‍👦🏾 über der Tür. | Wir gingen hinein.",
    "Das Essen war gut. | der Service nicht.",
    "Wir waren im Haus. | danach gingen wir.",
    "Das war es. | iPhones gab es noch nicht.",
    "Es regnete stark. | wir blieben daheim.",
    "Das Wetter war schön. | alle badeten.",
]

TOKENS = [
    ("Der SPD-Parteitag und die Ein- und Ausfuhr", "Der SPD - Parteitag und die Ein - und Ausfuhr"),
    ("z.B. hier, z. B. dort, i. d. R. nie", "z.B. hier , z. B. dort , i. d. R. nie"),
    ("Dipl.-Ing. H.-D. Maier, Karl-Marx-Str. 3", "Dipl.-Ing. H.-D. Maier , Karl - Marx - Str. 3"),
    ("vom 3.-5. Mai und 24.12.–2.1. um 9.30 Uhr", "vom 3. - 5. Mai und 24.12. – 2.1. um 9.30 Uhr"),
    ("für 14.– Fr., 10,-- € oder 1.234,50 €", "für 14.– Fr. , 10,-- € oder 1.234,50 €"),
    ("61 000 oder 61'000 Leute, also 5%", "61 000 oder 61'000 Leute , also 5 %"),
    ("Leser*innen, Leser:innen und Leser/-innen", "Leser*innen , Leser:innen und Leser/-innen"),
    ("Gibt's bei C&A 'ne Hose für O'Brien?!", "Gibt 's bei C&A 'ne Hose für O'Brien ? !"),
    ("``Das ist Haus'', sagt Klaus' Sohn.", "`` Das ist Haus '' , sagt Klaus' Sohn ."),
    ("Es gab Brot usw. Wir kommen am 3.", "Es gab Brot usw. Wir kommen am 3."),
    (
        "Das ist seine Art. Sie heißt Mia. Es sind 5 km.",
        "Das ist seine Art . Sie heißt Mia . Es sind 5 km .",
    ),
]


@pytest.mark.parametrize(
    "marked",
    [
        *ORDINALS_AND_DATES,
        *ABBREVIATIONS,
        *INITIALS_AND_NAMES,
        *QUOTES_BRACKETS_AND_ELLIPSES,
        *LISTS_LINES_AND_THE_WEB,
    ],
)
def test_sentences(marked):
    assert_sentences("deu", marked)


@pytest.mark.parametrize(("text", "expected"), TOKENS)
def test_tokens(text, expected):
    assert_tokens("deu", text, expected)
