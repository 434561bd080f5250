"""Hooks at a beam's ends: checked at the full depth, then cut back to what the check asks for."""

from __future__ import annotations

from dataclasses import replace

from rcreport.design import catalogue
from rcreport.members.beam.ends import EndAnchorage
from rcreport.members.beam.runs import Run
from rcreport.members.beam.verification import Verification
from rcreport.model.beam import Beam, Support
from rcreport.model.section import Face
from rcreport.ntc.bond import ANCHORAGE, LEAST_HOOK, STRAIGHT_END
from rcreport.results.schedule import CENTIMETRE
from rcreport.sections import restraint
from rcreport.trace import Check, Datum

_WELL_USED = 0.4  # of M_Rd


def is_unmeasured(beam: Beam, node: int) -> bool:
    """Whether this is a support whose width is not given."""
    width = beam.support_widths[node].value if beam.support_widths else 0.0
    return not width and beam.supports.value[node] is not Support.FREE


def is_left_open(beam: Beam, check: Check) -> bool:
    """An anchorage that a hook cannot give is unknown, not wanting, in a support of unknown width."""
    return check.rule is ANCHORAGE and any(
        check.z == z and is_unmeasured(beam, node) for node, z in enumerate(beam.axes)
    )


def _is_open(beam: Beam, need: EndAnchorage) -> bool:
    longest, node = need.run.bar.hooks[need.end], need.run.stops[need.end]
    return bool(longest and need.hook > longest.value) and is_unmeasured(beam, node or 0)


def _hook(beam: Beam, need: EndAnchorage) -> Datum | None:
    """With a centimetre in hand, which the schedule may take off the straight leg.

    A stressed top bar is always hooked; a bottom one only if it does not hold straight.
    """
    longest = need.run.bar.hooks[need.end]
    at_tip = beam.supports.value[need.run.stops[need.end] or 0] is Support.FREE
    is_wanted = need.length.value > 0 or (at_tip and need.run.face is Face.TOP)
    if longest is None or not is_wanted or _is_open(beam, need):
        return None
    assert need.run.thickest
    straight, diameter = need.straight.value if need.straight else 0.0, need.run.thickest.value
    unhooked = STRAIGHT_END.value(u=1, l_bd=need.length.value, s=0, phi=diameter)
    if not need.hook and longest.value < LEAST_HOOK * diameter:
        return None
    if need.run.face is Face.BOTTOM and straight >= unhooked + CENTIMETRE:
        return None
    wanted = max(need.hook, LEAST_HOOK * diameter) + CENTIMETRE * bool(straight)
    return catalogue.designed(catalogue.hook(wanted, longest.value))


def _compressed_ends(verification: Verification) -> set[tuple[Run, int]]:
    """The ends whose hooks may be what lets a bar count in compression, in a well-used section."""
    layout, found = verification.layout, set()
    for entry in (entry for entry in verification.flexure.loaded if entry.ratio > _WELL_USED):
        for run in map(layout.run_of, restraint.compressed(entry.resistance)):
            for end, z in enumerate(step.value for step in run.ends):
                near = run.l_bd and abs(entry.stretch.nearest(z) - z) < run.l_bd.value
                if near and run.hooks[end]:
                    found.add((run, end))
    return found


def trimmed(verification: Verification) -> list[Beam]:
    """The beam with no more hook than its ends need.

    If that shortens the hooks of compressed bars it must be checked again, and a second beam
    follows that keeps them whole.
    """
    layout = verification.layout
    least = {(need.run, need.end): _hook(layout.beam, need) for need in verification.ends.needs}
    left_open = {
        (need.run, need.end) for need in verification.ends.needs if _is_open(layout.beam, need)
    }
    compressed = _compressed_ends(verification)
    kept = least | {(run, end): run.bar.hooks[end] for run, end in compressed - left_open}
    return [
        replace(
            layout.beam,
            bars=tuple(
                run.bar._replace(hooks=(hooks.get((run, 0)), hooks.get((run, 1))))
                for run in layout.runs
            ),
        )
        for hooks in ([least, kept] if compressed else [least])
    ]
