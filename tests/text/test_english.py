import json

import pytest

from whichword.text.english import is_english


@pytest.mark.parametrize(
    "text",
    [
        "Loose ends",
        "Its a de facto op code",
        "Die casting vs. forging",
        "Ana de la Cruz met Jan van der Berg at El Niño Café",
        "α, β, γ: then δ",
        "me and my frend wnet too the parc and plaid futbol wiv are dog",
        "Set CODE, CODE, CODE, CODE, CODE or CODE",
        "",
    ],
)
def test_english(text):
    assert is_english(text)


@pytest.mark.parametrize(
    "text",
    [
        "Was will der Hund in dem Boot?",
        "Le chat a mangé son pain dans le four.",
        "Zij had een lege pan op het vuur.",
        "No sé si mi red va a ser suficiente.",
        "To był ten sam pies, ale nie ten dom.",
        "Это не to же самое",
        "Umntwana udlala ibhola ebaleni kanti umama upheka ukudla ekhishini ngoba ubaba uyeza.",
    ],
)
def test_other_languages(text):
    assert not is_english(text)


def test_text_with_real_errors_is_kept(shared):
    lines = (shared / "eval/real-errors.jsonl").read_text(encoding="utf-8").split("\n")
    texts = [json.loads(line)["text"] for line in lines if line]
    assert sum(map(is_english, texts)) >= 0.999 * len(texts)
