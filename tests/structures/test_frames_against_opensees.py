"""The envelopes that a frame's members are checked for, against a nonlinear P-Δ analysis."""

import random
from functools import cache
from itertools import product

from frame_oracle import CREEP, KINDS, LEADS, Oracle, random_frame
from support import load, text_of

from rcreport.structures.frame.analysis import FrameAnalysis
from rcreport.structures.frame.sway import Sway

FRAMES = 72
SAMPLED = 5  # members of each frame, whose own worst patterns are tried as well


def stable_frame(seed):
    for attempt in range(20):
        plain = random_frame(random.Random(f"{seed}/{attempt}"), KINDS[seed % len(KINDS)])
        project = load(text_of(plain.element(), opzioni={"viscosita": CREEP}))
        sway = Sway(FrameAnalysis(project.elements[0]))
        if sway.is_stable:
            return plain, sway
    raise AssertionError("no stable frame")


def envelope_of(sway):
    """By member, end and sign: the greatest moment in kNm, its pattern, and the sway's share of it."""
    found, loading = {}, sway.loading
    sideways = [not case.place for case in loading.cases]
    for (index, name), end, sign in product(enumerate(sway.frame.names), (0, 1), (1, -1)):
        effect = sign * sway.solution.ends[:, index, 2 + 3 * end] / 1e6
        pattern, factors = max(loading.patterns("SLU", effect), key=lambda p: p[1] @ effect)
        found[name, end, sign] = factors @ effect, pattern, (factors * sideways) @ effect
    return found


def loadings_like(oracle, sway, pattern):
    """The pattern; and the same with more of the loads high, since weight adds to the sway."""
    high = {}
    for case, is_high in zip(sway.loading.cases, pattern.high, strict=True):
        if case.scheme == pattern.combination.scheme:
            kind = {"Q (vento)": "W"}.get(case.action, "lean" if not case.place else case.action[0])
            place = [int(n) for n in case.place.split(".")] if "." in case.place else []
            key = (kind, place[0] - 1, place[1] - 1 + oracle.first) if place else (kind,)
            high.setdefault(key, is_high)
    lead = LEADS["vento" in pattern.combination.name]
    return [
        oracle.loading(lead, lambda case, kinds=kinds: case[0] in kinds or high.get(case))
        for kinds in ((), ("G",))
    ]


def compare(seed, sampled=SAMPLED):
    """Our moments over the oracle's: wherever they matter, and where the sway governs."""
    plain, sway = stable_frame(seed)
    oracle, ours, rng = Oracle(plain), envelope_of(sway), random.Random(seed)
    loadings = [
        oracle.loading(lead, lambda case, w=weight, s=side: w if case[0] in "GQ" else s)
        for lead, weight, side in product(LEADS, (False, True), (False, True))
    ]
    loadings += [oracle.loading(lead, lambda _: rng.random() < 0.7) for lead in LEADS]
    peaks = {
        name: max((key for key in ours if key[0] == name), key=lambda key: ours[key][0])
        for name in sway.frame.names
    }
    chosen = rng.sample(list(peaks.values()), min(sampled, len(peaks)))
    loadings += [each for key in chosen for each in loadings_like(oracle, sway, ours[key][1])]
    results = [oracle.moments(each) for each in loadings]
    theirs = {key: max(key[2] * result[key[:2]] for result in results) for key in ours}
    # A moment under a tenth of its member's greatest, or under 1 kNm, is held to 3% of that.
    below = [
        1 + (ours[key][0] - theirs[key]) / max(theirs[key], ours[peaks[key[0]]][0] / 10, 1)
        for key in ours
        if theirs[key] > 0
    ]
    above = {
        key[0]: ours[key][0] / theirs[key] for key in chosen if ours[key][2] > ours[key][0] / 2 > 1
    }
    return sway, below, above


@cache
def compared():
    return [compare(seed) for seed in range(FRAMES)]


def test_moments_are_never_more_than_3_per_cent_below():
    assert {seed: min(b) for seed, (_, b, _) in enumerate(compared()) if min(b) < 0.97} == {}


def test_moments_are_within_15_per_cent_above_where_the_sway_governs():
    """A fixed geometric stiffness is harsher in two cases, which the manual names.

    Near buckling, a pattern that leaves spans unloaded sways much less than the heaviest loads do.
    A column on a roller has no moment but N·Δ, and its greatest N need not come with its greatest Δ.
    """
    frames = [(s, above) for s, _, above in compared() if s.factor and s.factor.value >= 3]
    ratios = [
        ratio
        for sway, above in frames
        for name, ratio in above.items()
        if sway.frame.names.index(name) not in sway.rollers
    ]
    assert len(frames) >= 50
    assert len(ratios) >= 80
    assert max(ratios) <= 1.15
