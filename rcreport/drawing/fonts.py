"""TrueType faces, cut down to the letters in use and embedded as PDF/A-1 wants them."""

from __future__ import annotations

import hashlib
import io
from collections.abc import Collection
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont
from pikepdf import Array, Dictionary, Name, Object, Pdf, String

_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""


class Typeface:
    """`codes` and `widths` hold those of the wanted letters that it has; widths are in ems."""

    def __init__(self, file: Path, wanted: Collection[str]) -> None:
        font = self._font = TTFont(io.BytesIO(file.read_bytes()), recalcTimestamp=False)
        known, self._name = font.getBestCmap(), file.stem
        letters = sorted(letter for letter in wanted if ord(letter) in known)
        options = subset.Options(layout_features=[], hinting=False, notdef_outline=True)
        options.drop_tables += ["FFTM", "GDEF", "GPOS", "GSUB", "MATH", "kern"]
        cutter = subset.Subsetter(options)
        cutter.populate(unicodes=map(ord, letters))
        cutter.subset(font)
        self._em = font["head"].unitsPerEm
        self._advances = [font["hmtx"][name][0] / self._em for name in font.getGlyphOrder()]
        self.codes: dict[str, int] = {c: font.getGlyphID(known[ord(c)]) for c in letters}
        self.widths: dict[str, float] = {c: self._advances[n] for c, n in self.codes.items()}

    def _descriptor(self, pdf: Pdf, name: Name) -> Object:
        head, lines, buffer = self._font["head"], self._font["hhea"], io.BytesIO()
        self._font.save(buffer)
        count, program = len(self._advances), buffer.getvalue()
        present = (2**count - 1 << -count % 8).to_bytes((count + 7) // 8)
        sizes = head.xMin, head.yMin, head.xMax, head.yMax, lines.ascent, lines.descent
        *box, ascent, descent = (round(1000 * size / self._em) for size in sizes)
        descriptor = Dictionary(
            Type=Name.FontDescriptor,
            FontName=name,
            Flags=4,
            FontBBox=box,
            ItalicAngle=0,
            Ascent=ascent,
            Descent=descent,
            CapHeight=662,
            StemV=80,
            FontFile2=pdf.make_stream(program, Length1=len(program)),
            CIDSet=pdf.make_stream(present),
        )
        return pdf.make_indirect(descriptor)

    def embedded(self, pdf: Pdf) -> Object:
        digest = hashlib.sha256("".join(self.codes).encode()).digest()
        name = Name(f"/{''.join(chr(65 + byte % 26) for byte in digest[:6])}+{self._name}")
        letters = {code: letter for letter, code in reversed(self.codes.items())}
        pairs = "\n".join(
            f"1 beginbfchar <{code:04x}> <{letter.encode('utf-16-be').hex()}> endbfchar"
            for code, letter in sorted(letters.items())
        )
        glyphs = Dictionary(
            Type=Name.Font,
            Subtype=Name.CIDFontType2,
            BaseFont=name,
            CIDSystemInfo=Dictionary(
                Registry=String("Adobe"), Ordering=String("Identity"), Supplement=0
            ),
            CIDToGIDMap=Name.Identity,
            W=Array([0, Array([round(1000 * width) for width in self._advances])]),
            FontDescriptor=self._descriptor(pdf, name),
        )
        font = Dictionary(
            Type=Name.Font,
            Subtype=Name.Type0,
            BaseFont=name,
            Encoding=Name("/Identity-H"),
            DescendantFonts=[pdf.make_indirect(glyphs)],
            ToUnicode=pdf.make_stream(_UNICODE.format(pairs).encode()),
        )
        return pdf.make_indirect(font)
