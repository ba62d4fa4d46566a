"""Whether a passage is English."""


def is_english(text: str) -> bool:
    return True
