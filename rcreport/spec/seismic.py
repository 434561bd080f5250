"""The key `sisma` of a lone beam or column."""

from __future__ import annotations

from typing import Annotated

from rcreport.model.seismic import Ductility
from rcreport.model.settings import Choice
from rcreport.spec.fields import Spec, one_of

DUCTILITY = one_of(Ductility, CDA=Ductility.HIGH, CDB=Ductility.MEDIUM)


class SeismicSpec(Spec):
    """La classe di duttilità della struttura di cui l'elemento fa parte."""

    duttilita: Annotated[Choice[Ductility], DUCTILITY]
