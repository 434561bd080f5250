"""How much a project may hold: far above real use, so that a bad file is refused quickly."""

FILE_BYTES = 10_000_000
PROJECT_BYTES = 50_000_000
NESTING = 20
NODES = 1_000_000  # counted with aliases expanded
VALUE_CHARACTERS = 200
NAME_CHARACTERS = 60
TITLE_CHARACTERS = 200
ELEMENTS = 2_000
COMBINATIONS = 50_000  # in the whole project
PATTERNS = 1_000  # combinations of one element's load cases
ROWS = 100_000  # of a table in a file
COLUMNS = 200
CELLS = 2_000_000
TITLE_ROWS = 50  # before a table's header
UNPACKED_BYTES = 50_000_000
SPANS = 100
BAYS = 15
STOREYS = 20
ALONG_A_BEAM = 1_000  # loads, bar positions or stirrup zones
LAYERS = 50
BARS_IN_A_ROW = 200
PROSE_CHARACTERS = 50_000
IMAGE_PIXELS = 50_000_000
TEMPLATES = 200
PROBLEMS = 200  # listed in one refusal
