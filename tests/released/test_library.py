import pytest

from whichword import Checker, Evidence, Finding, Suggestion, WhichwordError, load_second_opinion

TEXT = "The *second* draft is much shorter then the first."


def test_a_finding_has_all_that_it_had():
    [finding] = Checker().check(TEXT, format="markdown")
    best, evidence = finding.suggestions[0], finding.evidence()[0]
    assert (type(finding), type(best), type(evidence)) == (Finding, Suggestion, Evidence)
    assert (finding.word, finding.start, finding.end) == ("then", 35, 39)
    assert (best.word, best.replacement) == ("than", "than")
    assert finding.probability < 0.5 < best.probability
    assert (finding.confident, finding.second_opinion) == (True, False)
    assert evidence.description and evidence.favours == "than" and evidence.strength > 0
    assert "then" in [one.word for one in Checker().explain(TEXT, "markdown")]


def test_a_checker_takes_all_that_it_took(stored):
    checker = Checker(
        model="classic",
        sensitivity="high",
        ignore_words=["desert"],
        ignore_pairs=[["than", "then"]],
        extra_models=["anatomy"],
        second_opinion=None,
    )
    text = "It is shorter then the first. The crest of the ileum is part of the hip bone."
    assert [finding.word for finding in checker.check(text)] == ["ileum"]


def test_what_a_user_can_cause_raises_one_error(tmp_path):
    for call in (
        lambda: Checker("absent"),
        lambda: Checker().check(TEXT, "no-such-format"),
        lambda: load_second_opinion(name=str(tmp_path), download=False),
    ):
        with pytest.raises(WhichwordError):
            call()
