import pytest

from whichword.errors import WhichwordError
from whichword.training.sets import read_sets


def test_sets_are_folded_and_listed_once(tmp_path):
    path = tmp_path / "sets"
    path.write_text("\ufeff# ours\nIts, It’s  # common\n\nk8s,k3s,\nit's,its\n", "utf-8")
    assert list(map(set, read_sets(path))) == [{"its", "it's"}, {"k8s", "k3s"}]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "no sets"),
        (b"a, b\nalone", "sets:2: .* two different words"),
        (b"same, Same", "two different words"),
        (b"ileum ilium", "'ileum ilium' is not one plain word"),
        (b"e-mail, email", "'e-mail' is not one plain word"),
        (b"os.path, path", "'os.path' is not one plain word"),
        (b"a,,b", "'' is not one plain word"),
        (b"\xff, a", "UTF-8"),
    ],
)
def test_a_bad_file_of_sets_says_what_is_wrong(tmp_path, content, message):
    (tmp_path / "sets").write_bytes(content)
    with pytest.raises(WhichwordError, match=message):
        read_sets(tmp_path / "sets")
