"""Writes what was chosen for each member of a building in place of the `auto` that stood for it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from rcreport.errors import refusal
from rcreport.model.beam import Beam
from rcreport.model.column import Column
from rcreport.model.footing import Footing
from rcreport.model.ground_beam import GroundBeam
from rcreport.model.slab import Slab
from rcreport.spec.building.columns import SIDES
from rcreport.spec.building.element import BuildingSpec
from rcreport.spec.building.foundations import Footprint
from rcreport.spec.building.groups import node_of
from rcreport.spec.building.slabs import Slabs
from rcreport.spec.document import Entries
from rcreport.spec.fields import Spec, is_auto, validate
from rcreport.spec.footing import mats_text
from rcreport.spec.frame_groups import setting
from rcreport.spec.project import entry
from rcreport.spec.slab import slab_keys
from rcreport.spec.values import fold
from rcreport.spec.writing import Rewrite, Value, beam_keys, column_keys, stirrups_text

_Member = Beam | Column | Footing


def _keys(member: _Member) -> dict[str, Value]:
    if isinstance(member, Footing):
        return {"barre": mats_text(member.bars)} if member.bars else {}
    if isinstance(member, GroundBeam) and member.flange_hoops:
        return beam_keys(member) | {"staffe_ala": stirrups_text(member.flange_hoops)}
    if isinstance(member, Slab):
        return slab_keys(member)
    if isinstance(member, Beam):
        return beam_keys(member)
    keys = column_keys(member)
    if isinstance(bars := keys.get("barre"), str):
        for lone, own in SIDES.items():
            bars = bars.replace(lone, own)
        keys["barre"] = bars
    return keys


def _steel(
    rewrite: Rewrite,
    key: str,
    groups: Mapping[str, Sequence[Spec]],
    members: Mapping[str, _Member],
) -> None:
    shares: dict[int, tuple[Entries, dict[str, Value]]] = {}
    for name, own in groups.items():
        group = next(g for g in reversed(own) if setting([g], key, name.upper()) is not None)
        node, value = node_of(group), _keys(members[name]).get(key, "auto")
        if is_auto(entry(node, key)):
            shares.setdefault(id(node), (node, {}))[1][name] = value
        elif isinstance(getattr(group, key), dict):
            rewrite.replace_auto(entry(node, key), {fold(name): value})
    for node, chosen in shares.values():
        if len({isinstance(members[name], Column) for name in chosen}) > 1:
            message = (
                f"un alias YAML dà lo stesso «{key}: auto» a travi e pilastri: scrivilo due volte"
            )
            raise refusal(node.source, message)
        rewrite.set(node, key, chosen)


def _foundations(rewrite: Rewrite, laid: Footprint, members: Mapping[str, _Member]) -> None:
    beams = laid.lines | laid.ties
    _steel(rewrite, "barre", beams | laid.pads, members)
    _steel(rewrite, "staffe", beams, members)
    flanged = {n: own for n, own in laid.lines.items() if "staffe_ala" in _keys(members[n])}
    stated = {n: own for n, own in flanged.items() if setting(own, "staffe_ala", n.upper())}
    _steel(rewrite, "staffe_ala", stated, members)
    unstated = {n: _keys(members[n])["staffe_ala"] for n in flanged if n not in stated}
    if unstated and entry(node_of(laid.spec), "staffe_ala") is None:
        rewrite.set(node_of(laid.spec), "staffe_ala", unstated)
    for name, own in (beams | laid.pads).items():
        cover = members[name].cover
        rewrite.fix_cover(map(node_of, own), [cover])
        if cover.designed and not setting(own, "copriferro", ""):
            rewrite.set(node_of(own[0]), "copriferro", f"{cover.value:g} mm")


def freeze(rewrite: Rewrite, node: Entries, members: Mapping[str, _Member]) -> None:
    """`members` are as designed, by name."""
    spec = validate(BuildingSpec, node)
    skeleton, joists = spec.lay_out()
    frame: dict[str, Sequence[Spec]] = {**skeleton.girders, **skeleton.posts}
    ribs: dict[str, Sequence[Spec]] = {name: strip.ribs for name, strip in joists.strips.items()}
    solids = Slabs(joists.floors, skeleton, spec.scale).specs
    ribs |= {name: [own] for name, own in solids.items()}
    across = [
        (m.distribution, n) for n, m in members.items() if isinstance(m, Slab) and m.distribution
    ]
    for bars, name in sorted(
        across, key=lambda each: each[0].area
    ):  # a shared key takes the heaviest
        rewrite.replace_auto(node_of(solids[name]), {"ripartizione": str(bars)})
    _steel(rewrite, "barre", {**frame, **ribs}, members)
    _steel(rewrite, "staffe", frame, members)
    if spec.fondazioni:
        _foundations(rewrite, Footprint(spec.fondazioni, skeleton), members)
    covered = [node, *map(node_of, [*spec.travi, *spec.pilastri])]
    rewrite.fix_cover(covered, (members[name].cover for name in frame))
    for name, own in ribs.items():
        cover = members[name].cover
        rewrite.fix_cover(map(node_of, own), [cover])
        if cover.designed and not setting(own, "copriferro", ""):  # a slab's is not the beams'
            rewrite.set(node_of(own[-1]), "copriferro", f"{cover.value:g} mm")
