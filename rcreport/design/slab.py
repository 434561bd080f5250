"""Designs a slab: one mat along each face, made heavier in turn until the checks pass."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from rcreport.design import catalogue, hooks
from rcreport.design.bars import Planner
from rcreport.design.catalogue import designed
from rcreport.design.ladder import Bench
from rcreport.design.shortage import Dimension, report_shortage
from rcreport.errors import InputError
from rcreport.members.beam.analysis import Analysis
from rcreport.members.slab.analysis import analyse
from rcreport.members.slab.result import SlabResult, conclude
from rcreport.members.slab.strip import BareSlab, with_thickness
from rcreport.members.slab.verification import SlabVerification
from rcreport.model.beam import BarRun, Support
from rcreport.model.section import Face, Layer, Pitched
from rcreport.model.slab import Slab
from rcreport.ntc import beams, detailing, durability, materials, slabs
from rcreport.ntc.bond import ANCHORAGE
from rcreport.ntc.service import DEFLECTION
from rcreport.trace import Check, Datum

_PITCHES = (250.0, 200.0, 150.0, 125.0, 100.0)
_ACROSS = (8.0, 10.0, 12.0)
_NOT_THE_STEEL = (materials.LEAST_CLASS, durability.COVER)
_LABOUR = 20.0  # mm² of steel worth spending to lay one bar less in a metre
_TWO_MATS = 55.0  # the depth between the covers that they need
_STIFFENING = 1.6  # how far a deflection may pass its limit for more steel to be worth trying


class SlabAttempt(NamedTuple):
    slab: Slab
    failures: list[Check]


def _mats(sizes: tuple[float, ...], widest: float) -> list[Pitched]:
    """Cheapest first."""
    pitches = [pitch for pitch in _PITCHES if pitch <= widest] or _PITCHES[-1:]
    found = (Pitched.of(size, designed(pitch)) for size in sizes for pitch in pitches)
    return sorted(found, key=lambda bars: bars.area + _LABOUR * 1000 / bars.pitch.value)


def with_distribution(slab: Slab) -> Slab:
    """Enough for the most bars that lie side by side at either face."""
    if slab.distribution or not slab.bars:
        return slab
    main = max(
        sum(
            other.layer.steel.area
            for other in slab.bars
            if other.layer.face is bar.layer.face and isinstance(other.layer.steel, Pitched)
            if other.start.value <= bar.start.value < other.end.value
        )
        for bar in slab.bars
    )
    sizes = tuple(filter(slab.settings.steel.is_made_in, _ACROSS))
    mats = _mats(sizes, slabs.DISTRIBUTION_PITCH_MAX.value(h=slab.thickness.value))
    enough = (bars for bars in mats if bars.area >= slabs.DISTRIBUTION_SHARE * main)
    return replace(slab, distribution=next(enough, mats[-1]))


class _Search:
    def __init__(self, slab: Slab, analysis: Analysis) -> None:
        self.slab, self.analysis = slab, analysis
        self.bench = Bench(BareSlab(slab), analysis, 0.0)
        self.strip = self.bench.beam
        self.planner = Planner(self.bench, dict.fromkeys(Face, 1), 1.0, 0.0, [])
        sizes = catalogue.diameters(slab.settings, catalogue.JOIST_BARS)
        mats = _mats(sizes, detailing.BAR_PITCH_AT_PEAK.value(h=slab.thickness.value))
        self.ladders = {face: self._plausible(face, mats) for face in (Face.TOP, Face.BOTTOM)}
        is_thin = slab.thickness.value < 2 * slab.cover.value + _TWO_MATS
        sags = self._moment(Face.BOTTOM, 0, self.strip.length) > self.planner.negligible
        if is_thin and not sags and all(map(self.strip.is_overhang, range(len(self.strip.spans)))):
            del self.ladders[Face.BOTTOM]

    def _moment(self, face: Face, start: float, end: float) -> float:
        return self.analysis.envelopes.curve("M", face.sign).peak(start, end).value

    def _plausible(self, face: Face, mats: list[Pitched]) -> list[Pitched]:
        """Without those that would be too weak even with a lever arm of d."""
        depth = self.slab.thickness.value - self.slab.cover.value
        area = self._moment(face, 0, self.strip.length) / (depth * self.bench.materials.f_yd.value)
        return [bars for bars in mats if bars.area >= area] or mats[-1:]

    def _hook(self, face: Face, size: float, end: int) -> Datum | None:
        """The longest that fits. Top bars turn back at a tip."""
        length = self.bench.hook_room(size, 1)
        if face is Face.TOP and self.strip.supports.value[end] is Support.FREE:
            length += catalogue.down(self.strip.spans[end].length.value / 2, 10)
        return designed(length) if length > 0 else None

    def _laid(self, mats: dict[Face, Pitched]) -> Slab:
        strip, runs = self.strip, list[BarRun]()
        insets = [strip.cover.value * (strip.supports.value[i] is Support.FREE) for i in (0, -1)]
        for face, bars in mats.items():
            (size,) = bars.diameters
            for cut in self.planner.cuts(face, size, []):
                first, last = cut.start == 0, cut.end == strip.length
                layer = Layer(str(len(runs) + 1), strip.source, bars, None, face, 1, "pos.")
                ends = designed(cut.start + first * insets[0]), designed(cut.end - last * insets[1])
                left, right = (
                    self._hook(face, size, end) if at else None
                    for end, at in ((0, first), (-1, last))
                )
                runs.append(BarRun(layer, *ends, (left, right)))
        return with_distribution(replace(self.slab, bars=tuple(runs)))

    def _judged(self, trial: Slab) -> SlabAttempt:
        """With its hooks cut back, where it passes so."""

        def judge(slab: Slab) -> tuple[SlabVerification, list[Check]]:
            verification = SlabVerification(BareSlab(slab), self.analysis, slab)
            failed = (check for check in verification.checks if check.failed)
            return verification, [check for check in failed if check.rule not in _NOT_THE_STEEL]

        verification, failed = judge(trial)
        failed = [check for check in failed if not hooks.is_left_open(self.strip, check)]
        if any(check.rule is not DEFLECTION for check in failed):
            return SlabAttempt(trial, failed)
        for beam in hooks.trimmed(verification):
            trimmed = replace(trial, bars=beam.bars)
            if len(found := judge(trimmed)[1]) <= len(failed):
                return SlabAttempt(trimmed, found)
        return SlabAttempt(trial, judge(trial)[1])

    def _blamed(self, trial: Slab, check: Check) -> Face:
        """The face whose bars a failed check asks more of."""
        if check.rule in (ANCHORAGE, slabs.CORNER):
            for bar in trial.bars or ():
                if bar.layer.face and check.place.endswith(f"pos. {bar.layer.name}"):
                    return bar.layer.face
        if check.rule is beams.END_STEEL:
            return Face.BOTTOM
        if check.rule is detailing.LEAST_STEEL:
            for bar in trial.bars or ():
                face, steel = bar.layer.face, bar.layer.steel
                is_short = isinstance(steel, Pitched) and steel.area < check.demand.value
                if (
                    face
                    and is_short
                    and self._moment(face, 0, self.strip.length) > self.planner.negligible
                ):
                    return face
        if check.z is not None and self.strip.is_overhang(self.strip.span_at(check.z)):
            return Face.TOP
        if check.demand.unit == "kNm":
            return Face.BOTTOM if check.demand.value > 0 else Face.TOP
        start, end = (0, self.strip.length) if check.z is None else (check.z - 50, check.z + 50)
        return max(Face, key=lambda face: self._moment(face, start, end))

    def best(self) -> SlabAttempt | None:
        """The first that passes; or the first that only deflects too much; or the least bad."""
        rungs, tried = dict.fromkeys(self.ladders, 0), []
        while all(rung < len(self.ladders[face]) for face, rung in rungs.items()):
            try:
                attempt = self._judged(
                    self._laid({f: self.ladders[f][i] for f, i in rungs.items()})
                )
            except InputError:
                break  # the two mats do not fit
            if not attempt.failures:
                return attempt
            tried.append(attempt)
            if all(c.rule is DEFLECTION and c.severity > _STIFFENING for c in attempt.failures):
                break
            blamed = {self._blamed(attempt.slab, check) for check in attempt.failures}
            for face in blamed & set(rungs) or set(rungs):
                mats, rung = self.ladders[face], rungs[face]
                heavier = (i for i in range(rung, len(mats)) if mats[i].area > mats[rung].area)
                only_more = all(check.rule is DEFLECTION for check in attempt.failures)
                rungs[face] = next(heavier, len(mats)) if only_more else rung + 1
        sagging = (a for a in tried if all(check.rule is DEFLECTION for check in a.failures))
        least = min(tried, key=lambda a: max(check.severity for check in a.failures), default=None)
        return next(sagging, least)


def _works(slab: Slab, more: float) -> bool:
    thicker = with_thickness(slab, designed(slab.thickness.value + more))
    best = _Search(thicker, analyse(BareSlab(thicker)).strip).best()
    return best is not None and not best.failures


def design_slab(slab: Slab) -> SlabResult:
    """One that cannot be designed is shown with its best bars, and told the thickness it needs."""
    concrete = BareSlab(slab)
    analysis = analyse(concrete)
    if slab.bars:
        return conclude(concrete, analysis, with_distribution(slab))
    best = _Search(slab, analysis.strip).best()
    result = conclude(concrete, analysis, best.slab if best else slab)
    if best is None or best.failures:
        growth = next((more for more in (20, 40, 60, 100, 150, 250) if _works(slab, more)), None)
        thickness = Dimension("uno spessore", concrete.body.h, growth)
        report_shortage(concrete.trace, [thickness], best.failures if best else [])
    return result
