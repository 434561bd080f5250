"""Outputs where files get locked, disks ignore case, and folders hand down their permissions."""

import errno
import os
import stat
import struct
import subprocess
import sys
from pathlib import Path

import pytest
from support import beam, section, text_of

from rcreport import InputError, files
from rcreport.audit import delivery
from rcreport.cli import main

OLD = {"relazione.pdf": b"1", "traccia.json": b"2", "disegni/A.dxf": b"3", "disegni/B.dxf": b"4"}
NEW = {"relazione.pdf": b"5", "traccia.json": b"6", "disegni/C.dxf": b"7", "disegni/A.dxf": b"8"}
posix = pytest.mark.skipif(os.name != "posix", reason="POSIX permissions")


def contents(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


def lock(monkeypatch, name):
    """As on Windows: an open file cannot be moved, replaced or removed."""

    def guarded(real):
        def call(*paths, **options):
            if any(Path(path).name == name for path in paths):
                raise PermissionError(errno.EACCES, "in use")
            return real(*paths, **options)

        return call

    for function in ("replace", "rename", "unlink"):
        monkeypatch.setattr(os, function, guarded(getattr(os, function)))


@pytest.fixture(params=["hard links", "no hard links"])
def disk(request, monkeypatch):
    def unsupported(*_, **__):
        raise OSError(errno.EPERM, "not supported")

    if request.param == "no hard links":
        monkeypatch.setattr(os, "link", unsupported)


@pytest.mark.parametrize("name", OLD)
def test_a_locked_file_is_named_and_the_last_set_stays_whole(tmp_path, monkeypatch, disk, name):
    files.replace_files(tmp_path, OLD)
    with monkeypatch.context() as patch:
        lock(patch, Path(name).name)
        with pytest.raises(InputError, match="aperto in un altro programma") as caught:
            files.replace_files(tmp_path, NEW, lambda folder: [folder / "disegni/B.dxf"])
    assert caught.value.problems[0].source.file == str(tmp_path / name)
    assert contents(tmp_path) == OLD
    files.replace_files(tmp_path, NEW, lambda folder: [folder / "disegni/B.dxf"])
    assert contents(tmp_path) == NEW


def test_what_cannot_be_put_back_is_kept_and_named(tmp_path, monkeypatch):
    files.replace_files(tmp_path, {"a": b"1", "b": b"2"})
    real, calls = os.replace, []

    def once(*paths):
        calls.append(paths)
        if len(calls) > 1:
            raise OSError(errno.EIO, "gone")
        real(*paths)

    monkeypatch.setattr(os, "replace", once)
    with pytest.raises(InputError, match="a non è stato ripristinato") as caught:
        files.replace_files(tmp_path, {"a": b"3", "b": b"4"})
    (kept,) = (name for name, data in contents(tmp_path).items() if data == b"1")
    assert kept in str(caught.value)


@pytest.mark.usefixtures("stand_in_pages")
def test_a_build_stopped_by_an_open_drawing_can_still_be_audited(tmp_path, monkeypatch, capsys):
    path, out = tmp_path / "p.yaml", str(tmp_path / "o")
    path.write_text(text_of(beam(), dettaglio="sintetico"), "utf-8")
    assert main(["build", str(path), "-o", out]) == 0
    before = contents(tmp_path / "o")
    path.write_text(text_of(beam(staffe="Ø8/10 cm"), dettaglio="sintetico"), "utf-8")
    lock(monkeypatch, "T.dxf")
    assert main(["build", str(path), "-o", out]) == 2
    assert "T.dxf: errore" in capsys.readouterr().err
    assert contents(tmp_path / "o") == before
    assert main(["audit", out]) == 0


def test_design_and_new_leave_nothing_half_done(tmp_path, monkeypatch, capsys):
    (tmp_path / "p.yaml").write_text(text_of(section()), "utf-8")
    (tmp_path / "q.yaml").write_text("mio")
    (tmp_path / "rcreport.schema.json").write_text("{}")
    before = contents(tmp_path)
    lock(monkeypatch, "q.yaml")
    lock(monkeypatch, "rcreport.schema.json")
    assert main(["design", str(tmp_path / "p.yaml"), "-o", str(tmp_path / "q.yaml")]) == 2
    assert main(["new", "trave", str(tmp_path / "t.yaml")]) == 2
    err = capsys.readouterr().err
    assert "q.yaml: errore" in err
    assert "rcreport.schema.json: errore" in err
    assert contents(tmp_path) == before


def ignore_case(monkeypatch):
    """Each name stands for the file that has it in any case, which keeps its own spelling."""

    def actual(path):
        path = Path(path)
        names = os.listdir(path.parent) if os.access(path.parent, os.F_OK) else []
        same = (name for name in names if name.casefold() == path.name.casefold())
        return path.parent / next(same, path.name)

    def blind(real):
        return lambda *paths, **options: real(*map(actual, paths), **options)

    for function in ("replace", "link", "unlink", "stat", "lstat"):
        monkeypatch.setattr(os, function, blind(getattr(os, function)))


def trace_listing(drawings):
    return b"".join(delivery.trace_files("", "", {}, drawings, {}, [])["traccia.json"])


def test_a_change_of_case_keeps_the_drawing(tmp_path, monkeypatch, disk):
    def outputs(name):
        drawings = {f"disegni/{name}.dxf": name.encode()}
        return {"traccia.json": trace_listing(drawings), **drawings}

    files.replace_files(tmp_path, outputs("p1"))
    with monkeypatch.context() as patch:
        ignore_case(patch)
        files.replace_files(tmp_path, outputs("P1"), delivery.untouched)
    assert contents(tmp_path) == outputs("P1")


def test_a_trace_cannot_have_other_files_removed(tmp_path):
    (tmp_path / "disegni").mkdir()
    (tmp_path / "mio.dxf").write_bytes(b"1")
    names = ("mio.dxf", "disegni/../mio.dxf", str(tmp_path / "mio.dxf"))
    head = trace_listing(dict.fromkeys(names, b"1"))
    (tmp_path / "traccia.json").write_bytes(head)
    assert delivery.untouched(tmp_path) == []


@posix
def test_each_file_takes_the_group_of_its_own_folder(tmp_path):
    others = {1} if os.geteuid() == 0 else set(os.getgroups()) - {os.getegid()}
    if not others:
        pytest.skip("the user has one group")
    (tmp_path / "disegni").mkdir()
    os.chown(tmp_path / "disegni", -1, min(others))
    (tmp_path / "disegni").chmod(0o2775)
    before = os.umask(0o002)
    try:
        files.replace_files(tmp_path, OLD)
    finally:
        os.umask(before)
    assert (tmp_path / "disegni/A.dxf").stat().st_gid == min(others)
    assert {stat.S_IMODE((tmp_path / name).stat().st_mode) for name in OLD} == {0o664}


def test_each_file_takes_the_access_list_of_its_own_folder(tmp_path):
    # Linux's own encoding: the owner, user 4321, the group, the mask, the others.
    rules = [(1, 7, -1), (2, 6, 4321), (4, 5, -1), (16, 7, -1), (32, 0, -1)]
    listed = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *rule) for rule in rules)
    (tmp_path / "disegni").mkdir()
    try:
        os.setxattr(tmp_path / "disegni", "system.posix_acl_default", listed)
    except (AttributeError, OSError):
        pytest.skip("no access lists on this disk")
    files.replace_files(tmp_path, OLD)
    found = os.getxattr(tmp_path / "disegni/A.dxf", "system.posix_acl_access")
    assert struct.pack("<HHi", *rules[1]) in found


def test_files_are_made_in_the_folder_where_they_stay(tmp_path, monkeypatch):
    """On Windows a file that is moved keeps the access list of the folder that it was made in."""
    real, moves = os.replace, []
    monkeypatch.setattr(os, "replace", lambda a, b: moves.append((a, b)) or real(a, b))
    files.replace_files(tmp_path, OLD)
    assert [a.parent for a, _ in moves] == [(tmp_path / name).parent for name in OLD]


def test_redirected_output_is_utf8_whatever_the_code_page(tmp_path):
    (tmp_path / "p.yaml").write_text(text_of(section()), "utf-8")

    def printed(step):
        return subprocess.run(
            [sys.executable, "-m", "rcreport", "explain", str(tmp_path / "p.yaml"), step],
            env=os.environ | {"PYTHONIOENCODING": "cp1252"},
            capture_output=True,
        )

    assert "γ_c" in printed("S/f_cd").stdout.decode("utf-8")
    assert "«σ»" in printed("σ").stderr.decode("utf-8")
