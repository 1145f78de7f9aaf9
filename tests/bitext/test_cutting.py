import pytest

from ambitok.bitext.cutting import cut_text
from ambitok.bitext.pieces import Cut, presplit
from ambitok.packs.loading import load_pack

SIGNS = {Cut.SOFT: "¦", Cut.LIKELY: "‖", Cut.HARD: "|", Cut.PARAGRAPH: "¶"}


def marked(text, pack):
    side = cut_text(text, pack)
    for _, end, cut in reversed(side.pieces):
        text = text[:end] + SIGNS[cut] + text[end:]
    return text


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("und", "It rained,¦ we waited;¦ nobody arrived.| Why?| Nobody knows!¶\n\nA heading¶"),
        ("und", "We counted 17.‖ Then we stopped.¶"),
        ("und", "It costs 1,50 or 2.75 at 10:30,¦ see http://example.com/a,b today.¶"),
        ("und", "She left (late, tired. Really!) and slept,¦ at last.¶"),
        ("und", 'He said "Wait, please. Sit down."| We waited,¦ then left.¶'),
        ("und", "Il dit « Non, jamais. » et partit,¦ puis « Oui, demain » aussi.¶"),
        ("und", "A stray ( bracket,¦ then nothing.| Then more,¦ too.¶"),
        ("und", 'A 5" nail,¦ and a 7" nail.¶'),
        ("und", "Really?| yes indeed.¶"),
        ("sme", "Mun bohten ovdamearkka dihte,¦ omd. ihttin.¶"),
        ("zho", "他说：¦“好，我去。”|甲、¦乙都来了；¦共3.5人,¦很好.|到此结束。¶"),
        ("jpn", "彼は「行く。待て。」と言った、そして来た；¦雨だ。|本当か？と思った。¶"),
    ],
)
def test_cuts(language, expected):
    text = expected.translate(dict.fromkeys(map(ord, SIGNS.values())))
    assert marked(text, load_pack(language)) == expected


def test_a_pack_declares_its_own_delimiters(tmp_path):
    (tmp_path / "pack.toml").write_text(
        'extends = "und"\nhard_delimiters = [";"]\nsoft_delimiters = ["/"]\nbrackets = ["<>"]\n'
    )
    assert marked("a, b; c / d < e; f > g", load_pack(tmp_path)) == "a, b;| c /¦ d < e; f > g¶"


def test_presplit_counts_blank_lines_and_only_real_line_ends():
    side = presplit(" one \r\n\r\ntwo\u2028more\x0cstill\rthree")
    assert side.piece_texts() == ["one", "two\u2028more\x0cstill", "three"]
    assert side.lines == [0, 2, 3]
