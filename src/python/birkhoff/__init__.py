"""Exactly uniform or weighted elements of finite distributive lattices.

>>> import birkhoff
>>> birkhoff.Box(3, 3, 3).count()
980
>>> birkhoff.Box(32, 32, 32).sample(n=10, seed=1).shape
(10, 32, 32)

Each family is a class, and `Model` has what they can all do.
"""

from birkhoff._core import STREAM_VERSION, VERSION
from birkhoff._errors import Error, InputError, InputNote, LimitError, Stopped
from birkhoff._families import (Asm, Aztec, Boolean, Box, Chains, Dyck, Heights, Independent,
                                Lattice, Lozenges, Matching, Motzkin, Paths, Permutation, Poset,
                                Rectangle, Region, Tableaux, Trinomial)
from birkhoff._model import Model
from birkhoff._picture import Picture
from birkhoff._report import Report
from birkhoff._statistics import Estimate, Statistics

__version__ = VERSION

__all__ = [
    "Asm", "Aztec", "Boolean", "Box", "Chains", "Dyck", "Heights", "Independent", "Lattice",
    "Lozenges", "Matching", "Motzkin", "Paths", "Permutation", "Poset", "Rectangle", "Region",
    "Tableaux", "Trinomial", "Model", "Picture", "Report", "Statistics", "Estimate",
    "Error", "InputError", "InputNote", "LimitError", "Stopped", "STREAM_VERSION",
]

# Tracebacks and pickles then hold only public names.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
