"""The tables of the first level (5.2) and of the class B measures (5.3). Columns are intensities."""

from xl_masonry.codes.gb50023_2009 import GB50023
from xl_masonry.codes.limits import Limits
from xl_masonry.codes.table import CodeTable
from xl_masonry.core.sources import Status

_ONCE = Status.ONE_SOURCE

CLASS_A = Limits(
    CodeTable(
        GB50023.table("5.2.1", _ONCE),
        """
                        6   7   8   9
        brick/240       24  22  19  13
        brick/180       16  16  13  10
        perforated/180  16  16  13  10
        block/190       22  22  16  -
        """,
        "m",
        "H",
    ),
    CodeTable(
        GB50023.table("5.2.1", _ONCE),
        """
                        6  7  8  9
        brick/240       8  7  6  4
        brick/180       5  5  4  3
        perforated/180  5  5  4  3
        block/190       7  7  5  -
        """,
        name="n",
    ),
    CodeTable(
        GB50023.table("5.2.2", _ONCE),
        """
                          6   7   8   9
        rigid             15  15  15  11
        rigid/other       13  13  10  -
        semi-rigid        11  11  11  7
        semi-rigid/other  10  10  7   -
        flexible          7   7   7   4
        """,
        "m",
    ),
    CodeTable(
        GB50023.clause("5.2.2", _ONCE),
        """
             6    7    8    9
        H/B  2.2  2.2  2.2  2.2
        """,
        name="H/B",
    ),
)
CLASS_B = Limits(
    CodeTable(
        GB50023.table("5.3.1", _ONCE),
        """
                        6   7   8   9
        brick/240       24  21  18  12
        perforated/240  21  21  18  12
        perforated/190  21  18  15  -
        block/190       21  18  15  -
        """,
        "m",
        "H",
    ),
    CodeTable(
        GB50023.table("5.3.1", _ONCE),
        """
                        6  7  8  9
        brick/240       8  7  6  4
        perforated/240  7  7  6  4
        perforated/190  7  6  5  -
        block/190       7  6  5  -
        """,
        name="n",
    ),
    CodeTable(
        GB50023.table("5.3.3-1", _ONCE),
        """
                          6   7   8   9
        rigid             18  18  15  11
        rigid/other       15  15  11  -
        semi-rigid        15  15  11  7
        semi-rigid/other  11  11  7   -
        flexible          11  11  7   4
        """,
        "m",
    ),
    CodeTable(
        GB50023.table("5.3.3-2", _ONCE),
        """
             6    7    8    9
        H/B  2.5  2.5  2.0  1.5
        """,
    ),
)
STOREY_HEIGHT = CodeTable(
    GB50023.clause("5.3.2", _ONCE),
    """
       brick  other
    h  4.0    3.6
    """,
    "m",
)
# Between openings, and from the end of a bearing and of a non-bearing outer wall to an opening.
LOCAL_SIZES = {
    "A": CodeTable(
        GB50023.clause("5.2.8", _ONCE),
        """
                     6  7    8    9
        pier         -  0.8  1.0  1.5
        bearing_end  -  0.8  1.0  1.5
        other_end    -  0.8  0.8  1.0
        """,
        "m",
    ),
    "B": CodeTable(
        GB50023.table("5.3.10", _ONCE),
        """
                     6    7    8    9
        pier         1.0  1.0  1.2  1.5
        bearing_end  1.0  1.0  1.5  2.0
        other_end    1.0  1.0  1.0  1.0
        """,
        "m",
    ),
}
# The number of storeys from which each layout of tie columns is required.
TIE_COLUMNS = {
    "A": CodeTable(
        GB50023.table("5.2.4-1", _ONCE),
        """
           6  7  8  9
        1  4  3  2  -
        2  6  5  4  2
        3  -  -  5  3
        """,
    ),
    "B": CodeTable(
        GB50023.table("5.3.5-1", _ONCE),
        """
           6  7  8  9
        1  4  3  2  -
        2  6  5  4  2
        3  -  7  5  3
        """,
    ),
}
CORE_COLUMNS = CodeTable(
    GB50023.table("5.3.5-2", _ONCE),
    """
       6  7  8
    1  4  3  2
    2  6  5  4
    3  7  6  5
    """,
)
# Class A buildings with more storeys than this need the capacity check in their second level.
TALL = CodeTable(
    GB50023.clause("5.2.16", _ONCE),
    """
       7  8  9
    n  6  5  3
    """,
)
