"""The detailing rules of a bent section. Each function gives a demand and a capacity to compare."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from rcreport.model.settings import Steel
from rcreport.ntc import detailing as code
from rcreport.sections.layers import Placed, counts_of, diameters_of, rows_of
from rcreport.sections.reinforced import CrossSection, Side
from rcreport.sections.shear import Links, idle_legs, pitch_advice
from rcreport.trace import Check, Rule, Step, Trace
from rcreport.trace.numbers import quantity
from rcreport.trace.steps import ALL, judge

Pair = tuple[Step, Step]
NO_SHEAR = "nessuna combinazione allo stato limite ultimo assegna il taglio"
NO_DIAMETERS = "mancano i diametri delle armature assegnate per area"


def severity(pair: Pair) -> float:
    ratio, _ = judge(pair[0].value, pair[1].value)
    return math.inf if math.isnan(ratio) else ratio


def least_steel(side: Side) -> Pair:
    """The tension zone is that of the uncracked section: from the stretched face to the centroid.

    A solid band needs no more steel than the joist that runs through it.
    """
    t, m = side.trace, side.section.materials
    body = side.section.body.rib or side.section.body
    width, flange = body.b_w, body.flanges.get(side.stretched)
    if flange:
        zone, width = body.centroid(side.stretched), flange.width
        if zone.value > flange.depth.value:
            width = t.apply(code.B_T, b_f=flange.width, h_f=flange.depth, b_w=body.b_w, y_t=zone)
    return t.apply(code.A_S_MIN, f_ctm=m.f_ctm, f_yk=m.f_yk, b_t=width, d=side.d), side.A_s


def greatest_steel(section: CrossSection) -> Pair:
    t, middle = section.trace, section.body.h.value / 2
    upper = [p.steel.area for p in section.layers if p.y.value <= middle]
    lower = [p.steel.area for p in section.layers if p.y.value >= middle]
    return t.apply(code.A_S_LARGER, A_1=upper, A_2=lower), t.apply(
        code.A_S_MAX, A_c=section.body.A_c
    )


def clear_gap(section: CrossSection) -> Pair | None:
    """The tightest gap within a row or between two; None if no two bars stand side by side."""
    t, rows = section.trace, rows_of(section.layers)
    pairs = []

    def least(mark: str, layers: list[Placed]) -> Step:
        sizes = diameters_of(layers)
        return t.apply(code.LEAST_GAP, f"i_min,{mark}", phi=sizes, d_g=section.materials.d_g)

    for row in rows:
        counts, name = counts_of(row), row[0].name
        if section.cover and sum(count.value for count in counts) > 1:
            gap = t.apply(
                code.GAP_IN_ROW,
                f"i_{name}",
                f"Interferro, {row[0].title}",
                b=section.row_width(row),
                c_l=section.cover,
                n=counts,
                phi=diameters_of(row),
            )
            pairs.append((least(name, row), gap))
    for upper, lower in pairwise(rows):
        above, below = max(upper, key=lambda p: p.extent[1]), min(lower, key=lambda p: p.extent[0])
        one, other = above.steel.layer, below.steel.layer
        if one.y is None and other.y is None and one.face is other.face:
            continue  # placed at the least gap
        assert above.thickest and below.thickest
        mark = f"{above.name}-{below.name}"
        sizes = {"phi_1": above.thickest, "phi_2": below.thickest}
        gap = t.apply(code.GAP_BETWEEN_ROWS, f"i_v,{mark}", y_1=above.y, y_2=below.y, **sizes)
        pairs.append((least(mark, [above, below]), gap))
    return max(pairs, key=severity, default=None)


def check_sizes(t: Trace, steel: Steel, diameters: Sequence[Step]) -> None:
    """Recorded only where a bar or a stirrup is of a size in which its grade is not made."""
    strays = [step for step in diameters if not steel.is_made_in(step.value)]
    if not strays:
        return
    rule, (low, high) = code.STEEL_SIZE, steel.sizes
    size = max(strays, key=lambda step: max(step.value / high, low / step.value))
    if size.value > high:
        pair = size, t.lookup(high, "phi_max,acc", "mm", "Diametro massimo", rule.clause)
    else:
        pair = t.lookup(low, "phi_min,acc", "mm", "Diametro minimo", rule.clause), size
    note = f"l'acciaio {steel.name} esiste solo da Ø{low:g} a Ø{high:g}"
    t.check(rule, *pair, case=ALL).note = note


def least_stirrups(t: Trace, links: Links | None, web: Step) -> Pair:
    least = t.apply(code.A_ST_MIN, b_w=web)
    if links is None:
        return least, t.lookup(0, code.A_ST.symbol, code.A_ST.unit, "Nessuna staffa", "")
    return least, t.apply(code.A_ST, A_sw=links.area, s=links.pitch)


def stirrup_pitch(t: Trace, links: Links, depth: Step) -> Pair:
    return links.pitch, t.apply(code.PITCH_MAX, d=depth)


def advice(rule: Rule, pair: Pair, links: Links | None = None) -> str:
    """What would mend a broken detailing rule."""
    demand, capacity = pair
    if rule is code.LEAST_STIRRUPS:
        if links is None:
            return "aggiungere le staffe"
        return pitch_advice(links.area.value / demand.value) + idle_legs(links)
    if rule is code.STIRRUP_PITCH:
        return pitch_advice(capacity.value)
    if rule is code.CLEAR_GAP:
        return "disporre le barre su più file, o allargare la sezione"
    excess = quantity(math.ceil(demand.value - capacity.value), "mm2")
    if rule is code.GREATEST_STEEL:
        return f"togliere {excess} di armatura, o ingrandire la sezione"
    return f"aggiungere almeno {excess} di armatura ancorata"


def check(t: Trace, rule: Rule, pair: Pair, case: str, links: Links | None = None) -> Check:
    verdict = t.check(rule, *pair, case=case)
    verdict.note = advice(rule, pair, links) if verdict.failed else ""
    return verdict
