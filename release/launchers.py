"""The program `whichword-ls`, which starts the server in the Python that lies beside it."""

import io
import zipfile
from pathlib import Path

_MAIN = "from whichword_server.main import main; main()"

# -I keeps out the user's own Python settings and packages. Nothing here may need the PATH.
_SCRIPT = f"""\
#!/bin/sh
case $0 in */*) here=${{0%/*}} ;; *) here=. ;; esac
python=$here/python/bin/python3.11
# Some tools drop a file's mode as they unzip it.
[ -x "$python" ] || command -p chmod +x "$python"
# This OpenSSL does not know where the system keeps its certificates. The user's choice wins.
for file in /etc/ssl/certs/ca-certificates.crt /etc/pki/tls/certs/ca-bundle.crt \\
  /etc/ssl/ca-bundle.pem /etc/ssl/cert.pem; do
  [ -z "$SSL_CERT_FILE$SSL_CERT_DIR" ] && [ -r "$file" ] && export SSL_CERT_FILE="$file"
done
exec "$python" -I -c '{_MAIN}' "$@"
"""


def write_script(folder: Path) -> None:
    script = folder / "whichword-ls"
    script.write_bytes(_SCRIPT.encode())
    script.chmod(0o755)


def write_exe(folder: Path, stub: Path) -> None:
    """As pip makes one: distlib's stub, the interpreter's path, and a zip for it to run."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as program:
        program.writestr(zipfile.ZipInfo("__main__.py"), _MAIN)
    interpreter = b"#!<launcher_dir>\\python\\python.exe -I\r\n"
    (folder / "whichword-ls.exe").write_bytes(stub.read_bytes() + interpreter + archive.getvalue())
