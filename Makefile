PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint sample catalogue lowest

demo: .venv/installed
	$(BIN)/rcreport build projects/casa/casa.yaml --pratica

test: .venv/installed
	OPENBLAS_NUM_THREADS=1 PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -n auto

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# $(call picture,PDF,TEXT,NAME) makes docs/NAME.png of the first page of the house's PDF that has TEXT.
picture = page=$$(pdftotext output/casa/$(1) - | awk -v RS='\f' '/$(2)/ {print NR; exit}') && test -n "$$page" \
	&& pdftoppm -png -scale-to 1300 -f $$page -l $$page -singlefile output/casa/$(1) docs/$(3)

# The sample report, and the README's pictures. Needs poppler-utils.
sample: demo
	cp output/casa/relazione.pdf output/esempio.pdf
	$(call picture,relazione.pdf,Trazione diagonale nel nodo: pilastro,pagina)
	$(call picture,tavole.pdf,Trave E.T1.1,tavola)

# Freezes this version's formulas, rules and values, against which later ones audit its folders.
catalogue: .venv/installed
	$(BIN)/python tests/catalogue.py

# Builds and audits with the lowest version of each dependency that pyproject.toml allows.
lowest:
	$(PYTHON) -m venv --clear build/lowest
	build/lowest/bin/pip install --quiet uv pytest pytest-xdist
	build/lowest/bin/uv pip install --quiet --python build/lowest --resolution lowest-direct --editable .
	build/lowest/bin/rcreport build projects/edificio.yaml --pratica --docx --no-cache -o build/lowest/output
	build/lowest/bin/rcreport audit build/lowest/output
	build/lowest/bin/pytest tests/spec/test_force_files.py tests/review/test_earlier_releases.py tests/publish/test_writing.py

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@
