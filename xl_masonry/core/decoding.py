"""Text files as Chinese offices save them."""

import codecs

from xl_masonry.core.errors import refusal


def decode(content: bytes, name: object) -> str:
    """UTF-8 or UTF-16, with or without a mark, or else GBK."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    elif b"\0" in content[:400]:
        encodings = ["utf-16-le" if content[1:400:2].count(0) > content[:400:2].count(0) else "utf-16-be"]
    else:
        encodings = ["utf-8-sig", "gb18030"]
    for encoding in encodings:
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise refusal(
        "{name} 不是 UTF-8、UTF-16 或 GBK 编码的文本", "{name} is not text in UTF-8, UTF-16 or GBK", name=name
    )
