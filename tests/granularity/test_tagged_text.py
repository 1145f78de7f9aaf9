import pytest

from ambitok.errors import AmbitokError


@pytest.mark.parametrize(
    ("line", "level", "tokens"),
    [
        ("3.14다. 3/SN+./SF+14/SN+이/VCP+다/EF+./SF", 2, "3.14다 ."),
        ("3.14다. 3/SN+./SF+14/SN+이/VCP+다/EF+./SF", 5, "3.14 이 다 ."),
        ("1,000, 1,000/SN+,/SP", 2, "1,000 ,"),
        ('"갔다"고 "/SS+가/VV+았/EP+다/EF+"/SS+고/JKQ', 2, '" 갔다 " 고'),
        ("1+1은 1/SN++/SW+1/SN+은/JX", 3, "1 + 1 은"),
        ("A/B A/SL+//SP+B/SL", 2, "A / B"),
        ("C++를 C++/SL+를/JKO", 3, "C++ 를"),
        ("했음을 하/VV+았/EP+음/ETN+을/JKO", 3, "했음 을"),
        ("고마워서는 고맙/VA+어서/EC+는/JX", 3, "고마워서 는"),
        ("해선 하/VV+아서/EC+ㄴ/JX", 3, "해서 ㄴ"),
        ("집에서였다 집/NNG+에서/JKB+이/VCP+었/EP+다/EF", 3, "집 에서 였다"),
        ("집에서는 집/NNG+에서/JKB+는/JX", 3, "집 에서 는"),
        ("공부했다 공부/NNG+하/XSV+았/EP+다/EF", 4, "공부하 았 다"),
        ("나무다 나무/NNG+이/VCP+다/EF", 4, "나무이 다"),
        ("간 가/VV+\u11ab/ETM", 5, "가 ㄴ"),
        ("\u1100\u1161\u11bc이 \u1100\u1161\u11bc/NNG+이/JKS", 5, "강 이"),
        ("\uf914을 \uf914/SH+을/JKO", 5, "\uf914 을"),
        ("물•불을 물/NNG+불/NNG+을/JKO", 5, "물• 불 을"),
    ],
)
def test_where_a_word_is_cut(at, line, level, tokens):
    assert at.tokens(line, level) == tokens
    assert at.reports == []
    assert at.tokens(at(line, level), 1) == line.split()[0]


@pytest.mark.parametrize(
    ("analysis", "word"),
    [
        ("나서/VV+었/EP+다/EF+./SF", "나섰다."),
        ("공부/NNG+하/XSV+았/EP+습니다/EF", "공부했습니다"),
        ("살/VV+ㅂ니다/EF", "삽니다"),
        ("살/VV+ㅁ/ETN", "삶"),
        ("모르/VV+아서/EC", "몰라서"),
        ("가깝/VA+ㄴ/ETM", "가까운"),
        ("나/NP+ㄴ/JX", "난"),
        ("새/MM+아파트/NNG+ㅋㅋ/SW", "새아파트ㅋㅋ"),
    ],
)
def test_running_text_is_spelled_by_the_fusions(at, analysis, word):
    assert at.tokens(f"또/MAG {analysis}", 1) == f"또 {word}"


def test_a_file_of_the_corpus_ends_sentences_at_markup_and_final_marks(at):
    text = """<!DOCTYPE tei.2 SYSTEM "c:\\sgml\\dtd\\tei2.dtd">
<teiHeader>
세종 계획
</teiHeader>
<head>
BTAA0001-00000001\t봄\t봄/NNG
</head>
<p>
BTAA0001-00000002\t온다.\t오/VV + ㄴ다/EF + ./SF
BTAA0001-00000003\t<꽃>\t</SS + 꽃/NNG + >/SS
BTAA0001-00000004\t핀다.\t피/VV + ㄴ다/EF + ./SF
</p>"""
    assert at.tokens(text, 2) == "봄\n온다 .\n< 꽃 > 핀다 ."
    assert [line[-1] for line in at(text, 2).splitlines() if "sent_id" in line] == ["1", "2", "3"]


def test_blank_lines_alone_end_sentences_in_a_file_that_has_them(at):
    text = "왜?\t왜/MAG+?/SF\n하고\t하/VV+고/EC\n\n봄\t봄/NNG\n"
    assert at.tokens(text, 1) == "왜? 하고\n봄"


@pytest.mark.parametrize("analysis", ["꽃/NNG+이", "꽃+이/NNG+JKS", "꽃+이/JKS", "꽃/NNG+", ""])
def test_a_broken_analysis_is_kept_whole_and_reported(at, analysis):
    text = f"봄\t봄/NNG\n꽃이\t{analysis}\n핀다\t피/VV+ㄴ다/EF"
    assert at.tokens(text, 5) == "봄 꽃이 피 ㄴ다"
    ((line, message),) = at.reports
    assert line == 2
    assert message.startswith("kept 꽃이 whole")


def test_symbols_that_the_word_lacks_are_reported(at):
    assert at.tokens("봄\t봄/NNG+./SF", 2) == "봄"
    assert at.reports == [(1, "the symbols of 봄+. are not those of 봄")]


def test_an_unknown_tag_is_reported_once(at):
    assert at.tokens("봄/NNG+이/ZZ 꽃/NNG+이/ZZ", 4) == "봄이 꽃이"
    assert at.reports == [(1, "the scheme has no tag ZZ; it comes apart at level 5")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("봄\t봄/NNG\n1\t꽃\t꽃/NNG\t뭐\t또", "in:2:1: too many columns"),
        ("(S (NP 봄/NNG)\n(VP 오/VV)", "in:2:1: the last tree is not closed"),
        ("(S (NP 봄/NNG) (VP 온다))", "the leaf 온다"),
    ],
)
def test_bad_layout(at, text, message):
    with pytest.raises(AmbitokError, match=message):
        at(text, 5)
