"""A trace beyond the upload limit: cut into volumes that hold the same steps, and still sealed."""

import json
import random
import shutil
import zlib

import pytest
from support import PROJECTS

from rcreport.audit import volumes
from rcreport.cli import main

LIMIT = 25_000


def build(folder):
    return main(["build", str(PROJECTS / "d-sezione.yaml"), "-o", str(folder)])


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("volumes")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(volumes, "UPLOAD_LIMIT", LIMIT)
        assert build(folder) == 0
    return folder


@pytest.fixture
def folder(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy")


def test_the_volumes_hold_the_steps_of_the_single_file(folder, built):
    trace = json.loads((folder / "traccia.json").read_bytes())
    assert (trace["formato"], trace["passi"]) == (2, []) and len(trace["volumi"]) > 1
    assert max(path.stat().st_size for path in folder.glob("*.json")) <= LIMIT
    steps = [s for name in trace["volumi"] for s in json.loads((folder / name).read_bytes())]
    assert steps == json.loads((built("d-sezione") / "traccia.json").read_bytes())["passi"]
    assert main(["audit", str(folder)]) == 0
    assert main(["explain", str(folder), steps[-1]["id"]]) == 0


def test_a_volume_is_under_the_seal(folder, capsys):
    with (folder / "traccia-2.json").open("ab") as file:
        file.write(b" ")
    assert main(["audit", str(folder)]) == 1
    assert "traccia-2.json" in capsys.readouterr().out


@pytest.mark.parametrize("content", [None, b"[", b"{}", b"7"])
def test_a_missing_or_damaged_volume_is_named(folder, capsys, content):
    volume = folder / "traccia-2.json"
    volume.write_bytes(content) if content else volume.unlink()
    assert main(["audit", str(folder)]) == 2
    assert "traccia-2.json" in capsys.readouterr().err


def test_a_volume_outside_the_folder_is_not_read(folder, capsys):
    shutil.move(folder / "traccia-1.json", folder.parent)
    trace = folder / "traccia.json"
    trace.write_bytes(trace.read_bytes().replace(b'"traccia-1', b'"../traccia-1'))
    assert main(["audit", str(folder)]) == 2
    assert "non ha la struttura" in capsys.readouterr().err


def test_volumes_go_when_the_trace_fits_again(folder):
    assert build(folder) == 0
    assert [path.name for path in folder.glob("*.json")] == ["traccia.json"]


def test_a_report_beyond_the_limit_is_warned_of(folder, monkeypatch, capsys):
    monkeypatch.setattr(volumes, "UPLOAD_LIMIT", LIMIT)
    build(folder)
    assert "relazione.pdf: avviso: supera" in capsys.readouterr().err


@pytest.mark.parametrize("seed", range(30))
def test_any_cut_keeps_every_step_in_order_and_within_the_limit(seed, monkeypatch):
    rng = random.Random(seed)
    monkeypatch.setattr(volumes, "UPLOAD_LIMIT", limit := rng.randint(10, 90))
    blocks = [["é,\n" * rng.randint(0, 5) for _ in range(rng.randint(1, 9))] for _ in range(4)]
    packed = [zlib.compress(",\n".join(map(json.dumps, block)).encode()) for block in blocks]
    texts = [b"".join(volume) for volume in volumes.cut(packed).values()]
    assert [s for text in texts for s in json.loads(text)] == [s for b in blocks for s in b]
    assert all(len(text) <= limit or len(json.loads(text)) == 1 for text in texts)
