"""`rcreport audit`: a delivered folder held against itself and against the release that wrote it."""

from __future__ import annotations

import contextlib
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice, zip_longest

from rcreport._version import __version__
from rcreport.audit import companions
from rcreport.audit.agreement import confirm_outline, confirm_solvers, confirm_verdicts, difference
from rcreport.audit.binding import confirm_files
from rcreport.audit.delivery import TRACE, Delivery
from rcreport.audit.omissions import omitted_checks
from rcreport.audit.release import Release
from rcreport.audit.replay import Mismatch, Replay, name_of
from rcreport.errors import InputError, quoted
from rcreport.ntc import dynamics
from rcreport.review.givens import Givens
from rcreport.review.revision import Revision
from rcreport.trace import Step
from rcreport.trace.record import record

LIMITS = (
    "che i dati descrivano l'opera reale, né che gli schemi e le azioni siano adeguati",
    "che le formule del programma interpretino bene la norma: ognuna è stampata con il suo paragrafo",
    "le verifiche indicate come non eseguite, né quelle che la relazione dichiara escluse",
    "l'autore dei file: chi alteri il PDF può rifarne le impronte, e solo una firma digitale lo esclude",
    "che i testi del PDF, se fatto con modelli propri, e traccia.html ripetano fedelmente la traccia",
)
# What only a recalculation by the same release would prove.
EARLIER_LIMITS = (
    "che sollecitazioni, frecce e armature scelte siano quelle che quella versione ricavava dal "
    "progetto: sono confrontate solo con il calcolo di oggi",
    "che ogni formula e ogni valore di norma siano usati al posto giusto, e che non manchi alcuna "
    "verifica: lo provano solo il sigillo e il calcolo di oggi",
    "domanda e capacità dei casi che la traccia registra solo come righe di tabella",
)


def _recompute(revision: Revision, delivered: Delivery, count: int | None = None) -> None:
    """Compare the first `count` steps, or all of them, with those of the recorded project."""
    try:
        result = revision.result
    except InputError as error:
        raise Mismatch(
            TRACE, f"il progetto registrato non si legge ({error.problems[0]})"
        ) from error
    references = result.references
    omitted = {step for element in result.elements for step in element.omitted}
    expected = (record(step, references[step], omitted) for step in result.recorded)
    for found, ours in islice(zip_longest(delivered.steps, expected), count):
        if ours is None or found is None or found["id"] != ours["id"]:
            raise Mismatch(
                name_of(ours or found),
                "manca dalla traccia" if ours else "non deriva dal progetto registrato",
            )
        if found != ours and (field := difference(found, ours)) is not None:
            key = field.split("/")[1]
            now = f", che dà {quoted(str(ours.get(key)))}" if key != "tabella" else ""
            raise Mismatch(
                name_of(found),
                f"{quoted(key)} differisce dal ricalcolo del progetto registrato{now}",
            )


def _confirmed(replay: Replay) -> Iterator[str]:
    counts, version = replay.counts, replay.release.version
    yield f"Formule uguali a quelle di rcreport {version}, rivalutate dai loro ingressi: {counts['formule']}."
    yield f"Equilibri che confermano i risultati dei solutori: {counts['equilibri']}."
    used = Counter(step.bound.formula.key for step in replay.steps.values() if step.bound)
    if motion := used[dynamics.MOTION.key]:
        yield (
            f"Tra questi: equazioni Kφ = ω²Mφ dei modi, {motion}; coppie di modi ortogonali, "
            f"{used[dynamics.ORTHOGONAL.key]}; equilibri di piano, {used[dynamics.STOREY_BALANCE.key]}."
        )
    yield f"Esiti riconfermati da domanda e capacità: {counts['esiti']}."


def _by_recomputing(revision: Revision, delivered: Delivery) -> Iterator[str]:
    replay = Replay()
    try:
        replay.run(delivered.steps)
    except Mismatch:
        # An altered input shows only in the formulas that use it, but it is the first fault.
        _recompute(revision, delivered, len(replay.steps))
        raise
    yield from _confirmed(replay)
    _recompute(revision, delivered)
    if (field := difference(delivered.verdicts, revision.result.as_dict())) is not None:
        raise Mismatch(
            TRACE, f"il riepilogo degli esiti differisce dal ricalcolo, in {quoted(field)}"
        )
    yield f"Il ricalcolo del progetto registrato dà gli stessi {len(delivered.steps)} passi."
    if rows := sum(1 for _ in omitted_checks(replay.steps.values())):
        yield f"Altri casi, registrati come righe di tabella e ricalcolati: {rows}."


def by_catalogue(revision: Revision, delivered: Delivery, release: Release) -> Iterator[str]:
    """All that can be proved of a trace without the code that wrote it."""
    today: Iterable[Step] = ()
    with contextlib.suppress(Exception):  # no fault of the folder's; it is met again afterwards
        today = revision.result.references
    givens = Givens(delivered, release, today)
    replay = Replay(release, givens.fault)
    replay.run(delivered.steps)
    confirm_solvers(replay)
    yield from _confirmed(replay)
    yield f"Dati ritrovati nelle righe del progetto registrato: {givens.read}."
    yield f"Valori di norma e predefiniti ritrovati tra quelli di quella versione: {givens.listed}."
    confirm_outline(replay, givens.elements)
    confirm_verdicts(replay, delivered.verdicts)
    yield "Il riepilogo degli esiti riporta tutte e sole le verifiche della traccia" + (
        "; per le aste di un edificio, le più gravose." if replay.counts["abbreviati"] else "."
    )
    if rows := replay.counts["omessi"]:
        yield f"Altri casi, registrati come righe di tabella e non più gravosi di quelli svolti: {rows}."


def is_earlier(delivered: Delivery) -> bool:
    release = Release.named(delivered.program)
    return release is not None and release.version != __version__


def audit(revision: Revision) -> Iterator[str]:
    """A line for each stage that holds; raises Mismatch at the first thing that does not."""
    delivered = revision.delivered
    assert delivered
    release = revision.release
    if release is None:
        raise Mismatch(
            TRACE,
            f"rcreport {__version__} non conosce la versione {quoted(delivered.program)}: "
            "se è più recente, aggiorna il programma",
        )
    if is_earlier(delivered):
        yield f"Consegna di rcreport {release.version}, controllata con le formule di quella versione."
        yield from by_catalogue(revision, delivered, release)
    else:
        yield from _by_recomputing(revision, delivered)
    confirm_files(delivered)
    yield f"La relazione è intatta e porta l'impronta di questa traccia ({delivered.fingerprint[:16]}…)."
    yield from companions.confirm(delivered.folder)
