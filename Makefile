PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint sample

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

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@
