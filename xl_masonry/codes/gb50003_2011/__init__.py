"""GB 50003-2011 砌体结构设计规范."""

from xl_masonry.core.sources import Document
from xl_masonry.core.text import same

GB50003 = Document(same("GB 50003-2011"))
