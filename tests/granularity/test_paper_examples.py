"""The figures of Park's "Foundations and Evaluations in NLP", sections 2.3 and 3."""

import pytest

SEJONG = """\
BTAA0001-00000012	프랑스의	프랑스/NNP+의/JKG
BTAA0001-00000013	세계적인	세계/NNG+적/XSN+이/VCP+ㄴ/ETM
BTAA0001-00000014	의상	의상/NNG
BTAA0001-00000015	디자이너	디자이너/NNG
BTAA0001-00000016	엠마누엘	엠마누엘/NNP
BTAA0001-00000017	웅가로가	웅가로/NNP+가/JKS
BTAA0001-00000018	실내	실내/NNG
BTAA0001-00000019	장식용	장식/NNG+용/XSN
BTAA0001-00000020	직물	직물/NNG
BTAA0001-00000021	디자이너로	디자이너/NNG+로/JKB
BTAA0001-00000022	나섰다.	나서/VV+었/EP+다/EF+./SF
"""
COMMENTS = """\
# sent_id = BTAA0001-00000012
# text = 프랑스의 세계적인 의상 디자이너 엠마누엘 웅가로가 실내 장식용 직물 디자이너로 나섰다.
"""
# Figure 3.3, with the arcs between words of figure 3.6.
WORDS = """
1 프랑스의 프랑스+의 PROPN NNP+JKG _ 4 nmod _ _
2 세계적인 세계+적+이+ㄴ NOUN NNG+XSN+VCP+ETM _ 4 acl _ _
3 의상 의상 NOUN NNG _ 4 compound _ _
4 디자이너 디자이너 NOUN NNG _ 6 compound _ _
5 엠마누엘 엠마누엘 PROPN NNP _ 6 compound _ _
6 웅가로가 웅가로+가 PROPN NNP+JKS _ 11 nsubj _ _
7 실내 실내 NOUN NNG _ 8 compound _ _
8 장식용 장식+용 NOUN NNG+XSN _ 9 compound _ _
9 직물 직물 NOUN NNG _ 10 compound _ _
10 디자이너로 디자이너+로 NOUN NNG+JKB _ 11 advcl _ _
11 나섰다 나서+었+다 VERB VV+EP+EF _ 0 root _ SpaceAfter=No
12 . . PUNCT SF _ 11 punct _ _
"""
# Figure 3.2, with the arcs of figure 3.6.
MORPHEMES = """
1-2 프랑스의 _ _ _ _ _ _ _ _
1 프랑스 프랑스 PROPN NNP _ 8 nmod _ _
2 의 의 ADP JKG _ 1 case _ _
3-6 세계적인 _ _ _ _ _ _ _ _
3 세계 세계 NOUN NNG _ 8 acl _ _
4 적 적 PART XSN _ 3 aux _ _
5 이 이 VERB VCP _ 3 aux _ _
6 ㄴ 은 PART ETM _ 3 aux _ _
7 의상 의상 NOUN NNG _ 8 compound _ _
8 디자이너 디자이너 NOUN NNG _ 10 compound _ _
9 엠마누엘 엠마누엘 PROPN NNP _ 10 compound _ _
10-11 웅가로가 _ _ _ _ _ _ _ _
10 웅가로 웅가로 PROPN NNP _ 18 nsubj _ _
11 가 이 ADP JKS _ 10 case _ _
12 실내 실내 NOUN NNG _ 13 compound _ _
13-14 장식용 _ _ _ _ _ _ _ _
13 장식 장식 NOUN NNG _ 15 compound _ _
14 용 용 PART XSN _ 13 aux _ _
15 직물 직물 NOUN NNG _ 16 compound _ _
16-17 디자이너로 _ _ _ _ _ _ _ _
16 디자이너 디자이너 NOUN NNG _ 18 advcl _ _
17 로 으로 ADP JKB _ 16 case _ _
18-20 나섰다 _ _ _ _ _ _ _ SpaceAfter=No
18 나서 나서 VERB VV _ 0 root _ _
19 었 었 PART EP _ 18 aux _ _
20 다 다 PART EF _ 18 aux _ _
21 . . PUNCT SF _ 18 punct _ _
"""


def without_arcs(conllu):
    rows = [line.split("\t") for line in conllu.split("\n")]
    return "\n".join("\t".join([*r[:6], "_", "_", *r[8:]] if r[1:] else r) for r in rows)


@pytest.mark.parametrize(
    ("level", "tokens", "tags"),
    [
        (1, "세계적인 웅가로가 나섰다.", "NNG+XSN+VCP+ETM NNP+JKS VV+EP+EF+SF"),
        (2, "세계적인 웅가로가 나섰다 .", "NNG+XSN+VCP+ETM NNP+JKS VV+EP+EF SF"),
        (3, "세계적인 웅가로 가 나섰다 .", "NNG+XSN+VCP+ETM NNP JKS VV+EP+EF SF"),
        (4, "세계적이 ㄴ 웅가로 가 나서 었 다 .", "NNG+XSN+VCP ETM NNP JKS VV EP EF SF"),
        (5, "세계 적 이 ㄴ 웅가로 가 나서 었 다 .", "NNG XSN VCP ETM NNP JKS VV EP EF SF"),
    ],
)
def test_the_five_levels_of_figure_2_7(at, level, tokens, tags):
    text = "\n".join(SEJONG.splitlines()[index] for index in (1, 5, 10))
    assert at.tokens(text, level) == tokens
    assert " ".join(at.columns(at(text, level), 4)) == tags


def test_sejong_becomes_figures_3_2_and_3_3(at):
    assert at(SEJONG, 5) == without_arcs(at.conllu(COMMENTS + MORPHEMES.strip()))
    assert at(SEJONG, 2) == without_arcs(at.conllu(COMMENTS + WORDS.strip()))


def test_morphud_of_figure_3_6_and_back(at):
    words, morphemes = (at.conllu(COMMENTS + rows.strip()) for rows in (WORDS, MORPHEMES))
    assert at(words, 5) == morphemes
    assert at(morphemes, 2) == words


def test_sense_numbers_of_figure_2_3_stay_in_the_lemma(at):
    text = "BSAA0001-00000019 장식용 장식__05/NNG+용/XSN"
    assert at.columns(at(text, 5), 1, 2) == ["장식 장식__05", "용 용"]
    assert at.columns(at(at(text, 5), 1), 1, 2) == ["장식용 장식__05+용"]


def test_the_leaves_of_a_sejong_tree(at):
    tree = (
        "; 웅가로가 나섰다.\n(S (NP-SBJ 웅가로/NNP + 가/JKS)\n\t(VP 나서/VV+었/EP+다/EF+./SF))\n"
        "(NP (L (/SS) (NP 의상/NNG) (R )/SS))"
    )
    assert at.tokens(tree, 1) == "웅가로가 나섰다.\n( 의상 )"


def test_penn_tags_of_figure_2_4(at):
    tree = "(S (NP-SBJ 그/NPN+은/PAU)\n(VP 덧붙이/VV+었/EPF+다/EFN)\n./SFN)"
    assert at.tokens(tree, 4) == "그 은 덧붙이 었 다 ."


def test_named_entities_of_figure_3_4_and_back(at):
    tags = ["B-LOC", "O", "O", "O", "B-PER", "I-PER", "O", "O", "O", "O", "O"]
    text = "\n".join(f"{line}\t{tag}" for line, tag in zip(SEJONG.splitlines(), tags, strict=True))
    morphemes = at(text, 5)
    inside = [word for word in at.columns(morphemes, 1, 9) if not word.endswith("=O")]
    assert inside == ["프랑스 NE=B-LOC", "엠마누엘 NE=B-PER", "웅가로 NE=I-PER"]
    assert at(morphemes, 1, "bio").split()[2::3] == tags


def test_a_case_marker_inside_a_name_belongs_to_it(at):
    text = "'프로페셔널의\t'/SS+프로페셔널/NNG+의/JKG\tB-AFW\n원칙'은\t원칙/NNG+'/SS+은/JX\tI-AFW"
    assert at(text, 5, "bio").split()[2::3] == ["O", "B-AFW", "I-AFW", "I-AFW", "O", "O"]


def test_frame_elements_of_figure_3_14_take_in_whole_words(at):
    words = at.conllu("""
        # sent_id = 1
        # text = 30 여년간 오스트리아를 통치한 좌익이
        1 30 30 NUM SN _ _ _ _ FE=B-Time
        2 여년간 여+년+간 NOUN XSN+NNB+XSN _ _ _ _ FE=I-Time
        3 오스트리아를 오스트리아+를 PROPN NNP+JKO _ _ _ _ FE=B-Dependent_entity
        4 통치한 통치+하+ㄴ VERB NNG+XSV+ETM _ _ _ _ LU=통치하다.v|FE=B-FrameTarget
        5 좌익이 좌익+이 NOUN NNG+JKS _ _ _ _ FE=B-Controlling_entity
    """)
    morphemes = at(words, 5)
    assert at.columns(morphemes, 1, 9) == [
        *("30 FE=B-Time", "여 FE=I-Time", "년 FE=I-Time", "간 FE=I-Time"),
        *("오스트리아 FE=B-Dependent_entity", "를 FE=I-Dependent_entity"),
        *("통치 LU=통치하다.v|FE=B-FrameTarget", "하 FE=I-FrameTarget", "ㄴ FE=I-FrameTarget"),
        *("좌익 FE=B-Controlling_entity", "이 FE=I-Controlling_entity"),
    ]
    assert at(morphemes, 1) == words


def test_the_mapping_of_table_3_1(at):
    table = {
        "NOUN": "NNG NNB NR XR",
        "PROPN": "NNP",
        "PRON": "NP",
        "ADV": "MAG",
        "CCONJ": "MAJ",
        "DET": "MM",
        "VERB": "VV VX VCN VCP",
        "ADJ": "VA",
        "PART": "EP EF EC ETN ETM XPN XSN XSA XSV",
        "ADP": "JKS JKC JKG JKO JKB JKV JKQ JX JC",
        "INTJ": "IC",
        "PUNCT": "SF SP SE SO SS",
        "X": "SW SH SL NA NF NV",
        "NUM": "SN",
    }
    expected = [f"{upos} {tag}" for upos, tags in table.items() for tag in tags.split()]
    text = " ".join(f"가/{pair.split()[1]}" for pair in expected)
    assert at.columns(at(text, 5), 3, 4) == expected
