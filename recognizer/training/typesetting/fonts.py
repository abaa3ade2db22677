"""The installed fonts that training draws from, as bitmaps measured in x-heights."""

# ruff: noqa: SIM905 (long lists of names read best as text)
from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import NamedTuple

import freetype
import numpy as np
from fontTools.ttLib import TTFont
from numpy.typing import NDArray

from recognizer.errors import CorrigendaError

PIXELS_PER_X_HEIGHT = 36
_SCRIPT_CUTS = (b".st", b".ssty1", b".ssty")
_FOLDERS = (
    "/usr/share/fonts",
    "/usr/share/texmf/fonts/opentype",
    "/usr/share/texlive/texmf-dist/fonts/opentype",
    "/usr/share/texlive/texmf-dist/fonts/truetype",
    "/usr/share/texlive/texmf-dist/fonts/type1/public",
)


class Family(NamedTuple):
    regular: str
    italic: str
    bold: str


def _families(names: str) -> list[Family]:
    return [Family(f"{name}-Regular", f"{name}-Italic", f"{name}-Bold") for name in names.split()]


_QUALITYPE = "QTBodini QTSchoolCentury QTBasker QTCaslan QTOldGoudy QTGaromand".split()
# Faces near those of metal type are listed more than once, and so drawn more often.
CYRILLIC_FAMILIES = [
    *_families("OldStandard NewCM10 Tempora") * 3,
    *[Family("C059-Roman", "C059-Italic", "C059-Bold")] * 3,
    *_families("LiberationSerif STIXTwoText XITS Heuristica LibertinusSerif CharisSIL NotoSerif"),
    *_families("GentiumPlus EBGaramond Vollkorn IBMPlexSerif Spectral LinguisticsPro Alegreya"),
    *_families("GaramondLibre PlayfairDisplay NimbusRoman Merriweather LiberationSans"),
    Family("NewCM10-Book", "NewCM10-BookItalic", "cmunbx"),
    Family("NewCM08-Book", "NewCM08-BookItalic", "cmunrb"),
    Family("cmunrm", "cmunci", "cmunbx"),
    Family("cmunorm", "cmunoti", "cmunobx"),
    Family("PTF55F", "PTF56F", "PTF75F"),
    Family("romau___", "romaui__", "romaub__"),
    Family("booku___", "bookui__", "bookub__"),
    Family("DejaVuSerif", "DejaVuSerif-Italic", "DejaVuSerif-Bold"),
    Family("FreeSerif", "FreeSerifItalic", "FreeSerifBold"),
    Family("XCharter-Roman", "XCharter-Italic", "XCharter-Bold"),
    Family("Domitian-Roman", "Domitian-Italic", "Domitian-Bold"),
    Family("Cochineal-Roman", "Cochineal-Italic", "Cochineal-Bold"),
    Family("Coelacanth", "CoelacanthItalic", "CoelacanthBold"),
    Family("clarar", "clarai", "clarab"),
]
LATIN_FAMILIES = [
    *_families("BaskervilleF LibreBaskerville LibreBodoni LibreCaslonText KpRoman fbb"),
    *[Family("TheanoModern-Regular", "OldStandard-Italic", "TheanoModern-Bold")] * 2,
    Family("TheanoDidot-Regular", "GFSBodoniIt", "TheanoDidot-Bold"),
    Family("TheanoOldStyle-Regular", "Baskervaldx-Ita", "TheanoOldStyle-Bold"),
    Family("Century-Catalogue", "texgyreschola-italic", "texgyreschola-bold"),
    Family("GFSDidot", "GFSDidotItalic", "GFSDidotBold"),
    Family("IMFeENrm28P", "IMFeENit28P", "Baskervaldx-Bol"),
    Family("drm10", "drmit10", "drmb10"),
    *(Family(name, f"{name}-Italic", f"{name}-Bold") for name in _QUALITYPE),
    Family("lmroman8-regular", "lmroman8-italic", "lmroman8-bold"),
]
MODERN_FAMILIES = [
    Family("NewCM10-Regular", "NewCM10-Italic", "NewCM10-Bold"),
    Family("cmunrm", "cmunti", "cmunbx"),
]
MODERN_MATH_FONTS = ["latinmodern-math", "NewCMMath-Regular", "NewCMMath-Book"]
HEADING_FONTS = "LiberationSans-Bold PTS75F gothub__ cmunsx FiraSans-Bold Montserrat-Bold".split()
MATH_FONTS = """latinmodern-math latinmodern-math NewCMMath-Book NewCMMath-Regular XITSMath-Regular
STIXTwoMath-Regular texgyretermes-math texgyretermes-math texgyreschola-math texgyreschola-math
texgyrepagella-math texgyrebonum-math texgyredejavu-math LibertinusMath-Regular Asana-Math
KpMath-Regular Garamond-Math XCharter-Math Erewhon-Math Concrete-Math""".split()
GREEK_FONTS = """OldStandard-Regular OldStandard-Regular OldStandard-Italic GFSDidot GFSDidotClassic
GFSBodoni GFSPorson GFSSolomos GFSBaskerville GFSArtemisia GFSOlga TheanoDidot-Regular
TheanoModern-Regular TheanoOldStyle-Regular Tempora-Regular LiberationSerif-Regular C059-Roman
NewCM10-Book XITS-Regular STIXTwoText-Regular FreeSerif LibertinusSerif-Regular Euler-Math
texgyreschola-math texgyretermes-math GaramondLibre-Regular""".split()
SCRIPT_FONTS = """KaTeX_Script-Regular KaTeX_Caligraphic-Regular KaTeX_Caligraphic-Bold rsfs10
rsfs10 rsfs7 eusm10 eusb10 DutchCalReg DutchCalBold zxxrw8a zxxbw8a callig15 ESSTIX13 QTBoulevard
QTCoronation QTMerryScript QTLinostroke QTArtiston""".split()
FRAKTUR_FONTS = """KaTeX_Fraktur-Regular KaTeX_Fraktur-Bold yfrak yswab QTFraktur eufm10 zxxrf8a
zxxbf8a ESSTIX15 QTCloisteredMonk""".split()
# Regular and bold.
SANS_FONTS = [
    ("LiberationSans-Regular", "LiberationSans-Bold"), ("cmunss", "cmunsx"), ("cmunss", "cmunssdc"),
    ("PTS55F", "PTS75F"), ("NimbusSansNarrow-Regular", "NimbusSansNarrow-Bold"),
    ("URWGothic-Book", "URWGothic-Demi"), ("FiraSans-Regular", "FiraSans-Medium"),
    ("DejaVuSansCondensed", "DejaVuSansCondensed-Bold"), ("NimbusSans-Regular", "NimbusSans-Bold"),
]  # fmt: skip
BOLD_ITALIC_FONTS = """cmunbi NewCM10-BoldItalic C059-BdIta XITS-BoldItalic PTF76F
LiberationSerif-BoldItalic Tempora-BoldItalic OldStandard-BoldItalic
Heuristica-BoldItalic""".split()


class Sort(NamedTuple):
    """A piece of type. Lengths are x-heights from the origin on the baseline; y grows downward."""

    bitmap: NDArray[np.uint8]
    left: float
    top: float
    right: float
    bottom: float
    advance: float


@cache
def _installed() -> dict[str, Path]:
    files = (sorted(Path(each).rglob(kind)) for kind in ("*.pfb", "*.?tf") for each in _FOLDERS)
    return {path.stem: path for paths in files for path in paths}


@cache
def _face(font: str) -> freetype.Face:
    if font not in _installed():
        raise CorrigendaError(
            f"The font {font} is not installed; docs/models.md lists the packages"
        )
    face = freetype.Face(str(_installed()[font]))
    x_height = 0.44 * face.units_per_EM
    for character in "xικ":
        if face.get_char_index(ord(character)):
            face.load_char(character, freetype.FT_LOAD_NO_SCALE)
            x_height = face.glyph.metrics.horiBearingY or x_height
            break
    face.set_char_size(round(64 * PIXELS_PER_X_HEIGHT * face.units_per_EM / x_height))
    return face


def _draw(face: freetype.Face, index: int) -> Sort | None:
    face.load_glyph(index, freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_HINTING)
    glyph, bitmap = face.glyph, face.glyph.bitmap
    if not index or not bitmap.rows:
        return None
    pixels = np.array(bitmap.buffer, np.uint8).reshape(bitmap.rows, -1)[:, : bitmap.width]
    left, top = glyph.bitmap_left, -glyph.bitmap_top
    lengths = (left, top, left + bitmap.width, top + bitmap.rows, glyph.advance.x / 64)
    return Sort(pixels, *(length / PIXELS_PER_X_HEIGHT for length in lengths))


@cache
def sort_of(font: str, character: str, small: bool = False) -> Sort | None:
    """`small` takes the font's own cut for scripts, where it has one."""
    face = _face(font)
    index = face.get_char_index(ord(character))
    if small and index and face.has_glyph_names:
        cuts = (face.get_name_index(face.get_glyph_name(index) + end) for end in _SCRIPT_CUTS)
        index = next(filter(None, cuts), index)
    return _draw(face, index)


@cache
def _size_variants(font: str) -> dict[str, list[int]]:
    file = TTFont(_installed()[font], lazy=True)
    table = file["MATH"].table.MathVariants
    names = zip(table.VertGlyphCoverage.glyphs, table.VertGlyphConstruction, strict=True)
    by_name = {
        name: [file.getGlyphID(record.VariantGlyph) for record in built.MathGlyphVariantRecord]
        for name, built in names
    }
    return {
        chr(code): by_name[name] for code, name in file.getBestCmap().items() if name in by_name
    }


@cache
def sizes_of(font: str, character: str) -> list[Sort]:
    """A maths font's ever taller cuts of a fence or an operator."""
    drawn = (_draw(_face(font), index) for index in _size_variants(font).get(character, ()))
    return [sort for sort in (sort_of(font, character), *drawn) if sort]
