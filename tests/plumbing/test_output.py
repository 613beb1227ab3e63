import stat
from pathlib import Path

from support import run


def test_a_replaced_file_keeps_its_permissions():
    path = Path("mine.txt")
    path.write_text("old")
    path.chmod(0o640)
    run("export", "bfile", "S", "--last", 1, "--compute", "-o", path)
    assert path.read_text() == "0 1\n1 2\n"
    assert stat.S_IMODE(path.stat().st_mode) == 0o640
