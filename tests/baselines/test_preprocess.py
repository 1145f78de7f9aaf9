import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ambitok.baselines.preprocess import PreprocessSegmenter, read_abbr_file
from ambitok.errors import AmbitokError

CLASSES = {
    "ITRAB": ["jna.", "ru.", "mill", "o. s. v."],
    "TRAB": ["vrd.", "gč.", "Ot.prp.", "z. B."],
    "TRNUMAB": ["kap.", "nr."],
    "NOAB": ["du"],
    "NUMNOAB": ["su"],
    "IDIOM": ["earret eará", "ja nu ain"],
}
SEGMENTER = PreprocessSegmenter(CLASSES)


def segmented(text, segmenter=SEGMENTER):
    return " ‖ ".join(
        "|".join(text[start:end] for start, end in sentence)
        for sentence in segmenter.token_spans(text)
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Vrd. Sámediggi ja vrd. 14", "Vrd.|Sámediggi|ja|vrd.|14"),
        (
            "rocka jna. Mii jna. ja jna. 3 jna. (nu)",
            "rocka|jna. ‖ Mii|jna.|ja|jna. ‖ 3|jna.|(|nu|)",
        ),
        ("gč. kap. 13. Kap. IV, nr. B ja nr. Dat", "gč.|kap.|13|. ‖ Kap.|IV|,|nr.|B|ja|nr. ‖ Dat"),
        ("Ref.nr. 12 ja ref.nr. Dat", "Ref.nr.|12|ja|ref.nr. ‖ Dat"),
        ("1,0 mill. ruvnno", "1,0|mill.|ruvnno"),
        ("17. beaivi, 2.-3. b. Ja 2009. (Dat)", "17.|beaivi|,|2.-3.|b|. ‖ Ja|2009|. ‖ (|Dat|)"),
        ("oidnen du. Ja du. lea su. 5 su. Dat", "oidnen|du|. ‖ Ja|du.|lea|su.|5|su|. ‖ Dat"),
        ("Hilde C.J. Mietinen ja NSR. lea", "Hilde|C.J.|Mietinen|ja|NSR.|lea"),
        ("Earret eará guolli ja nu ain. Dat", "Earret eará|guolli|ja nu ain|. ‖ Dat"),
        ("z. B. Ot.prp. Nr. 5 o. s. v. Dat", "z. B.|Ot.prp.|Nr.|5|o. s. v. ‖ Dat"),
        ("«Boađe!» Son (bođii.) Na?! «Gal»", "«|Boađe|!|» ‖ Son|(|bođii|.|) ‖ Na|?|! ‖ «|Gal|»"),
        ("nu... ja nu... Dat", "nu|...|ja|nu|... ‖ Dat"),
        ("gielda/guovlu 5/2004 50 % boazo- ja", "gielda|/|guovlu|5/2004|50 %|boazo-|ja"),
        ("Geahča www.a.no/b. Čále a.b@c.no.", "Geahča|www.a.no/b|. ‖ Čále|a.b@c.no|."),
        ("Manai.Dat lei", "Manai|. ‖ Dat|lei"),
    ],
)
def test_segments(text, expected):
    assert segmented(text) == expected


def test_makes_the_mistakes_that_the_paper_describes():
    assert segmented("16 000 000 ru. Sámeálbmotfondii 2009:s.") == (
        "16 000 000|ru. ‖ Sámeálbmotfondii|2009:s|."
    )
    assert segmented("Kárášjogas 02.03.") == "Kárášjogas|02.03|."


@given(st.text() | st.text("aZ1 .,!»-%\n\x1c\u0301\xa0") | st.text(st.sampled_from("vrd. zB@w")))
def test_tokens_cover_every_character_once(text):
    spans = [span for sentence in SEGMENTER.token_spans(text) for span in sentence]
    covered = [at for start, end in spans for at in range(start, end) if not text[at].isspace()]
    assert covered == [at for at, character in enumerate(text) if not character.isspace()]
    assert all(text[start:end] == text[start:end].strip() != "" for start, end in spans)


def test_pickles_and_its_digest_follows_the_classes():
    copy = pickle.loads(pickle.dumps(SEGMENTER))
    assert copy.sentence_spans("vrd. Dat. Ja") == [(0, 9), (10, 12)]
    assert copy.digest == SEGMENTER.digest != PreprocessSegmenter({"TRAB": ["jna."]}).digest


def test_reads_an_abbr_file(tmp_path):
    path = tmp_path / "abbr.txt"
    path.write_text("LEXICON ITRAB\njna\n\nLEXICON TRAB \r\nvrd.\nLEXICON IDIOM\nde  Silva\n")
    classes = read_abbr_file(path)
    assert classes == {"ITRAB": ["jna"], "TRAB": ["vrd."], "IDIOM": ["de Silva"]}
    assert (
        segmented("vrd. de Silva jna. Ja", PreprocessSegmenter(classes))
        == "vrd.|de Silva|jna. ‖ Ja"
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("jna\n", "abbr.txt:1:1: this entry belongs to no class"),
        ("LEXICON TRAB\nvrd\nLEXICON ITRABB\n", "(?s)abbr.txt:3:1.*Did you mean ITRAB"),
        ("", "no LEXICON line"),
    ],
)
def test_a_bad_abbr_file_is_named(tmp_path, content, message):
    (tmp_path / "abbr.txt").write_text(content)
    with pytest.raises(AmbitokError, match=message):
        read_abbr_file(tmp_path / "abbr.txt")
