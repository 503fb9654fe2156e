"""The columns of the walls and storeys tables, and the settings."""

import re
from typing import Any

from xl_masonry.building.model import Floor, Point
from xl_masonry.codes.gb50011_2010.action import ACCELERATIONS
from xl_masonry.codes.jgj116_2009 import USUAL_OVERLAYS, Overlay
from xl_masonry.codes.masonry import MATERIALS
from xl_masonry.core.cells import fold
from xl_masonry.core.fields import LANGUAGE, YES_NO, Choice, Field, Kind, Number, Option, Unreadable, Words
from xl_masonry.core.grades import CONCRETE_GRADE, MORTAR_GRADE, UNIT_GRADE, BarList, SectionSize, StoreyList
from xl_masonry.core.options import Options
from xl_masonry.core.tables import TableOf
from xl_masonry.core.text import Language, Text, same

MAX_WALLS = 20_000
DEFAULT_UNIT_WEIGHT = 22.0
COORDINATE = Number(-1e10, 1e10, "mm")


class Outline(Kind):
    @property
    def allowed(self) -> Text:
        return Text("至少三个角点“x,y; x,y; …”（mm）", 'at least three corners "x,y; x,y; …" in mm')

    def parse(self, value: Any) -> tuple[Point, ...]:
        corners = [part.strip("()").split(",") for part in fold(str(value)).split(";") if part]
        if len(corners) < 3 or any(len(corner) != 2 for corner in corners):
            raise Unreadable
        return tuple((COORDINATE.parse(x), COORDINATE.parse(y)) for x, y in corners)


class Intensity(Kind):
    """7, 7度 or 7度(0.15g), as (intensity, acceleration or None)."""

    @property
    def allowed(self) -> Text:
        return Text("6、7、8 或 9，可带加速度，如 7度(0.15g)", "6, 7, 8 or 9, perhaps with its acceleration: 7(0.15g)")

    def parse(self, value: Any) -> tuple[int, float | None]:
        match = re.fullmatch(
            r"([6-9六七八九])(?:\.0+)?(?:度|°|degrees?)?(?:\((0\.\d+)g?\))?", fold(str(value)), re.ASCII
        )
        if not match:
            raise Unreadable
        return 6 + "6789六七八九".index(match[1]) % 4, float(match[2]) if match[2] else None

    def choices(self, language: Language) -> list[str]:
        return [str(intensity) for intensity in ACCELERATIONS]


class Acceleration(Kind):
    unit = "g"

    @property
    def allowed(self) -> Text:
        return Text("0.05、0.10、0.15、0.20、0.30 或 0.40 g", "0.05, 0.10, 0.15, 0.20, 0.30 or 0.40 g")

    def parse(self, value: Any) -> float:
        return round(Number(0.05, 0.4, "g").parse(value), 6)

    def choices(self, language: Language) -> list[str]:
        return [str(value) for values in ACCELERATIONS.values() for value in values]


class OverlayKind(Kind):
    _typed = re.compile(
        r"(单面|双面|单侧|双侧)?(板墙|jacket|面层|overlay)?(单面|双面)?(\d{2,3})(?:\.0)?(?:mm|厚)?(?:[x×*]([12])|(单面|双面))?",
        re.ASCII,
    )

    @property
    def allowed(self) -> Text:
        return Text(
            "面层（20 或 30~40 厚，如 单面40、双面30）或板墙（60~100 厚，如 单面板墙60）",
            "an overlay of 20 or 30~40 mm with its sides, as 40x1 or 30x2, or a jacket of 60~100 mm, as jacket 60x1",
        )

    def parse(self, value: Any) -> Overlay:
        if not (match := self._typed.fullmatch(fold(str(value)))):
            raise Unreadable
        sides = {2 if word[0] in "双2" else 1 for word in match.group(1, 3, 5, 6) if word} or {1}
        thickness, is_jacket = int(match[4]), match[2] in ("板墙", "jacket")
        if len(sides) > 1 or not (60 <= thickness <= 100 if is_jacket else thickness == 20 or 30 <= thickness <= 40):
            raise Unreadable
        return Overlay(thickness, sides.pop(), is_jacket)

    def choices(self, language: Language) -> list[str]:
        return [overlay.name[language] for overlay in USUAL_OVERLAYS]


def _numbered(*spellings: tuple[str, ...]) -> Choice:
    return Choice(*(Option(number, same(str(number)), others) for number, others in enumerate(spellings, 1)))


FLOORS = Choice(
    Option(Floor.RIGID, Text("现浇", "rigid"), ("刚性", "装配整体式", "现浇楼盖", "cast")),
    Option(
        Floor.SEMI_RIGID,
        Text("预制", "semi-rigid"),
        ("半刚性", "装配式", "预制板", "semi_rigid", "semirigid", "precast"),
    ),
    Option(Floor.FLEXIBLE, Text("木", "flexible"), ("柔性", "木楼盖", "木屋盖", "timber")),
)
_TIE_COLUMNS = Choice(
    Option(0, same("0"), ("否", "no")), Option(1, same("1"), ("一端",)), Option(2, same("2"), ("两端",))
)

STOREY = Field(
    "storey",
    Text("楼层", "storey"),
    StoreyList(),
    help=Text("2、1~4 或 1,3", "2, 1~4 or 1,3"),
    aliases=("层号", "层", "story", "storeys", "level"),
)
UNIT = Field(
    "unit", Text("块体强度", "unit strength"), UNIT_GRADE, aliases=("块体", "砖强度", "块体强度等级", "砖强度等级")
)
MORTAR = Field(
    "mortar", Text("砂浆强度", "mortar strength"), MORTAR_GRADE, aliases=("砂浆", "砂浆强度等级", "砂浆等级")
)
MATERIAL = Field("material", Text("砌体类别", "masonry"), MATERIALS, aliases=("材料", "砌体类型", "砌体种类"))
THICKNESS = Field("thickness", Text("墙厚", "thickness"), Number(50, 1500, "mm"), aliases=("厚度", "墙体厚度"))
SIGMA0 = Field("sigma0", Text("压应力", "vertical stress"), Number(0, 10, "MPa"), aliases=("σ0", "压应力σ0"))
COLUMN = Field(
    "column", Text("外加柱", "added column"), SectionSize(), help=Text("沿墙×垂直于墙", "along x across the wall")
)
CONCRETE = Field("concrete", Text("混凝土", "concrete"), CONCRETE_GRADE, aliases=("混凝土强度", "混凝土等级"))
BARS = Field(
    "bars", Text("纵筋", "column bars"), BarList(), help=Text("一根柱的全部纵筋", "all the bars of one column")
)
TIES = Field(
    "ties", Text("拉杆", "tie rods"), BarList(), help=Text("一层中该墙的全部钢拉杆", "all the wall's rods at one floor")
)
_UNIT_WEIGHT = Field("unit_weight", Text("砌体重度", "unit weight"), Number(8, 30, "kN/m³"), aliases=("重度", "容重"))

_FROM_STOREY = Text("空白取本层的值", "blank: the storey's")
_FOR_WALLS = Text("本层墙体的默认值", "the default for this storey's walls")
_AXIS_END = Text(
    "墙轴线端点；墙在交点处断开，每行至多一个洞口", "an end of the axis; cut walls at junctions, one opening a row"
)
_SOLID = Text("洞口居中；空白为无洞", "the opening is centred; blank: solid")
_UNSTRENGTHENED = Text("空白为不加固", "blank: not strengthened")
OVERLAY = Field("overlay", Text("面层", "overlay"), OverlayKind(), None, _UNSTRENGTHENED, ("板墙", "面层或板墙"))
_BY_CHECKLIST = Text("空白由检查表得出；填写时须给出理由", "blank: from the checklist; a typed one needs its reason")

WALLS = TableOf(
    Text("墙体", "Walls"),
    (
        Field(
            "id",
            Text("编号", "id"),
            Words(),
            help=Text("同一层内不得重复", "unique in its storey"),
            aliases=("墙号", "墙体编号"),
        ),
        STOREY,
        *(Field(key, same(key), COORDINATE, help=_AXIS_END) for key in ("x1", "y1", "x2", "y2")),
        THICKNESS,
        Field(
            "opening_width",
            Text("洞宽", "opening width"),
            Number(100, 20_000, "mm", or_zero=True),
            0.0,
            _SOLID,
            ("洞口宽", "洞口宽度"),
        ),
        Field(
            "opening_height",
            Text("洞高", "opening height"),
            Number(100, 12_000, "mm", or_zero=True),
            0.0,
            _SOLID,
            ("洞口高", "洞口高度"),
        ),
        UNIT.optional(help=_FROM_STOREY),
        MORTAR.optional(help=_FROM_STOREY),
        MATERIAL.optional(help=_FROM_STOREY),
        _UNIT_WEIGHT.optional(help=_FROM_STOREY),
        Field(
            "bearing",
            Text("承重", "bearing"),
            YES_NO,
            True,
            Text("“否”表示不承受楼面荷载；空白为是", "no: it carries no floor load; blank: yes"),
            ("是否承重",),
        ),
        Field(
            "tie_columns",
            Text("构造柱", "tie columns"),
            _TIE_COLUMNS,
            0,
            Text("有构造柱的墙端个数；空白为 0", "how many ends have a tie column; blank: 0"),
        ),
        SIGMA0.optional(
            help=Text(
                "半层高处净截面的平均压应力；空白为自动计算", "at mid-height, on the net section; blank: computed"
            )
        ),
        *(column.optional(help=_UNSTRENGTHENED) for column in (COLUMN, CONCRETE, BARS, TIES)),
        OVERLAY,
    ),
    MAX_WALLS,
    merged="storey",
)

STOREYS = TableOf(
    Text("楼层", "Storeys"),
    (
        STOREY,
        Field(
            "height",
            Text("层高", "storey height"),
            Number(1000, 12_000, "mm"),
            help=Text(
                "首层自嵌固端（通常为室外地面下 500）算起", "storey 1 from the fixed base, usually 500 below ground"
            ),
        ),
        Field(
            "dead",
            Text("恒载", "dead load"),
            Number(0, 50, "kPa"),
            help=Text("本层顶板的标准值，不含墙重", "characteristic, on the floor above, without walls"),
            aliases=("恒荷载",),
        ),
        Field(
            "live",
            Text("活载", "live load"),
            Number(0, 30, "kPa"),
            help=Text(
                "本层顶板的标准值，计入一半；屋面填雪荷载",
                "characteristic, half of it counts; for the roof, type the snow",
            ),
            aliases=("活荷载",),
        ),
        Field("floor", Text("楼盖", "floor"), FLOORS, aliases=("楼盖类型", "楼板")),
        Field(
            "area",
            Text("面积", "area"),
            Number(1, 100_000, "m²"),
            None,
            Text("空白取轮廓所围的面积", "blank: that of the outline"),
            ("建筑面积", "楼层面积"),
        ),
        Field(
            "outline",
            Text("轮廓", "outline"),
            Outline(),
            None,
            Text(
                "空白取墙体的外包凸多边形；L 形等平面须填写",
                "blank: the hull of the walls; needed for an L-shaped plan",
            ),
        ),
        Field(
            "weight",
            Text("重力荷载代表值", "weight"),
            Number(1, 1e7, "kN"),
            None,
            Text("空白为自动计算", "blank: computed"),
        ),
        UNIT.optional(help=_FOR_WALLS),
        MORTAR.optional(help=_FOR_WALLS),
        MATERIAL.optional(help=_FOR_WALLS + Text("；空白为烧结普通砖", "; blank: brick")),
        _UNIT_WEIGHT.optional(help=_FOR_WALLS + Text("，含抹灰；空白为 22", ", with plaster; blank: 22")),
        Field(
            "roof_room",
            Text("出屋面", "roof room"),
            YES_NO,
            None,
            Text(
                "突出屋面的小房间；空白：顶层面积小于下层的 30% 即是",
                "a small room on the roof; blank: a top storey under 30 % of the one below",
            ),
        ),
        Field("psi1", Text("ψ1", "ψ1"), Number(0.1, 1.2), None, _BY_CHECKLIST, ("体系影响系数",)),
        Field("psi2", Text("ψ2", "ψ2"), Number(0.1, 1), None, _BY_CHECKLIST, ("局部影响系数",)),
        Field("psi_reason", Text("ψ取值理由", "reason for ψ"), Words(), None),
    ),
    100,
)

SAFETY_CLASS = Field("safety_class", Text("安全等级", "safety class"), _numbered(("一级",), ("二级",), ("三级",)), 2)
LANG = Field("lang", Text("语言", "language"), LANGUAGE, None, Text("结果的语言", "the language of the result"))
SETTINGS_NAME = Text("参数", "Settings")
SETTINGS = Options(
    Field("intensity", Text("设防烈度", "intensity"), Intensity(), aliases=("烈度", "抗震设防烈度")),
    Field(
        "acceleration",
        Text("设计基本地震加速度", "design acceleration"),
        Acceleration(),
        None,
        Text("空白取该烈度的较小值", "blank: the lower of the intensity's two"),
        ("加速度", "地震加速度"),
    ),
    Field(
        "edition",
        Text("规范版本", "code edition"),
        Choice(Option(2021, same("2021"), ("通用规范",)), Option(2010, same("2010"))),
        2021,
        Text(
            "2021：通用规范，γEh = 1.4（默认）；2010：γEh = 1.3",
            "2021: the general codes, γEh = 1.4 (default); 2010: 1.3",
        ),
        ("版本",),
    ),
    Field(
        "class",
        Text("鉴定类别", "appraisal class"),
        Choice(*(Option(name, same(name), (f"{name}类",)) for name in "ABC")),
        "C",
        Text("后续工作年限 30、40、50 年；空白为 C", "a remaining life of 30, 40 or 50 years; blank: C"),
        ("建筑类别",),
    ),
    Field(
        "category",
        Text("设防类别", "fortification category"),
        Choice(
            Option("special", Text("甲", "special"), ("甲类", "特殊设防类")),
            Option("key", Text("乙", "key"), ("乙类", "重点设防类")),
            Option("standard", Text("丙", "standard"), ("丙类", "标准设防类")),
            Option("minor", Text("丁", "minor"), ("丁类", "适度设防类")),
        ),
        "standard",
        Text("空白为丙类", "blank: standard"),
        ("抗震设防类别",),
    ),
    Field(
        "site",
        Text("场地类别", "site class"),
        Choice(
            Option("I0", same("I0"), ("I0类",)),
            Option("I1", same("I1"), ("I1类", "I", "I类", "1")),
            *(Option(name, same(name), (f"{name}类", str(n))) for n, name in enumerate(("II", "III", "IV"), 2)),
        ),
        None,
        aliases=("场地",),
    ),
    Field(
        "group",
        Text("设计地震分组", "design group"),
        _numbered(("第一组", "一"), ("第二组", "二"), ("第三组", "三")),
        None,
        aliases=("分组", "地震分组"),
    ),
    SAFETY_CLASS,
    Field(
        "importance",
        Text("墙体重要性", "wall importance"),
        Choice(
            Option(0, Text("除以γ", "gamma"), ("γ", "是", "yes", "on")),
            Option(1, Text("除以1+γ", "1+gamma"), ("1+γ",)),
            Option(None, Text("不计", "off"), ("否", "no", "无", "none", "关闭")),
        ),
        0,
        Text(
            "研究成果，只会使结论更严；空白为除以 γ；1+γ 是论文的原式",
            "research, and only ever stricter; blank: divide by gamma; the paper prints 1+gamma",
        ),
    ),
    Field(
        "terrain",
        Text("不利地段系数", "terrain factor"),
        Number(1, 1.6),
        1.0,
        Text("山嘴、陡坡、河岸等处取 1.1~1.6；空白为 1", "1.1~1.6 on spurs, steep slopes and banks; blank: 1"),
    ),
    Field(
        "strengths",
        Text("A、B类验算依据", "basis for A and B"),
        Choice(*(Option(name, same(name)) for name in ("GB50023", "GB55021"))),
        "GB50023",
        Text(
            "GB55021：现行规范的强度，地震作用乘 0.8（A）或 0.9（B）",
            "GB55021: current strengths, with 0.8 (A) or 0.9 (B) of the action",
        ),
    ),
    LANG,
)
