import json

import jsonschema
import pytest
import yaml
from support import PROJECTS, ROOT

import rcreport
from rcreport.cli import main
from rcreport.kinds import KINDS
from rcreport.kinds.starters import schema_text

SCHEMA = schema_text()
UNCHECKED = {"edificio": {"tamponature", "diaframmi", "fondazioni"}}


@pytest.mark.parametrize("kind", KINDS)
def test_a_starter_builds_passes_and_points_to_its_schema(kind, tmp_path):
    path = tmp_path / "nuovo.yaml"
    assert main(["new", kind, str(path)]) == 0
    built = rcreport.build(rcreport.load(path), tmp_path / "o")
    assert built.passed
    checks = [check for element in built.as_dict()["elementi"] for check in element["verifiche"]]
    assert {c["tipo"] for c in checks if c["esito"] == "non eseguita"} == UNCHECKED.get(kind, set())
    text = path.read_text("utf-8")
    schema = json.loads((tmp_path / text.splitlines()[0].partition("$schema=")[2]).read_text())
    assert schema == json.loads(SCHEMA)
    jsonschema.Draft202012Validator(schema).validate(yaml.safe_load(text))


def test_new_never_overwrites(tmp_path):
    (tmp_path / "p.yaml").write_text("mio")
    assert main(["new", "trave", str(tmp_path / "p.yaml")]) == 2
    assert (tmp_path / "p.yaml").read_text() == "mio"


def test_the_schema_accepts_the_examples_and_rejects_a_typo(capsys):
    assert main(["schema"]) == 0
    schema = json.loads(capsys.readouterr().out)
    jsonschema.Draft202012Validator.check_schema(schema)
    assert schema == json.loads(SCHEMA)
    validator = jsonschema.validators.validator_for(schema)(schema)
    for path in PROJECTS.glob("*.yaml"):
        validator.validate(yaml.safe_load(path.read_text("utf-8")))
    sound = (PROJECTS / "c-trave.yaml").read_text("utf-8")
    with pytest.raises(jsonschema.ValidationError):
        validator.validate(yaml.safe_load(sound.replace("staffe: auto", "stafe: auto")))


def test_every_described_key_exists():
    described = yaml.safe_load((ROOT / "templates/modelli/chiavi.yaml").read_text("utf-8"))
    assert [key for key in described if f'"{key}": {{' not in SCHEMA] == []
