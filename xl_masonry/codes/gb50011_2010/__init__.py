"""GB 50011-2010 建筑抗震设计规范, 2016 edition."""

from xl_masonry.core.sources import Document
from xl_masonry.core.text import Text

GB50011 = Document(Text("GB 50011-2010(2016年版)", "GB 50011-2010 (2016)"))
