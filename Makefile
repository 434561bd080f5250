PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint sample catalogue lowest

demo: .venv/installed
	$(BIN)/rcreport build projects/b-sezioni.yaml

test: .venv/installed
	$(BIN)/pytest -n auto

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The sample report, and the page that the README shows. Needs pdftoppm.
sample: .venv/installed
	$(BIN)/rcreport build projects/palazzina.yaml
	cp output/palazzina/relazione.pdf output/esempio.pdf
	$(BIN)/rcreport build projects/d-sezione.yaml
	pdftoppm -png -r 80 -f 7 -l 7 -singlefile output/d-sezione/relazione.pdf docs/pagina

# Freezes this version's formulas, rules and values, against which later ones audit its folders.
catalogue: .venv/installed
	$(BIN)/python tests/catalogue.py

# Builds and audits with the lowest version of each dependency that pyproject.toml allows.
lowest:
	$(PYTHON) -m venv --clear build/lowest
	build/lowest/bin/pip install --quiet uv pytest
	build/lowest/bin/uv pip install --quiet --python build/lowest --resolution lowest-direct --editable .
	build/lowest/bin/rcreport build projects/palazzina.yaml --no-cache -o build/lowest/output
	build/lowest/bin/rcreport audit build/lowest/output
	build/lowest/bin/pytest tests/spec/test_force_files.py tests/review/test_earlier_releases.py tests/publish/test_writing.py

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@
