"""North Sámi: hard sentences by kind of fault. Each rule's own examples stand in its grammar."""

import unicodedata

import pytest
from support import assert_sentences, assert_tokens, tokenizer

from ambitok.packs.loading import load_pack

ABBREVIATIONS = [
    "Mii vuovdit ee. Romssa ja Álttá govaid. | Haddi lea 200 ru. | Ostet dál!",
    "Dat čuovvu lágas, gč. Ot.prp. nr. 12 (2001–2002) s. 44. | Dat ii leat rievdan.",
    "Geahča St.meld. nr. 20 ja Innst. S. nr. 91, jf. Grl. § 108. | Dat lea čielggas.",
    "Ruhta manná girjjiide, mátkkiide m.m. | Loahppa vurkejuvvo.",
    "Doppe leat luosat, dápmohat jna. | 2012:s ledje eanet.",
    "Doppe leat luosat, dápmohat jna. (geahča gova) ja ollu čuoikkat.",
    "Doppe leat luosat, dápmohat jna. | (Dan muitalii áddjá.) | Mii eat oaidnán.",
    "Mii dárbbašit omd.: niibbi, áksu ja riššaid.",
    "Mii dárbbašit niibbi, áksu jna., muhto eat sahá.",
    "Submi lea 4,5 milj. kr. | Sámediggi lea duhtavaš.",
    "Ráđđi addá 300 000 ru. Davvi Girjái ja 90 000 ru. Romssa musea čájáhussii.",
    "Stipeanda lea kr. 25 000. | Ohcat sáhttá neahtas.",
    "Ságadoalli lei prof. Ole Utsi ja dr. philos. Anne Eira. | Soai hálaiga guhká.",
    "Son lea cand.mag. ja bargá skuvllas.",
    "Girjji almmuhii Čálli o.s. | Dat lea juo nohkan.",
    "Dat dáhpáhuvai jagi 300 m.Kr. | Dalle ledje unnán olbmot.",
    "Inga Nilsdtr. Sara (r. 1890) orui doppe.",
    "Merke ohcama ref.nr. 12/345 ja áššenr. 7.",
    "Oahppu gokčá davvisámeg. ja julevsámeg. oahppoplánaid.",
]
WORDS_THAT_ARE_ALSO_ABBREVIATIONS = [
    "Girji lea mus. | Máret ii dárbbaš dan.",
    "Áhkku vurddii su. | Biera bođii maŋŋit.",
    "Mátki lea su. 40 km. | Dat ádjána.",
    "Sii bovdejedje min. | Sámediggi mávssii mátkki.",
    "Vuošša 10 min. ja divtte čoaskut.",
    "Dan dahkabehtet dii. | Mii vuordit dii. 14 rádjái.",
]
NUMBERS = [
    "Čoahkkin lea miessemánu 3. b. 2021. | Buohkat leat bovdejuvvon.",
    "Čoahkkin lea miessemánu 3.–5. b. Kárášjogas. | Buohkat leat bovdejuvvon.",
    "Márkan lea cuoŋománu 12. - 14. beivviid. | Oahppit 5.—7. luohkás besset nuvttá.",
    "Dan mearrida geassemánu 12. b. 1987-mannosaš láhka.",
    "Heivego 19.3. (disdat) sullii 9:30?",
    "Reive bođii 14.02.2019. | Mii vástideimmet 01.03. | Dat lei maŋŋit.",
    "Uksa rahppojuvvo dii. 09.00. | Káfe lea 10.30.",
    "Bileahtta máksá 2,75 euro ja beaivekoarta 8.50. | Mánát eai mávsse.",
    "Dat čuovvu 4. §:s ja lága 12. § nuppi lađđasis.",
    "Geahča §§ 3-1 ja 3-2. | Dat gustojit ain.",
    "Son válljejuvvui 18. Sámekonferánssas. | Dat lei stuorra gudni.",
    "Son riegádii ovdal II. Máilmmisoađi.",
    "Gonagas Harald V rabai dikki. | Apollo 11 girddii mánnui.",
]
INITIALS = [
    "Dan čálii J. A. Friis. | Son lei professor.",
    "Dan čálle Nils M. Somby ja Ánne K.S. Hætta. | Soai leaba dutkit.",
    "Biilla dahke riikkas U.S.A. | Dat bođii fatnasiin.",
    "Mánná dárbbaša vitamiinna D. | Dan oažžu guolis.",
    "Eira et al. [1998] lohke čuotnjágiid. | Logut ledje unnit.",
]
LISTS = [
    "1. Basa guliid. | 2. Vuošša daid. | 3. Bora.",
    "1) Basa guliid. | 2) Vuošša daid.",
    "a. Ohcci lea sápmelaš. | b. Ohcan boahtá áiggil.",
    "§ 4. Ulbmil",
    "Kapihtal II. Válga ja jienasteapmi",
    "Mátki lea guhkki ja doppe lea galmmas, nu ahte váldde mielde | \n• lámppá ja liegga biktasiid",
]
QUOTES_AND_MARKS = [
    "”Bisán!” son čurvii. | Beana ii gullan.",
    "«Boađátgo?» jearai Máret. | «In boađe.» | Son manai.",
    "– Gii doppe lea? jearai áhkku. | – Mun dat lean.",
    "Son gohčodii šaldi “skeaŋkan mánáide.” | NRK govvii dan.",
    'Raba nuppi siiddu. | "Evttohusat" leat doppe.',
    "Na... várra... dat boahtá ihttin.",
    "Mun vurden su... | Son ii boahtán.",
    "Johtolat unnui -- nugo álo dálvet. | Gálvu bođii.",
    "Šearpmas čuoččui ...[305 718 264 930 147 582] ja de dat čáskkai.",
    "Muorat gilvojuvvojedje\nguhká ovdal go geaidnu bođii. | Moattes\nellet ain.",
    "Busse maŋŋonii. | ii oktage muitalan midjiide.",
    "Mii orrut Romssas. | doppe arvá.",
]
THE_WEB = [
    "Bileahtaid vuvdet example.com, example.org ja shop.example.net birra jagi.",
    "Loga eanet siiddus https://example.org/sme/a.html?b=1. | Čále info@example.org. | Giitu!",
    "Dieđut leat example.no:s. | Ohcan lea nuvttá.",
    "Galbbas lei 👩🏾‍👩🏾‍👦🏾 uvssa bajábealde. | Mii manaimet sisa.",
    "Oaidnalit ihttin :) | Váldde gákti mielde.",
    "Geahča [siiddu](https://example.org/a.b) ja ~/áššit/plána.txt. | #sápmi lea bivnnut.",
]


@pytest.mark.parametrize(
    "marked",
    [
        *ABBREVIATIONS,
        *WORDS_THAT_ARE_ALSO_ABBREVIATIONS,
        *NUMBERS,
        *INITIALS,
        *LISTS,
        *QUOTES_AND_MARKS,
        *THE_WEB,
    ],
)
def test_sentences(marked):
    assert_sentences("sme", marked)


@pytest.mark.parametrize("marked", ABBREVIATIONS + WORDS_THAT_ARE_ALSO_ABBREVIATIONS)
def test_combining_marks_change_nothing(marked):
    assert_sentences("sme", unicodedata.normalize("NFD", marked))


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("NSR:a evttohus 2009:s", "NSR:a evttohus 2009:s"),
        ("12 %:in ja 16 000:ii, §:s 4", "12 %:in ja 16_000:ii , §:s 4"),
        ("giella- ja kulturbargu", "giella- ja kulturbargu"),
        ("kr. 45.000,- ja 1 200 000 ru.", "kr. 45.000,- ja 1_200_000 ru ."),
        ("1800-logus ja 1998–2002", "1800-logus ja 1998–2002"),
        ("njukčamánu 3.b. 2004", "njukčamánu 3. b. 2004"),
        ("St.dieđ.nr. 7 ja ea.ea. dat", "St.dieđ.nr. 7 ja ea.ea. dat"),
        ("guliid, murjjiid ja nu ain", "guliid , murjjiid ja_nu_ain"),
        ("guliid jna.. Dat", "guliid jna. . Dat"),
        ("Mun oidnen su. Son", "Mun oidnen su . Son"),
        ("Dat lei 14.-15.8. Dat lei 32.13. Dat", "Dat lei 14.-15.8. Dat lei 32.13 . Dat"),
        ("(Son orru gávpogis Narvik.)", "( Son orru gávpogis Narvik . )"),
        ("dat &#34;buorre&#34; girji", "dat &#34; buorre &#34; girji"),
    ],
)
def test_tokens(text, tokens):
    assert_tokens("sme", text, tokens)


@pytest.mark.parametrize(
    ("word", "tag", "present"),
    [
        ("29.02.2020", "Sem/Date", True),
        ("31.04.2020", "Sem/Date", False),
        ("20.00", "Sem/Time", True),
        ("20.00", "Sem/Date", False),
        ("12.61", "Sem/Time", False),
        ("golggotmánu", "Sem/Month", True),
        ("mearridii", "Fin", True),
        ("ruvnnoduvvojedje", "Fin", True),
        ("skuvlii", "Fin", False),
        ("Guovdageainnus", "Prop", True),
    ],
)
def test_readings(word, tag, present):
    (token,) = next(iter(tokenizer("sme").sentences(word))).tokens
    assert any(tag in reading.tags for reading in token.readings) == present


def test_the_baseline_gets_the_papers_classes():
    classes = load_pack("sme").abbreviation_classes()
    assert {"ee.", "vrd."} <= set(classes["TRAB"])
    assert {"bearj.", "eang.", "jna.", "milj.", "ru."} <= set(classes["ITRAB"])
    assert {"nr.", "kap.", "tlf."} <= set(classes["TRNUMAB"])
    assert "ja nu ain" in classes["IDIOM"]
