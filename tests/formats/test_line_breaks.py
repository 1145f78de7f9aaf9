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
