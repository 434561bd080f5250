"""Small projects made in memory, and ways to read their results."""

from functools import cache
from pathlib import Path

import pytest
import yaml

import rcreport
from rcreport.api import load_from
from rcreport.spec.folder import Folder

ROOT = Path(__file__).parent.parent
PROJECTS = ROOT / "projects"
EXAMPLES = sorted(path.stem for path in PROJECTS.glob("*.yaml"))
SAMPLE = "casa/casa"
_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


def near(value, tolerance=1e-3):
    return pytest.approx(value, rel=tolerance)


def text_of(*elements, concrete="C25/30", steel="B450C", heading=None, **top):
    project = {
        "formato": 1,
        "progetto": {"titolo": "Prova", **(heading or {})},
        "materiali": {"calcestruzzo": concrete, "acciaio": steel},
        **top,
        "opzioni": {"tolleranza_copriferro": "0 mm", **top.get("opzioni", {})},
        "elementi": list(elements),
    }
    return yaml.dump(project, Dumper=_DUMPER, allow_unicode=True, sort_keys=False)


def load(text, **files):
    data = text if isinstance(text, bytes) else text.encode()
    others = {name.replace("_", "."): content for name, content in files.items()}
    return load_from(Folder({"p.yaml": data, **others}), "p.yaml")


def run(*elements, **top):
    """The result of the first element."""
    return rcreport.check(load(text_of(*elements, **top))).elements[0]


def refusal(text, **files):
    with pytest.raises(rcreport.InputError) as caught:
        rcreport.check(load(text, **files))
    return caught.value.problems


def merged(defaults, keys):
    return {key: value for key, value in (defaults | keys).items() if value is not None}


def section(*forces, **keys):
    defaults = {
        "id": "S",
        "tipo": "sezione",
        "sezione": {"b": "30 cm", "h": "50 cm"},
        "copriferro": "30 mm",
        "staffe": "Ø8/15 cm",
        "armatura": {"sup": "2Ø16", "inf": "4Ø16"},
        "sollecitazioni": list(forces) or [{"M": "100 kNm", "V": "50 kN"}],
    }
    return merged(defaults, keys)


@cache
def example(name):
    return rcreport.check(rcreport.load(PROJECTS / f"{name}.yaml"))


def values(*elements):
    """Every step's value, in its own unit, by id."""
    return {key: step.shown for element in elements for key, step in element.trace.steps.items()}


def checks(element, rule):
    return [check for check in element.checks if check.rule.name == rule]


def only(element, rule):
    (check,) = checks(element, rule)
    return check


def failures(element):
    return {check.rule.name for check in element.checks if check.failed}


def mm(value):
    return f"{value:.4f} mm"


def kn(value):
    return f"{value:.4f} kN"


def knm(value):
    return f"{value:.4f} kNm"


def beam(**keys):
    defaults = {
        "id": "T",
        "tipo": "trave",
        "sezione": "30x50 cm",
        "copriferro": "35 mm",
        "campate": ["5 m"],
        "peso_proprio": False,
        "carichi": [{"tipo": "SLU", "q": "20 kN/m"}],
        "barre": [{"lato": "inf", "barre": "4Ø16"}, {"lato": "sup", "barre": "3Ø16"}],
        "staffe": "Ø8/15 cm",
    }
    return merged(defaults, keys)


def envelope(element, state="SLU"):
    """The rows of the JSON envelope, by z in metres."""
    return {round(row["z"], 4): row for row in element.as_dict()["inviluppo"][state]}


def column(*forces, **keys):
    defaults = {
        "id": "P",
        "tipo": "pilastro",
        "sezione": "30x40 cm",
        "copriferro": "35 mm",
        "altezza": "2.5 m",
        "barre": {"diametro": "16 mm", "lato_b": 3, "lato_h": 3},
        "staffe": "Ø8/15 cm",
        "sollecitazioni": list(forces) or [{"N": "500 kN", "Mx": "20 kNm", "V": "10 kN"}],
    }
    return merged(defaults, keys)


def frame(**keys):
    bars = [{"lato": side, "barre": "4Ø16"} for side in ("inf", "sup")]
    defaults = {
        "id": "F",
        "tipo": "telaio",
        "campate": ["6 m"],
        "piani": ["4 m"],
        "copriferro": "35 mm",
        "peso_proprio": False,
        "travi": {"sezione": "30x50 cm", "barre": bars, "staffe": "Ø8/15 cm"},
        "pilastri": {"sezione": "40x40 cm", "barre": "4Ø20", "staffe": "Ø8/15 cm"},
        "carichi": [{"tipo": "SLU", "q": "20 kN/m"}],
    }
    return merged(defaults, keys)
