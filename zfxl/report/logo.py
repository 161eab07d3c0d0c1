"""The logo as a report carries it: a PNG of limited size."""

import io

from PIL import Image

#: In pixels: about 600 to the inch, at the size at which a logo is printed.
LARGEST = (1250, 350)


def checked(png: bytes) -> bytes:
    """For a logo from a stranger's file. Raises `ValueError` unless it is what zfxl would have attached."""
    try:
        picture = Image.open(io.BytesIO(png), formats=["PNG"])
        if picture.width > LARGEST[0] or picture.height > LARGEST[1]:
            raise ValueError
        picture.load()
    except (OSError, SyntaxError, Image.DecompressionBombError):
        raise ValueError from None
    return png
