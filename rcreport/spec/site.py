"""The key `sito`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Annotated, Self

from pydantic import model_validator

from rcreport.errors import Problem, quoted, refusal, warning
from rcreport.model.settings import Choice
from rcreport.model.site import Coordinates, Site, SnowSite, Stated, WindSite
from rcreport.ntc import hazard, provinces, seismic, snow, wind
from rcreport.spec import values
from rcreport.spec.document import Text
from rcreport.spec.fields import Reads, Spec, given, one_of, pure
from rcreport.spec.heading import HeadingSpec
from rcreport.trace import Datum, numbers, units

_DEGREES = {"°": 1.0, "": 1.0}
_LONGEST_CORNER = 0.8  # s: with it T_C stays below T_D on every soil


def in_units(scales: Mapping[str, float], low: float, high: float, example: str) -> Reads:
    """A number with one of the units of `scales`, the first of which is that of `low` and `high`."""
    unit = next(iter(scales))

    def read(text: Text) -> Datum:
        digits, typed = values.split(text)
        size = values.to_float(digits, small=unit not in ("m", "km"))
        if typed.casefold() not in scales and (typed or size):
            raise ValueError(
                f"{quoted(text)} non ha l'unità attesa: scrivi per esempio «{example}»"
            )
        size *= scales.get(typed.casefold(), 1.0)
        if not low <= size <= high:
            ends = (numbers.with_unit(numbers.number(end), unit) for end in (low, high))
            raise ValueError(
                f"{quoted(text)} è fuori dall'intervallo ammesso, da {' a '.join(ends)}"
            )
        return Datum(size * units.factor(unit), text.source)

    return Reads(read, {"type": ["string", "number"], "examples": [example]})


def _province(text: Text) -> Choice[str]:
    if text.upper() not in provinces.SNOW_ZONES:
        raise ValueError(f"{quoted(text)} non è la sigla di una provincia: scrivi per esempio AQ")
    return Choice(text.upper(), text.source)


def _island(text: Text) -> Choice[str]:
    if values.fold(text) in ("sicilia", "ischia", "procida", "capri"):
        raise ValueError(f"{quoted(text)} sta nel reticolo: indica latitudine e longitudine")
    found: Choice[str] = one_of(hazard.islands()).reader(text)
    return found


Pitch = Annotated[Datum, in_units(_DEGREES, 0, 90, "35°")]
Slope = Annotated[Datum, in_units(_DEGREES, -60, 60, "30°")]
_Coordinate = Annotated[Datum, in_units(_DEGREES, -180, 180, "42.3499")]


class StateSpec(Spec):
    ag: Annotated[Datum, in_units({"g": 1.0}, 0.005, 1, "0.261 g")]
    F0: Annotated[Datum, pure(2, 4)]
    Tc: Annotated[Datum, in_units({"s": 1.0}, 0.05, _LONGEST_CORNER, "0.347 s")]


class HazardSpec(Spec):
    SLO: StateSpec | None = None
    SLD: StateSpec | None = None
    SLV: StateSpec | None = None
    SLC: StateSpec | None = None

    def build(self) -> tuple[Stated, ...]:
        found: list[Stated] = []
        for name in seismic.EXCEEDANCE:
            if state := getattr(self, name):
                if found and state.ag.value < found[-1].a_g.value:
                    message = f"ag allo {name} è minore che allo {found[-1].state}: sono scambiati?"
                    raise refusal(state.source, message)
                found.append(Stated(name, state.ag, state.F0, state.Tc))
        if not found:
            raise refusal(self.source, "pericolosita: indica almeno uno tra SLO, SLD, SLV e SLC")
        return tuple(found)


class WindSpec(Spec):
    zona: Annotated[Choice[int], one_of(wind.ZONES)] | None = None
    esposizione: Annotated[Choice[str], one_of(wind.CATEGORIES)] | None = None
    rugosita: Annotated[Choice[str], one_of(wind.ROUGHNESS)] | None = None
    distanza_dal_mare: (
        Annotated[Datum, in_units({"km": 1.0, "m": 0.001}, 0, 500, "25 km")] | None
    ) = None

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if self.esposizione and (self.rugosita or self.distanza_dal_mare):
            raise ValueError("usa esposizione, oppure rugosita e distanza_dal_mare, non entrambe")
        return self


class SnowSpec(Spec):
    zona: Annotated[Choice[str], one_of(snow.ZONES)] | None = None
    esposizione: (
        Annotated[Choice[str], one_of(snow.EXPOSURES, battuta="battuta dai venti")] | None
    ) = None


def _is_covered(latitude: float, longitude: float, datum: str) -> bool:
    if not (35 < latitude < 48 and 6 < longitude < 19):
        return False
    if hazard.island_at(latitude, longitude) in hazard.islands():
        return True
    point = (latitude, longitude) if datum == "ED50" else hazard.to_ed50(latitude, longitude)
    return bool(hazard.cell(*point))


class SiteSpec(Spec):
    latitudine: _Coordinate | None = None
    longitudine: _Coordinate | None = None
    datum: Annotated[Choice[str], one_of(("WGS84", "ED50"))] | None = None
    isola: Annotated[Choice[str], Reads(_island, {"type": "string"})] | None = None
    pericolosita: HazardSpec | None = None
    suolo: Annotated[Choice[str], one_of("ABCDE")] | None = None
    topografia: Annotated[Choice[str], one_of(seismic.TOPOGRAPHY)] | None = None
    provincia: Annotated[Choice[str], Reads(_province, {"type": "string"})] | None = None
    altitudine: Annotated[Datum, in_units({"m": 1.0}, -10, 4810, "714 m")] | None = None
    vento: WindSpec | None = None
    neve: SnowSpec | None = None

    def _coordinates(self) -> Coordinates | None:
        if not (self.latitudine and self.longitudine):
            if self.latitudine or self.longitudine or self.datum:
                missing = "longitudine" if self.latitudine else "latitudine"
                raise refusal(self.source, f"sito: manca «{missing}»: le coordinate sono due")
            return None
        datum = self.datum or Choice("WGS84")
        latitude, longitude = self.latitudine.value, self.longitudine.value
        if not _is_covered(latitude, longitude, datum.value):
            advice = (
                "latitudine e longitudine sembrano scambiate"
                if _is_covered(longitude, latitude, datum.value)
                else "controlla le coordinate, in gradi decimali, oppure usa «isola» o «pericolosita»"
            )
            message = f"il sito è fuori dal reticolo della pericolosità sismica: {advice}"
            raise refusal(self.at("latitudine"), message)
        return Coordinates(self.latitudine, self.longitudine, datum)

    def _wind_zone(self, island: str) -> Choice[int] | None:
        if self.vento and self.vento.zona:
            return self.vento.zona
        if island == hazard.SARDINIA:
            if self.latitudine and self.longitudine:
                point = self.latitudine.value, self.longitudine.value
                return Choice(provinces.sardinian_wind_zone(*point))
            return Choice(provinces.WIND_ZONES["CA"])
        if island:
            return Choice(provinces.SMALL_ISLANDS)
        return self.provincia and Choice(provinces.WIND_ZONES[self.provincia.value])

    def _snow_zone(self, island: str) -> Choice[str] | None:
        if self.neve and self.neve.zona:
            return self.neve.zona
        province = self.provincia.value if self.provincia else "CA" * (island == hazard.SARDINIA)
        return Choice(provinces.SNOW_ZONES[province]) if province else None

    def _weather(self, island: str) -> tuple[WindSite | None, SnowSite | None]:
        windy, snowy = self._wind_zone(island), self._snow_zone(island)
        for key, zone in (("vento", windy), ("neve", snowy)):
            if getattr(self, key) and not (zone and self.altitudine):
                missing = "«altitudine»" if zone else "«provincia», o la «zona»"
                raise refusal(self.at(key), f"{key}: per calcolarne l'azione serve {missing}")
        if not self.altitudine:
            return None, None
        air, fall = (
            self.vento or WindSpec.model_construct(),
            self.neve or SnowSpec.model_construct(),
        )
        terrain = given(roughness=air.rugosita, distance=air.distanza_dal_mare)
        return (
            windy and WindSite(windy, air.esposizione, **terrain),
            snowy and SnowSite(snowy, **given(exposure=fall.esposizione)),
        )

    def build(self, heading: HeadingSpec) -> Site:
        if sum(map(bool, (self.latitudine or self.longitudine, self.isola, self.pericolosita))) > 1:
            message = "sito: le coordinate, «isola» e «pericolosita» sono alternative: tienine una"
            raise refusal(self.at("isola" if self.isola else "pericolosita"), message)
        point = self._coordinates()
        island = self.isola.value if self.isola else ""
        if point:
            island = hazard.island_at(point.latitude.value, point.longitude.value)
        if self.provincia and (point or island):
            sardinian = self.provincia.value in provinces.SARDINIAN
            if sardinian != (island == hazard.SARDINIA):
                message = f"provincia: il sito {'non è' if sardinian else 'è'} in Sardegna"
                raise refusal(
                    self.at("provincia"), f"{message}, a differenza di {self.provincia.value}"
                )
        site = Site(
            self.source,
            heading.classe_uso.value if heading.classe_uso else "",
            heading.vita_nominale,
            point,
            island if island in hazard.islands() else "",
            self.pericolosita.build() if self.pericolosita else (),
            self.suolo,
            self.topografia or Choice("T1"),
            self.provincia.value if self.provincia else "",
            self.altitudine,
            *self._weather(island),
        )
        if site.has_hazard and not site.use_class:
            message = "l'azione sismica del sito vuole «classe_uso» in «progetto»: I, II, III o IV"
            raise refusal(heading.source, message)
        if not (site.has_hazard or site.wind or site.snow):
            message = (
                "sito: i dati non bastano a nessuna azione: il sisma vuole le coordinate, «isola» o "
                "«pericolosita»; neve e vento vogliono «provincia» e «altitudine»"
            )
            raise refusal(self.source, message)
        return site


def doubts(site: Site) -> Iterator[Problem]:
    """Data that lead nowhere for want of others, and what the code leaves to local study."""
    if site.has_hazard and not site.soil:
        yield warning(site.source, "gli spettri del sito non sono calcolati", "manca «suolo»")
    if not site.has_hazard and (site.soil or site.topography.source):
        advice = "mancano le coordinate, «isola» o «pericolosita»"
        yield warning(site.source, "l'azione sismica del sito non è calcolata", advice)
    if site.province and not site.altitude:
        yield warning(site.source, "neve e vento non sono calcolati", "manca «altitudine»")
    for finding, found in (
        ("la neve non è calcolata", site.snow),
        ("il vento non è calcolato", site.wind),
    ):
        if site.altitude and not found:
            yield warning(site.source, finding, "manca «provincia»")
    if site.altitude and site.altitude.value > wind.HIGHEST_SITE and (site.wind or site.snow):
        finding = "oltre i 1500 m neve e vento sono estrapolati dalle formule della norma"
        yield warning(site.altitude.source or site.source, finding, "confermali con dati locali")
