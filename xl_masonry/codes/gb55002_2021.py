"""GB 55002-2021 建筑与市政工程抗震通用规范, where it departs from GB 50011-2010."""

from xl_masonry.core.sources import Document
from xl_masonry.core.text import same
from xl_masonry.core.working import Working

GB55002 = Document(same("GB 55002-2021"))


def horizontal_factor(w: Working) -> float:
    return w.state("γEh", 1.4, "", GB55002.clause("4.3.2"))
