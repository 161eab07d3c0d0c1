"""The little of Pillow that a report's logo needs. The page has it as the module `PIL.Image`.

It reads only what zfxl attaches to a report: a PNG of red, green and blue, with 8 bits each.
"""

import struct
from importlib import import_module
from typing import IO

_SIGNATURE = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"
_EIGHT_BITS_OF_RGB = b"\x08\x02"


class DecompressionBombError(Exception):
    """Never raised here: `report.logo` checks the size before the pixels are read."""


class Image:
    format, mode = "PNG", "RGB"

    def __init__(self, png: bytes) -> None:
        if not png.startswith(_SIGNATURE) or png[24:26] != _EIGHT_BITS_OF_RGB:
            raise OSError("not a logo that zfxl attached")
        self._png, self.info = png, dict[str, object]()
        self.size = self.width, self.height = struct.unpack(">II", png[16:24])

    def load(self) -> None:
        self.tobytes()

    def tobytes(self) -> bytes:
        pixels = import_module("zfxl_host").pixels(self._png).to_bytes()
        if len(pixels) != 3 * self.width * self.height:
            raise OSError("the picture is damaged")
        return bytes(pixels)


def open(file: IO[bytes], formats: object = None) -> Image:
    return Image(file.read())
