"""One function a command. Each imports what it needs, so that the others start quickly."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from rcreport.errors import Source, refusal

if TYPE_CHECKING:
    from rcreport.model.project import Project


def _warned(project: Project) -> Project:
    for warning in project.warnings:
        print(f"{warning.source}: avviso: {warning.message}", file=sys.stderr)
    return project


def check(arguments: Namespace) -> int:
    from rcreport.memory import last_work

    with last_work():
        from rcreport import api

        result = api.check(_warned(api.load(arguments.file)))
        if arguments.json:
            print(json.dumps(result.as_dict(), allow_nan=False, check_circular=False))
            return 0 if result.passed else 1
    from rcreport.cli.terminal import show_verdicts

    show_verdicts(result, everything=arguments.all)
    return 0 if result.passed else 1


def _warn_of_size(folder: Path) -> None:
    from rcreport.audit.volumes import UPLOAD_LIMIT

    for path in sorted(folder.glob("*.pdf")):
        if path.is_file() and path.stat().st_size > UPLOAD_LIMIT:
            message = (
                f"supera {UPLOAD_LIMIT / 1e6:g} MB, il limite di alcuni portali; pesano soprattutto "
                "gli elementi svolti per intero: quelli non verificati o chiesti con «dettaglio»"
            )
            print(f"{path}: avviso: {message}", file=sys.stderr)


def _build(project: Project, arguments: Namespace) -> int:
    from rcreport import api
    from rcreport.cli.terminal import progress, show_outcome

    heading, folder = (
        _warned(project).heading,
        arguments.output or Path("output", arguments.file.stem),
    )
    if heading.missing:
        message = (
            f"nella relazione restano da completare, in «progetto»: {', '.join(heading.missing)}"
        )
        print(f"{heading.source}: avviso: {message}", file=sys.stderr)
    since = arguments.since_revision
    kept: dict[str, str] = {}
    with progress() as report:
        verdicts = api.build_with(
            project,
            folder,
            pdfa=arguments.pdfa,
            pratica=arguments.pratica,
            docx=arguments.docx,
            on_kept=kept.__setitem__,
            compare=(lambda now: since.changes_to(project, now.as_dict())) if since else None,
            jobs=arguments.jobs,
            cached=not arguments.no_cache,
            progress=report,
        )
    for name, copy in kept.items():
        message = f"il file era stato modificato: è conservato come {copy}"
        print(f"{folder / name}: avviso: {message}", file=sys.stderr)
    _warn_of_size(folder)
    show_outcome(verdicts)
    if arguments.docx:
        print(f"Copia per Word scritta in {folder / 'relazione.docx'}")
    print(f"Relazione scritta in {folder / 'relazione.pdf'}", flush=True)
    return 0 if verdicts.passed else 1


def _read_since(arguments: Namespace) -> None:
    """The earlier revision is read first: it may be the very folder about to be replaced."""
    from rcreport.review.revision import Revision

    arguments.since_revision = Revision(arguments.since) if arguments.since else None


def build(arguments: Namespace) -> int:
    from rcreport import api

    project = api.load(arguments.file)
    _read_since(arguments)
    return _build(project, arguments)


def watch(arguments: Namespace) -> int:
    from rcreport.cli.watching import keep_building

    _read_since(arguments)
    return keep_building(arguments.file, lambda project: _build(project, arguments))


def design(arguments: Namespace) -> int:
    from rcreport import api
    from rcreport.cli.terminal import show_outcome
    from rcreport.files import cause, replace_files
    from rcreport.kinds.freeze import backup, companions, frozen

    result, output = api.check(_warned(api.load(arguments.file))), arguments.output
    text = frozen(result)
    try:
        copies = companions(result.project, arguments.file.parent, output.parent)
        saved = backup(result.project, arguments.file.parent, output, text)
    except OSError as error:
        place = Source(str(error.filename or output))
        raise refusal(place, f"impossibile leggere: {cause(error)}") from error
    replace_files(output.parent, {**saved, **copies, output.name: text})
    show_outcome(result)
    print(
        "\n".join(
            [
                f"Progetto scritto in {output}",
                *(f"Copiato accanto a esso: {name}" for name in copies),
                *(f"Il file che aveva quel nome è ora {name}" for name in saved),
            ]
        )
    )
    return 0 if result.passed else 1


def explain(arguments: Namespace) -> int:
    from rcreport.review import explaining
    from rcreport.review.revision import Revision

    print("\n".join(explaining.explain(Revision(arguments.file), arguments.step)))
    return 0


def audit(arguments: Namespace) -> int:
    from rcreport.audit.delivery import is_delivery
    from rcreport.audit.replay import Mismatch
    from rcreport.review import auditing
    from rcreport.review.revision import Revision
    from rcreport.review.today import conclusion

    if not is_delivery(arguments.folder):
        raise refusal(
            Source(str(arguments.folder)), "non è una cartella scritta da «rcreport build»"
        )
    revision, status = Revision(arguments.folder), 0
    assert revision.delivered
    earlier = auditing.is_earlier(revision.delivered)
    try:
        for line in auditing.audit(revision):
            print(line, flush=True)
        outcome = revision.verdicts["esito"]
        print(f"Controllo superato. L'esito che la relazione riporta è: {outcome}.", flush=True)
        if earlier:
            lines, stands = conclusion(revision)
            print("", *lines, "", sep="\n")
            status = int(not stands)
    except Mismatch as mismatch:
        print(f"CONTROLLO NON SUPERATO. {mismatch}.")
        status = 1
    limits = auditing.LIMITS + auditing.EARLIER_LIMITS * earlier
    print("Questo controllo non può provare:", *limits, sep="\n  - ")
    return status


def diff(arguments: Namespace) -> int:
    from rcreport.cli.terminal import show_changes
    from rcreport.review.revision import Revision

    old, new = Revision(arguments.old), Revision(arguments.new)
    changes = old.changes_to(new.inputs, new.verdicts)
    show_changes(changes)
    return int(bool(changes))


def new(arguments: Namespace) -> int:
    from rcreport.kinds.starters import write_starter

    write_starter(arguments.kind, arguments.file)
    print(f"Scritto {arguments.file}: modificalo, poi esegui «rcreport build {arguments.file}».")
    return 0


def schema(_arguments: Namespace) -> int:
    from rcreport.kinds.starters import schema_text

    print(schema_text())
    return 0


def validate(arguments: Namespace) -> int:
    from rcreport.validation.manual import write_manual

    rows, path = write_manual(arguments.output)
    for row in (row for row in rows if not row.agrees):
        print(f"Scarto eccessivo: caso {row.case.name}, {row.value.label}")
    print(f"Valori entro la tolleranza: {sum(row.agrees for row in rows)} su {len(rows)}.")
    print(f"Manuale di validazione scritto in {path}")
    return 0 if all(row.agrees for row in rows) else 1


def doctor(_arguments: Namespace) -> int:
    from rcreport.cli.doctor import diagnose

    return 0 if diagnose() else 3
