"""rsplay invent"""

import shutil
import subprocess
import sys


def test_the_file_is_a_reduction_that_moves_with_its_problem(
    rsplay, examples, tmp_path, monkeypatch
):
    monkeypatch.setattr("proofs.inventing.PASSES", 1)
    (folder := tmp_path / "before").mkdir()
    own = shutil.copy(f"{examples}/problems/triangle_cover.py", folder / "my problem.py")
    options = "-o", str(folder / "found.py"), "--workers", "1", "--json"
    done = rsplay("invent", "vertex-cover", str(own), *options)
    assert done.status == 0 and done.json["gadgets"] == {"edge u v": "u-v u-a v-a"}
    moved = folder.rename(tmp_path / "after")
    assert "<svg" in (moved / "found.svg").read_text()
    instance = '{"vertices": 2, "edges": [[1, 2]], "k": 0}'
    assert rsplay("check", str(moved / "found.py"), "--instance", instance).status == 0


def test_an_earlier_file_is_never_lost(rsplay, tmp_path):
    (found := tmp_path / "found.py").write_text("mine")
    (tmp_path / "found.old1.py").write_text("older")
    invent = "invent", "nae-3sat", "max-cut", "-o", str(found), "--json"
    late = rsplay(*invent, "--time-limit", "0")
    assert (late.status, late.json["status"], found.read_text()) == (3, "unknown", "mine")
    assert rsplay(*invent).json["status"] == rsplay(*invent).json["status"] == "proved"
    kept = {path.name: path.read_text() for path in tmp_path.glob("*.old*")}
    assert kept == {"found.old1.py": "older", "found.old2.py": "mine"}
    assert rsplay("check", str(found), "--instance", "(x | y) & (x | ~y)").status == 0


def test_the_problems_own_file_is_no_output(rsplay, examples, tmp_path):
    own = str(shutil.copy(f"{examples}/problems/triangle_cover.py", tmp_path))
    assert rsplay("invent", "vertex-cover", f"{own}:TriangleCover", "-o", own).status == 2


def test_no_reduction_of_the_catalogue_is_loaded(tmp_path):
    code = (
        "import sys; from playground import run\n"
        f"run(['invent', '3sat', 'coloring', '-o', {str(tmp_path / 'found.py')!r}])\n"
        "print([name for name in sys.modules if name.startswith('reductions.catalogue.')])"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.startswith("proved") and done.stdout.endswith("[]\n")
