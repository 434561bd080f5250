"""The engineer's own matter: paragraphs, images and templates, all from the project's folder."""

from __future__ import annotations

import io
import warnings
from typing import Annotated

from rcreport.errors import InputError, Problem, Source, quoted, refusal
from rcreport.files import shipped
from rcreport.model.prose import image_names
from rcreport.spec import limits
from rcreport.spec.document import Text
from rcreport.spec.fields import Reads
from rcreport.spec.folder import Folder, decode

EXTRA_STYLE = "stile.css"
_LONGEST_SIDE = 2000  # pixels: 300 to the inch across the page


def _prose(text: Text) -> Text:
    if len(text) > limits.PROSE_CHARACTERS:
        raise ValueError(f"il testo supera il limite di {limits.PROSE_CHARACTERS} caratteri")
    return text


Prose = Annotated[Text, Reads(_prose, {"type": "string"})]


def _printable(data: bytes) -> bytes:
    """RGB on white, since PDF/A-1 has no transparency, and no larger than print needs."""
    from PIL import Image, ImageOps

    with warnings.catch_warnings():
        warnings.simplefilter("error", Image.DecompressionBombWarning)
        original = Image.open(io.BytesIO(data), formats=("PNG", "JPEG"))
    if original.width * original.height > limits.IMAGE_PIXELS:
        raise ValueError("too large")
    upright = ImageOps.exif_transpose(original)
    if upright.mode.startswith("I"):  # 16 bits a sample, which `convert` would clip
        upright = upright.point(lambda value: value / 256)
    picture = upright.convert("RGBA")
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    page, buffer = Image.new("RGB", picture.size, "white"), io.BytesIO()
    page.paste(picture, mask=picture)
    page.save(buffer, "PNG" if page.getcolors(4096) else "JPEG", quality=88)
    return buffer.getvalue()


class Matter:
    """Gathers what the texts refer to, and the problems met."""

    def __init__(self, folder: Folder) -> None:
        self.folder = folder
        self.images: dict[str, bytes] = {}
        self.templates: dict[str, tuple[str, str]] = {}
        self.problems: list[Problem] = []

    def image(self, name: str, source: Source) -> str:
        try:
            data = self.folder.read(self.folder.inside(name, source), source)
            if name not in self.images:
                self.images[name] = _printable(data)
        except InputError as error:
            self.problems += error.problems
        except Exception:  # a damaged picture can make its decoder raise almost anything
            pixels = limits.IMAGE_PIXELS // 10**6
            message = (
                f"{quoted(name)} non è un'immagine PNG o JPEG leggibile, entro {pixels} megapixel"
            )
            self.problems.append(Problem(source, message))
        return name

    def prose(self, text: Text | None) -> str:
        for name in image_names(text) if text and "![" in text else ():
            assert text
            self.image(name, text.source)
        return str(text or "")

    def add_templates(self, name: Text) -> None:
        """Files named as ours replace them; `stile.css` follows our style; others may be included."""
        try:
            folder = self.folder.inside(name, name.source)
            files = self.folder.listing(folder)
            if not files or len(files) > limits.TEMPLATES:
                message = (
                    f"modelli: {quoted(name)} non è una sottocartella con 1-{limits.TEMPLATES} file"
                )
                raise refusal(name.source, message)
            for file in files:
                if file.lower().endswith((".png", ".jpg", ".jpeg")):
                    self.image(file, name.source)
                else:
                    data = self.folder.read(self.folder.inside(file, name.source), name.source)
                    self.templates[file.removeprefix(f"{folder}/")] = file, decode(data, file)
        except InputError as error:
            self.problems += error.problems
        texts = [text for _, text in self.templates.values()]
        for own, (file, _) in self.templates.items():
            if (
                own != EXTRA_STYLE
                and not (shipped("templates") / own).is_file()
                and not any(own in t for t in texts)
            ):
                message = f"non sostituisce un modello e nessuno lo include; per lo stile usa {EXTRA_STYLE}"
                self.problems.append(Problem(Source(file, 1), message))
