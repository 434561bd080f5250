"""The key `sisma` of a building."""

from __future__ import annotations

from typing import Annotated, Any

from rcreport.errors import quoted
from rcreport.model.building import Earthquake, Infills
from rcreport.model.seismic import Ductility
from rcreport.model.settings import Choice
from rcreport.spec.document import Text
from rcreport.spec.fields import SWITCH, Reads, Spec, Switch, given, one_of, or_auto, pure
from rcreport.spec.seismic import DUCTILITY
from rcreport.trace import Datum

_SHARE = pure(0, 1)


def _stiffness(text: Text) -> Datum:
    share: Datum = _SHARE.reader(text)
    if share.value < 0.01:
        raise ValueError(f"con {quoted(text)} la struttura è labile: di solito va da 50% a 100%")
    return share


def _stated(value: Any) -> Any:
    """None for `auto`."""
    return None if value is None or value.value is None else value


_Stiffness = Annotated[Datum, Reads(_stiffness, _SHARE.schema)]
_Regular = Annotated[Choice[bool] | Choice[None], or_auto(SWITCH)]


class StiffnessSpec(Spec):
    travi: _Stiffness = Earthquake.stiffness[0]
    pilastri: _Stiffness = Earthquake.stiffness[1]


class EarthquakeSpec(Spec):
    duttilita: Annotated[Choice[Ductility], DUCTILITY]
    q: Annotated[Datum | Choice[None], or_auto(pure(1, 10))] | None = None
    analisi: Annotated[Choice[str], one_of(("modale", "statica"))] | None = None
    rigidezza: StiffnessSpec | None = None
    tamponature: Annotated[Choice[Infills], one_of(Infills)] | None = None
    regolare_in_pianta: _Regular | None = None
    regolare_in_altezza: _Regular | None = None
    limita_domanda: Switch | None = None

    def build(self) -> Earthquake:
        method, shares = self.analisi, self.rigidezza
        return Earthquake(
            source=self.source,
            ductility=self.duttilita,
            q=_stated(self.q),
            regular_in_plan=_stated(self.regolare_in_pianta),
            regular_in_height=_stated(self.regolare_in_altezza),
            **given(
                is_modal=method and Choice(method.value == "modale", method.source),
                stiffness=shares and (shares.travi, shares.pilastri),
                infills=self.tamponature,
                caps_demand=self.limita_domanda,
            ),
        )
