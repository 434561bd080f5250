"""The tables of a building's model and of its static actions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from rcreport.actions.loads import Applied
from rcreport.model.building import node_name
from rcreport.model.settings import Choice
from rcreport.report.chapter import Chapter, Work
from rcreport.report.markup import prose, short_clause
from rcreport.report.tabulation import Row, Tabulation
from rcreport.structures.building import takedown
from rcreport.structures.building.result import BuildingResult
from rcreport.trace import Formula, Step
from rcreport.trace.numbers import EXACT, number, quantity

_HUNG = (takedown.WITH_LEVER, takedown.LIFTING, takedown.OVERHANGING, takedown.OVERTURNING)


def _yes(choice: Choice[bool]) -> str:
    return "sì" if choice.value else "no"


def choices(e: BuildingResult) -> Tabulation:
    building, cracked = e.analysis.building, e.analysis.modes.cracked
    quake, stated = building.earthquake, e.analysis.seismic.q
    method = "modale, con spettro di risposta" if quake.is_modal.value else "statica lineare"
    found = [
        ("Peso proprio di travi e pilastri", _yes(building.self_weight), building.self_weight),
        ("Classe di duttilità", str(quake.ductility.value), quake.ductility),
        ("Analisi sismica", method, quake.is_modal),
        *(
            (f"Rigidezza {whose} con il sisma", quantity(step.value, "%", EXACT), step)
            for whose, step in zip(("delle travi", "dei pilastri"), cracked, strict=True)
        ),
        ("Fattore di comportamento", number(stated.value) if quake.q else "il limite", quake.q),
        *(
            (f"Regolare in {way}", _yes(choice) if choice else "secondo i criteri", choice)
            for way, choice in (
                ("pianta", quake.regular_in_plan),
                ("altezza", quake.regular_in_height),
            )
        ),
        ("Tamponature", str(quake.infills.value), quake.infills),
        ("Domanda limitata a quella non dissipativa", _yes(quake.caps_demand), quake.caps_demand),
    ]
    rows = [
        [title, text, "dato" if getattr(given, "source", None) else "predefinito"]
        for title, text, given in found
    ]
    return Tabulation("Scelte di calcolo", ["Scelta", "Valore", "Origine"], rows, shows=cracked)


def dimensions(e: BuildingResult) -> list[Step]:
    """Those that the plans, the view and the table of sections show."""
    skeleton = e.analysis.skeleton
    found = [*skeleton.heights, *skeleton.levels, *(s for axis in skeleton.bays for s in axis)]
    found += (skeleton.width(floor, axis) for floor in skeleton.floors for axis in (0, 1))
    found += (step for c in skeleton.columns for step in (c.b, c.h, c.height))
    return found + [step for beam in skeleton.beams for step in beam.geometry]


def _names(names: Iterable[str], among: int, every: str) -> str:
    listed = list(dict.fromkeys(names))
    return every if len(listed) == among else ", ".join(listed)


def _unbroken(section: object) -> str:
    return str(section).replace(" cm", "\u00a0cm")


def sections(e: BuildingResult) -> Tabulation:
    beams: dict[str, list[str]] = {}
    for beam in e.beams:
        for span in beam.beam.spans:
            beams.setdefault(_unbroken(span.outline), []).append(beam.name)
    columns: dict[str, list[str]] = {}
    for column in e.columns:
        columns.setdefault(_unbroken(column.column.shaft), []).append(column.name)
    rows = [["travi", size, _names(n, len(e.beams), "tutte")] for size, n in beams.items()]
    rows += (["pilastri", size, _names(n, len(e.columns), "tutti")] for size, n in columns.items())
    caption = "Sezioni: base per altezza per le travi, lato lungo X per lato lungo Y per i pilastri"
    return Tabulation(caption, ["Aste", "Sezione", "Quali"], rows)


def joists(e: BuildingResult) -> Tabulation:
    members = zip(e.floor_members, e.analysis.building.floor_members, strict=True)
    rows = [[result.name, result.kind, getattr(given, "place", "")] for result, given in members]
    return Tabulation("Elementi dei solai", ["Nome", "Tipo", "Vale per"], rows)


def _item(name: str, load: Step) -> str:
    """With what a load of the code's tables was looked up by."""
    notes = [load.note] if load.clause and load.note else []
    notes += (quantity(step.value, step.unit) for step in load.inputs if not load.bound)
    if not name or notes == [f"categoria {name}"]:
        name = load.title.lower() if load.clause else ""
    return f"{name} ({'; '.join(notes)})" if notes else name


def decks(r: Chapter, e: BuildingResult) -> Tabulation:
    rows: list[Row] = []
    shows: list[Step] = []
    for deck in e.analysis.takedown.decks.values():
        label = str(deck.number)
        for action, total in deck.totals.items():
            own = [load for load in deck.loads if load.action.name == action.name]
            for index, (name, _, (load, thickness, weight)) in enumerate(own, 1):
                values = thickness, weight, load, total if index == len(own) else ""
                source = short_clause(load.clause), r.ref(load)
                rows.append([label, action.name, _item(name, load), *values, *source])
                shows += [load] * bool(load.clause or thickness)
                label = ""
    heads = ["Solaio", "Azione", "Voce", "$t$ [cm]", "$gamma$ [kN/m3]", "$p$ [kN/m2]"]
    heads += ["Totale [kN/m2]", "Norma", "Rif."]
    caption = "Analisi dei carichi di solai e balconi, numerati come nelle piante"
    return Tabulation(caption, heads, rows, True, shows)


def deck_weights(e: BuildingResult) -> list[Step]:
    """The joists' own weights, each different one once."""
    found: dict[object, Step] = {}
    for deck in e.analysis.takedown.decks.values():
        for load, thickness, _ in (each.surface for each in deck.loads):
            if load.bound and not (thickness or load.clause):
                found.setdefault((load.title, *(step.value for step in load.inputs)), load)
    return [step for load in found.values() for step in (*load.inputs, load)]


def _made_by(e: BuildingResult, formulas: Sequence[Formula]) -> list[Step]:
    return [s for s in e.analysis.takedown.steps if s.bound and s.bound.formula in formulas]


def worked_bay(r: Chapter, e: BuildingResult) -> Work:
    return r.work([(step.inputs, step) for step in _made_by(e, [takedown.HALF_BAY])[:1]])


def bay_loads(r: Chapter, e: BuildingResult) -> Tabulation:
    listed = e.analysis.takedown.decks.values()
    owners = {p: (d.number, action.name) for d in listed for action, p in d.totals.items()}
    found: dict[tuple[int, float], dict[str, Step]] = {}
    for step in _made_by(e, [takedown.HALF_BAY]):
        deck, action = owners[step.inputs[0]]
        found.setdefault((deck, step.inputs[1].value), {}).setdefault(action, step)
    actions = list(dict.fromkeys(action for loads in found.values() for action in loads))
    rows: list[Row] = [
        [r.ref(next(iter(loads.values()))), str(deck), span, *map(loads.get, actions)]
        for (deck, span), loads in sorted(found.items())
    ]
    heads = ["Rif.", "Solaio", "$L$ [m]", *(f"{action} [kN/m]" for action in actions)]
    caption = prose("Carico $q$ che un campo di luce $L$ dà a ciascuna delle sue due travi")
    return Tabulation(caption, heads, rows)


def worked_balcony(r: Chapter, e: BuildingResult) -> Work:
    """Each way of hanging a balcony, for its first action; and each different parapet."""
    parapets = {step.value: step for step in _made_by(e, [takedown.PARAPET_MOMENT])[::-1]}
    return r.work([*(_made_by(e, [formula])[:1] for formula in _HUNG), *parapets.values()])


def _stretch(load: Applied, length: float) -> tuple[Step | None, Step | None]:
    whole = load.end and load.start.value == 0 and load.end.value == length
    return (None, None) if whole else (load.start, load.end)


def line_loads(e: BuildingResult) -> Tabulation:
    """All that the beams carry, but for the bays."""
    loads, found = e.analysis.takedown, {}
    names: dict[object, list[str]] = {}
    shows: list[Step] = []
    from_bays = set(_made_by(e, [takedown.HALF_BAY]))
    for beam, applied in zip(e.beams, loads.applied, strict=True):
        for load in (load for load in applied if load.size not in from_bays):
            q, F = (load.size if load.size.unit == unit else None for unit in ("kN/m", "kN"))
            values = q, load.size_at_end, F, *_stretch(load, beam.beam.length)
            name = load.name
            if load.size.bound and load.size.bound.formula in _HUNG:  # alike on every balcony
                name = name.rpartition(" ")[0]
            key = load.action.name, name, *(step and step.value for step in values)
            found[key] = [load.action.name, name, *values]
            names.setdefault(key, []).append(beam.name)
            shows += (step for step in load.steps if not (step.note or step.bound))
    rows: list[Row] = [
        [*row, _names(names[key], len(e.beams), "tutte")] for key, row in found.items()
    ]
    heads = ["Azione", "Voce", "$q$ [kN/m]", "$q$ finale [kN/m]", "$F$ [kN]"]
    heads += ["da $z$ [m]", "a $z$ [m]", "Travi"]
    caption = "Altri carichi sulle travi; dove mancano le ascisse, agiscono su tutta la trave"
    subject = "Gli altri carichi sulle travi"
    return Tabulation(caption, heads, rows, True, shows, most=30, subject=subject)


def own_weights(e: BuildingResult) -> list[Step]:
    """Of the first beam and of the first column."""
    loads = e.analysis.takedown
    sizes = [load.size for load in loads.applied[0] if load.size.title == "Peso proprio"]
    return [*sizes[:1], *loads.column_weights[:1]]


def nodal_loads(e: BuildingResult) -> Tabulation:
    rows: list[Row] = [
        [node_name(load.node), str(load.floor + 1), load.action.name, load.name, step]
        for load, (*_, step) in zip(
            e.analysis.building.nodal_loads, e.analysis.takedown.nodal, strict=True
        )
    ]
    heads = ["Nodo", "Impalcato", "Azione", "Voce", "$F$ [kN]"]
    return Tabulation("Carichi nei nodi", heads, rows, most=30, subject="I carichi nei nodi")


def worked_wind(r: Chapter, e: BuildingResult, axis: int) -> Work:
    gust = e.analysis.statics.gusts[axis]
    r.shown(gust.thrusts[1:])
    return r.work(gust.pressure.inputs[0], gust.pressure, gust.forces[:1] if axis == 0 else [])


def wind(r: Chapter, e: BuildingResult) -> Tabulation:
    skeleton, gusts = e.analysis.skeleton, e.analysis.statics.gusts
    rows: list[Row] = [
        [
            r.ref(gusts[0].forces[n]),
            str(n + 1),
            height,
            *(
                step
                for axis, gust in enumerate(gusts)
                for step in (skeleton.width(n, 1 - axis), gust.thrusts[n], gust.forces[n])
            ),
        ]
        for n, height in enumerate(skeleton.heights)
    ]
    heads = ["Rif.", "Piano", "$h$ [m]"]
    heads += (h for x in "XY" for h in (f"$b_{x}$ [m]", f"$F_{x}$ [kN]", f"$H_{x}$ [kN]"))
    caption = "Vento lungo X e lungo Y: fronte investito, spinta sul piano e forza sull'impalcato"
    return Tabulation(caption, heads, rows)


def leans(r: Chapter, e: BuildingResult) -> Tabulation:
    rows: list[Row] = [
        [r.ref(force), str(n), force.inputs[0], force]
        for n, force in enumerate(e.analysis.statics.leans, 1)
    ]
    heads = ["Rif.", "Impalcato", "$F_d$ [kN]", "$H$ [kN]"]
    return Tabulation("Massimi carichi verticali e forze del fuori piombo", heads, rows)
