"""The same sections in structuralcodes, an independent implementation."""

import math

from shapely import Polygon
from structuralcodes.geometry import SurfaceGeometry, add_reinforcement
from structuralcodes.materials.basic import GenericMaterial
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.constitutive_laws import ElasticPlastic
from structuralcodes.sections import BeamSection

LAWS = {"parabola-rettangolo": "parabolarectangle", "triangolo-rettangolo": "bilinearcompression"}


def calculator(points, bars, f_ck, law="parabola-rettangolo", eps_su=10.0, **options):
    """`points` and `bars` (x, y, area) are about the centroid, with y upwards."""
    concrete = ConcreteEC2_2004(f_ck, alpha_cc=0.85, gamma_c=1.5, constitutive_law=LAWS[law])
    steel = GenericMaterial(7850, ElasticPlastic(200000, 450 / 1.15, eps_su=eps_su))
    geometry = SurfaceGeometry(Polygon(points), concrete)
    for x, y, area in bars:
        geometry = add_reinforcement(geometry, (x, y), math.sqrt(4 * area / math.pi), steel)
    return BeamSection(geometry, **options).section_calculator


def banded(bands, layers, *materials, **options):
    area = sum((b - a) * w for a, b, w in bands)
    centroid = sum((b - a) * w * (a + b) / 2 for a, b, w in bands) / area
    right = [(w / 2, centroid - y) for a, b, w in bands for y in (a, b)]
    points = [(-x, y) for x, y in right] + right[::-1]
    return calculator(points, [(0, centroid - y, a) for y, a in layers], *materials, **options)
