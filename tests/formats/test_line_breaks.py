import pytest

from ambitok.formats.line_breaks import LineJudge


@pytest.mark.parametrize(
    ("text", "hard"),
    [
        ("The orchard that Mr.\nHale planted in the\nU.S. still stands. Few know it.", False),
        ("We met him there.\nOur later years\nThey passed quickly. Few know it.", True),
    ],
)
def test_a_short_line_that_continues_a_name_is_no_heading(text, hard):
    assert LineJudge().is_hard(text.split("\n"), 1) is hard


def test_a_full_line_goes_on_in_lower_case_after_an_ellipsis():
    assert not LineJudge().is_hard(["Lee et al. (2001) agreed...", "but not fully. Good."], 0)
