import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.stats import chi2_contingency

from whichword.models.paper.pruning import chi_square_test, discriminates, has_enough_data
from whichword.models.paper.strength import reliability, uncertainty


def test_arid_has_the_reliability_that_the_paper_works_out():
    assert reliability([10, 1], [50, 5]) == reliability([10, 1], [50, 500]) == 10 / 11


@pytest.mark.parametrize(("totals", "expected"), [([50, 5], 0.0), ([50, 500], 0.402)])
def test_arid_has_the_uncertainty_that_the_paper_works_out(totals, expected):
    assert uncertainty([10, 1], totals) == pytest.approx(expected, abs=5e-4)


@pytest.mark.parametrize(
    ("counts", "enough"), [([5, 4], False), ([5, 5], True), ([45, 45], True), ([46, 45], False)]
)
def test_both_presence_and_absence_must_reach_tmin(counts, enough):
    assert has_enough_data(counts, [50, 50], 10) is enough


def test_the_weakest_features_of_table_4_pass_the_chi_square_test():
    assert all(discriminates(counts, [184, 126], 0.05) for counts in ([10, 1], [4, 9], [16, 22]))


def test_a_feature_spread_like_the_words_fails_it():
    assert not discriminates([92, 63], [184, 126], 0.05)


@given(st.lists(st.tuples(st.integers(0, 900), st.integers(0, 900)), min_size=2, max_size=7))
def test_chi_square_agrees_with_scipy(table):
    counts, absent = zip(*table, strict=True)
    totals = list(map(sum, table))
    assume(all(totals) and any(counts) and any(absent))
    expected = chi2_contingency(table, correction=False).pvalue
    assert chi_square_test(counts, totals) == pytest.approx(expected, rel=1e-6)
