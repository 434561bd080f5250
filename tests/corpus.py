"""Elements that between them use every formula of the program."""

import random
from functools import cache

from random_members import random_section
from support import EXAMPLES, example, run, section


@cache
def elements():
    found = [element for name in EXAMPLES for element in example(name).elements]
    found += [run(random_section(random.Random(seed))) for seed in range(60)]
    thin = {"sezione": "100x4 cm", "armatura": [{"barre": "5Ø6", "y": "25 mm"}]}
    found += [
        run(section({"M": "-1 kNm", "V": "1 kN"}, staffe=None, copriferro=None, **thin)),
        run(section(armatura={"inf": ["3Ø16", "2Ø20"]})),
    ]
    return found
