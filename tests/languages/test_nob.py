"""Norwegian in the style of news, law, science and bug reports. | ends a sentence."""

import pytest
from support import assert_sentences, assert_tokens

ORDINALS_AND_DATES = [
    "Vi feirer 17. mai i Oslo. | Alle går i tog.",
    "17. mai er nasjonaldagen. | 1. mai er også fri.",
    "Vi feirer 17. Mai i Bergen.",
    "Han ble nummer 3. | Broren vant.",
    "Tallet steg til 25. | Politiet leter fortsatt.",
    "Kampen endte 2-1. | Hansen scoret begge.",
    "Hun ble født i 1987. | 20 år senere flyttet hun.",
    "Leiren varer 3. - 5. august for elever på 8.–10. trinn.",
    "Fristen er 31.12. | Etter det er det for sent.",
    "Loven kom 12.06.1987. | Den gjelder ennå.",
    "Møtet er 19.3. (tirsdag) kl. 9.30 på rådhuset.",
    "Vi ses 19.3. (Oslo) og 20.3. (Bergen).",
    "Butikken stenger kl. 18. | Kundene må ut.",
    "Butikken stenger kl. 18.00. | Kundene må ut.",
    "Laget rykket opp fra 3. til 2. divisjon.",
    "Kong Olav V. døde i 1991. | Folket sørget.",
    "Det står i 1. Mosebok.",
    "Se s. 138-158. | Holm er uenig.",
    "Les § 3-1. | Den er kort.",
    "Se kapittel 2.11. | Der står det mer.",
    "Hun kom på 2. | Søsteren vant.",
    "Han var 19. | 20 år senere kom han hjem.",
    "Møtet er man. 3. jan. kl. 12.",
    "Han kom 3. jan. | Da snødde det.",
    "Det står på s. 14. | Les det.",
]

ABBREVIATIONS = [
    "Vi besøkte bl.a. Bergen, dvs. Bryggen, og f.eks. Voss.",
    "Vi besøkte bl. a. Bergen og f. eks. Voss.",
    "Vi kjøpte brød, ost osv. | Så dro vi hjem.",
    "Vi kjøpte brød, ost m.m. og dro hjem.",
    "Der var Hansen, Olsen m.fl. | Kari kom ikke.",
    "Prisen er ca. 500 kr. | Barn betaler halv pris.",
    "Prisen er kr. 500,- pr. person inkl. mva. | Barn går gratis.",
    "Budsjettet er på 3,5 mrd. kr. | Det er rekord.",
    "Overskuddet ble 12 mill. | Styret er fornøyd.",
    "Det sier adm. dir. Kari Holm og prof. dr. med. Per Lie.",
    "Han ble innlagt på St. Olavs hospital.",
    "Se St.meld. nr. 28 (2007–2008) og Ot.prp. nr. 5. | Begge er lange.",
    "Dette følger av Prop. 1 S og Meld. St. 14, jf. Innst. 12 S.",
    "Etter lov av 12. juni 1987 nr. 56 § 3, jf. Rt. 2001 s. 769, gjelder dette.",
    "Hansen mfl. (2019) og Lie et al. [4] fant det samme.",
    "Byen ble grunnlagt 753 f.Kr. | Den vokste fort.",
    "Hun bor i Storgt. 12 og har tlf. 22 33 44 55.",
    "Han (Holm, red.anm.) kom for sent.",
    "Kari Holm (t.v.) og Per Lie (t.h.) vant.",
    "F.v. Kari Holm og Per Lie.",
    "H.M. Kongen og H.K.H. Kronprinsen kom.",
    "Boka er min. | Kari har sin egen.",
    "Turen tar 20 min. med buss.",
    "Turen tar 20 min. | Bussen går ofte.",
    "Det vet man. | Kari vet det også.",
    "Vi snakket med Tor. | Han var enig.",
    "Det er en sjelden art. | Forskerne jubler.",
    "Kua står på en eng. | Den spiser.",
    "Det er gjort. | 40 personer deltok.",
    "Vi trenger bl.a.: mel, egg og melk.",
    "Han er ph.d. i fysikk.",
    "Det skjedde i USA. | Politiet tier.",
    "Han heter Per Holm jr. | Faren er død.",
    "Per Holm jr. tok over i fjor.",
    "Vi søker en pedag. leder og en vitensk. assistent.",
    "Det er få. | 3 av 4 sier nei.",
    "De spilte i Serie A. | Milan vant.",
    "Vi dro med Per o.l. | Alt gikk fint.",
    "Prisen steg 3 pst. | Norges Bank venter.",
    "Det er hans ex. | Hun er borte.",
    "Han er 1,80 m. | Broren er lavere.",
    "Hun jobber i NRK. | 20 ansatte må gå.",
    "Det var i fjor. | 2008 ble bedre.",
    "Vi traff Jan. | Kari var der.",
]

INITIALS_AND_NAMES = [
    "C. J. Hambro og A.O. Vinje møttes aldri.",
    "Vi møtte M. M. Hansen og Bengt. | 20 andre kom fra København. | 30 fra Oslo.",
    "George W. Bush kom.",
    "Vi trenger en plan B. | Ellers går det galt.",
    "Hun bor i Washington D.C. | Tidligere bodde hun i Oslo.",
    "Hun bor i Washington D.C. | Mannen hennes bor i Oslo.",
    "De spiller i gruppe C. | Kampene går i juni.",
]

QUOTES_DASHES_AND_ELLIPSES = [
    "«Stopp!» ropte hun. | «Hvem der?» | Ingen svarte.",
    "– Kommer du? spurte han. | – Ja, svarte hun.",
    "- Det er sent. | - Vi går nå.",
    "– Hva nå? | Vi vet ikke, sier Holm.",
    "Han sa: «Jeg kommer i morgen.» | Så la han på.",
    "Hun kalte det «et under». | Andre tviler.",
    "Han kom sent. | (Toget sto.) | Vi ventet.",
    "Hun betalte 400 (!) kroner.",
    "Tja ... kanskje i morgen. | Eller ikke ... | Vi får se.",
    "«Saken (...) er alvorlig.» | Det sa han.",
    "Trafikken sank -- som hver vinter. | Frakten holdt seg.",
    'Åpne fanen. | "Utkast" ligger der.',
    "Han spurte: «Epler, pærer osv.?» | Hun nikket.",
    "-Jeg vet ikke. | -Ikke jeg heller.",
]

LISTS_LINES_AND_THE_WEB = [
    "1. Skyll linsene. | 2. Kok dem.",
    "1) Skyll linsene. | 2) Kok dem.",
    "a) Skyll linsene. | b) Kok dem.",
    "Hagen ble plantet\nlenge før veien kom. | Få av trærne\nbærer frukt.",
    "Les mer på www.eksempel.no. | Skriv til post@eksempel.no. | Takk.",
    "Det skriver Dagbladet.no. | Saken er ny.",
    "Så gøy :) | Vi kommer igjen.",
    "Skiltet viste 👩🏾‍👩🏾‍👦🏾 over døra. | Vi gikk inn.",
    "Maten var god. | servicen var dårlig.",
    "Vi var i huset. | etterpå gikk vi.",
    "Den er ny. | iPhone finnes overalt.",
    "Det regnet mye. | alle ble hjemme.",
    "Været var fint. | alle badet.",
]

TOKENS = [
    ("helse- og omsorgsministeren i Nord-Norge", "helse- og omsorgsministeren i Nord-Norge"),
    (
        "på 1950- og 1960-tallet, skolebarn og -lærere",
        "på 1950- og 1960-tallet , skolebarn og -lærere",
    ),
    ("-Jeg liker «Brann»-laget", "- Jeg liker « Brann » -laget"),
    ("bl.a. her, bl. a. der (red.anm.)", "bl.a. her , bl. a. der ( red. anm. )"),
    ("5-7. mai, 3.–5. juni og 1998-2002", "5 - 7. mai , 3. – 5. juni og 1998 - 2002"),
    ("90 000 kr, 90.000 kr eller 250,- kr", "90 000 kr , 90.000 kr eller 250,- kr"),
    ("en 7.-klassing tok 2.plass 17.mai", "en 7.-klassing tok 2.plass 17. mai"),
    ("Holm A/S og/eller H&M i 80 km/t", "Holm A/S og / eller H&M i 80 km/t"),
    ("Se 1881.no og Mulligan's", "Se 1881.no og Mulligan's"),
    ("Vi kjøpte brød osv. Det kostet 50 kr.", "Vi kjøpte brød osv . Det kostet 50 kr ."),
]


@pytest.mark.parametrize(
    "marked",
    [
        *ORDINALS_AND_DATES,
        *ABBREVIATIONS,
        *INITIALS_AND_NAMES,
        *QUOTES_DASHES_AND_ELLIPSES,
        *LISTS_LINES_AND_THE_WEB,
    ],
)
def test_sentences(marked):
    assert_sentences("nob", marked)


@pytest.mark.parametrize(("text", "expected"), TOKENS)
def test_tokens(text, expected):
    assert_tokens("nob", text, expected)
