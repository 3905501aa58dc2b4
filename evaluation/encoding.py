"""A model's bytes as text and back, keeping line endings and bytes that are not UTF-8."""


def decode(content: bytes) -> str:
    return content.decode(errors="surrogateescape")


def encode(text: str) -> bytes:
    return text.encode(errors="surrogateescape")
