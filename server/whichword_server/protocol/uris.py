"""What a URI says of a document's file."""

import os
import re
import sys
from pathlib import Path
from urllib.parse import unquote, unquote_to_bytes

from pygls.uris import to_fs_path

_THIS_MACHINE = re.compile(r"^file://localhost(?=/)", re.IGNORECASE)
_BEFORE_PATH_OR_AFTER = re.compile(r"^[^:/]*:(//[^/]*)?|[?#].*", re.DOTALL)


def path_of(uri: str) -> Path | None:
    """The file that a document is saved in, if any."""
    uri = _THIS_MACHINE.sub("file://", uri)
    try:
        if sys.platform == "win32":
            path = to_fs_path(uri)
        else:  # A name is bytes, which need not be UTF-8 as pygls assumes.
            quoted = to_fs_path(uri.replace("%", "%25"))
            path = quoted and os.fsdecode(unquote_to_bytes(quoted))
    except ValueError:
        return None
    return Path(path) if path and "\0" not in path else None


def path_part(uri: str) -> str:
    """Also of a document that is no file on this machine."""
    return unquote(_BEFORE_PATH_OR_AFTER.sub("", uri)).replace("\0", "")
