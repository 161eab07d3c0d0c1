"""AES for pypdf, whose usual libraries do not exist for a browser. A report whose editing is restricted needs it."""

from functools import partial
from importlib import import_module

_BLOCK = 16


def lend_to_pypdf() -> None:
    """This reaches into pypdf, whose version the page pins."""
    vars(import_module("pypdf._encryption")).update(
        CryptAES=_Streams,
        aes_cbc_encrypt=partial(_aes, "encrypt"),
        aes_cbc_decrypt=partial(_aes, "decrypt"),
        aes_ecb_decrypt=lambda key, block: _aes("decrypt", key, bytes(_BLOCK), block),
    )


def _aes(direction: str, key: bytes, start: bytes, data: bytes) -> bytes:
    """In CBC mode, with no padding. For a single block and a start of zeros, that is ECB mode."""
    return bytes(import_module("zfxl_host").aes(direction, bytes(key), bytes(start), bytes(data)).to_bytes())


class _Streams:
    def __init__(self, key: bytes) -> None:
        self._key = key

    def decrypt(self, data: bytes, **_: bool) -> bytes:
        if len(data) <= _BLOCK:
            return b""
        padded = _aes("decrypt", self._key, data[:_BLOCK], data[_BLOCK:])
        return padded[: -padded[-1]] if 0 < padded[-1] <= _BLOCK else padded
