import math

import pytest

from ambitok.scoring.bootstrap import Ratio, paired_difference


def accuracy(answers):
    return Ratio(answers, [1] * len(answers))


def test_the_interval_is_that_of_a_binomial():
    ours, theirs = accuracy([1] * 400), accuracy([1] * 320 + [0] * 80)
    margin = 1.96 * math.sqrt(0.2 * 0.8 / 400)
    difference = paired_difference(ours, theirs, resamples=1000, seed=1)
    assert difference == pytest.approx((0.2, 0.2 - margin, 0.2 + margin), abs=0.006)
    assert difference.significant


def test_errors_that_both_make_do_not_widen_it():
    answers = accuracy([1, 0] * 50)
    difference = paired_difference(answers, answers, resamples=200, seed=1)
    assert (difference, difference.significant) == ((0, 0, 0), False)


def test_the_seed_settles_the_draw():
    sides = Ratio(range(50), range(50, 100)), Ratio([7] * 50, range(50, 100))
    first, again, other = (paired_difference(*sides, resamples=50, seed=seed) for seed in (1, 1, 2))
    assert first == again != other
