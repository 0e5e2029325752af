"""A dielectric table's columns of readings."""

from app.files.columns import CONDUCTIVITY_UNITS, Column
from resources.text import later

_SYMBOL = "(?:epsilon|eps|e|ε)"
_WORD = "(?:relative|rel|complex)?(?:permittivity|perm)|dielectricconstant|(?:複素)?比?誘電率"
IMAGINARY = "(?:imaginary|imag|im)(?:part)?|の?虚数?部"
_REAL = "(?:real|re)(?:part)?|の?実数?部"
LOSS = Column(
    "loss_factor",
    later("Loss factor"),
    f"(?:{_WORD})?{_SYMBOL}(?:r?''r?)|(?:{_WORD}|{_SYMBOL}r?)(?:{IMAGINARY})|(?:{IMAGINARY})(?:{_WORD}|{_SYMBOL}r?)"
    "|(?:dielectric)?lossfactor|損失係数|誘電損率",
    words=r"(?<![a-z])(e|ε|eps)r?(''|\"|′′|’’)|loss factor",
    repeats=True,
)
PERMITTIVITY = Column(
    "permittivity",
    later("Permittivity"),
    f"(?:{_REAL})?(?:{_WORD}|{_SYMBOL}(?:r?'r?|r)|epsilon|eps|ε|dk)(?:{_REAL})?|e(?:{_REAL})|teste",
    words=r"(?<![a-zδ])((e|ε|eps)(r?['′’]|_?r(?![a-z]))|eps(?![a-z])|(relative )?permittivity)|比誘電率",
    repeats=True,
)
CONDUCTIVITY = Column(
    "conductivity",
    later("Conductivity"),
    "(?:electrical|electric|effective|equivalent)?conductivity|σ|sigma|cond|tests|導電率|電気伝導[率度]",
    CONDUCTIVITY_UNITS,
    words=r"(?<![a-zδ])(conductivity|sigma|σ)|導電率",
    repeats=True,
)
TANGENT = Column("loss_tangent", later("Loss tangent"), "losstan(?:gent)?|tan(?:δ|delta|d)|誘電正接", repeats=True)
