"""The questions that only a survey of the building can answer."""

from typing import Any

from xl_masonry.core.cells import fold
from xl_masonry.core.fields import YES_NO, Choice, Field, Kind, Number, Option, Words
from xl_masonry.core.grades import StoreyList
from xl_masonry.core.options import Options
from xl_masonry.core.text import Language, Text

SURVEY_NAME = Text("现场调查", "Survey")
BY_PLAN = Text("；空白由平面量得", "; blank: from the plan")
# The appraisal classes that ask each question.
CLASSES_OF: dict[str, str] = {}


class AffectedStoreys(StoreyList):
    @property
    def allowed(self) -> Text:
        return Text("“无”，或", '"none", or ') + super().allowed

    def parse(self, value: Any) -> tuple[int, ...]:
        return () if fold(str(value)) in ("无", "none", "no", "否", "没有") else super().parse(value)

    def choices(self, language: Language) -> list[str]:
        return [Text("无", "none")[language], *"1234567"]


def _choice(*options: tuple[str, str, str]) -> Choice:
    return Choice(*(Option(value, Text(zh, en), (value,)) for value, zh, en in options))


def _ask(key: str, zh: str, en: str, kind: Kind, classes: str, help_zh: str, help_en: str) -> Field:
    CLASSES_OF[key] = classes
    if key in ("cross_walls", "no_gallery", "large_rooms", "long_beams"):
        help_zh, help_en = help_zh + BY_PLAN.zh, help_en + BY_PLAN.en
    return Field(key, Text(zh, en), kind, None, Text(f"［{classes}］{help_zh}", f"[{classes}] {help_en}"))


_STOREYS = AffectedStoreys()
_MEETS = ("ok", "符合", "ok")

SURVEY = Options(
    _ask(
        "condition",
        "外观质量完好",
        "sound condition",
        YES_NO,
        "ABC",
        "无空鼓、严重酥碱、明显歪闪和裂缝；木构件和混凝土构件完好",
        "no hollow, decayed, leaning or evidently cracked walls; sound timber and concrete",
    ),
    _ask(
        "cross_walls",
        "横墙数量",
        "cross walls",
        _choice(("normal", "正常", "normal"), ("few", "较少", "few"), ("very_few", "很少", "very few")),
        "ABC",
        "较少：开间大于 4.2 m 的房间超过 40%；很少：不大于 4.2 m 的不足 20% 且大于 4.8 m 的超过 50%",
        "few: bays over 4.2 m take over 40 % of a floor; very few: those up to 4.2 m under 20 %, and over 4.8 m over 50 %",
    ),
    _ask(
        "layout",
        "平立面布置规则",
        "regular layout",
        YES_NO,
        "ABC",
        "墙体均匀对称、上下连续；B、C 类还包括楼梯间位置、防震缝和基础",
        "walls even, symmetric and continuous; for B and C also the stairs' place, joints and foundations",
    ),
    _ask(
        "no_gallery",
        "无外廊或单面走廊",
        "no outside gallery",
        YES_NO,
        "ABC",
        "有则影响高宽比和 B 类的构造柱要求",
        "a gallery or one-sided corridor bears on the width, and on class B tie columns",
    ),
    _ask(
        "junctions",
        "纵横墙连接可靠",
        "bonded junctions",
        YES_NO,
        "ABC",
        "墙体在平面内闭合，咬槎或拉结良好，未被烟道削弱",
        "walls close in plan, well bonded or tied, and not weakened by flues",
    ),
    _ask(
        "connections",
        "楼屋盖连接符合",
        "floors connected",
        YES_NO,
        "ABC",
        "屋架支撑，预制构件坐浆和灌缝；B、C 类还包括板的拉结、梁和过梁的锚固。跨度大于 4.8 m（砌块墙 4.2 m）的梁下应设垫块；"
        "240 砖墙上跨度不小于 6 m、180 砖墙或砌块墙上不小于 4.8 m 的梁下宜设壁柱",
        "trusses braced, precast units bedded, grouted; B, C: slab ties, anchors, lintels. "
        "Beams: pads over 4.8 m (4.2 on block); pilasters advised from 6 m on 240 brick, 4.8 on 180 or block",
    ),
    _ask(
        "non_structural",
        "非结构构件符合",
        "non-structural parts",
        YES_NO,
        "ABC",
        "隔墙有拉结；女儿墙、烟囱、挑檐和雨篷稳定或有锚固。无锚固女儿墙的高度：A 类不大于 0.5 m（刚性房屋的封闭女儿墙 0.9 m）；"
        "B、C 类不大于 0.5 m，9 度时不允许；出入口上方应锚固",
        "partitions tied; parapets, chimneys, eaves, canopies stable or anchored. "
        "Unanchored parapets: up to 0.5 m (A: 0.9 if closed, on a rigid building); none over exits, or in B and C at intensity 9",
    ),
    _ask(
        "parapets",
        "女儿墙有锚固",
        "parapets anchored",
        YES_NO,
        "ABC",
        "仅当墙体表中有高于 500 mm 的女儿墙时需要",
        "needed only if the walls table has a parapet over 500 mm high",
    ),
    _ask(
        "detailing",
        "构造措施符合",
        "detailing to GB 50011",
        YES_NO,
        "C",
        "内墙阳角至洞边的距离、构造柱或芯柱、圈梁和支承长度符合 GB 50011 第 7 章。"
        "装配式或木楼盖每层设圈梁，配筋不少于 4φ12（9 度 4φ14）；圈梁和构造柱不低于 C25",
        "inner corners, tie or core columns, ring beams and bearings meet GB 50011 chapter 7. "
        "Precast or timber floors: ring beams at every floor, 4φ12 (4φ14 at intensity 9). Ring beams and tie columns: C25",
    ),
    _ask(
        "stairs",
        "楼梯间构造符合",
        "stairs detailed",
        YES_NO,
        "BC",
        "顶层墙体配筋、梁的支承；无悬挑踏步和无筋砖栏板。"
        "内墙阳角处大梁的支承长度不小于 500 mm（B 类 8、9 度，C 类各烈度）；C 类 8、9 度不应采用装配式楼梯段",
        "top-storey bars and beam bearings; no cantilevered treads or plain brick balustrades. "
        "Beams bear 500 mm at projecting corners (B at intensity 8 and 9; C always). C: no precast flights at 8 or 9",
    ),
    _ask(
        "year_built",
        "建造年份",
        "year built",
        Number(1800, 2100, whole=True),
        "AB",
        "用于核对后续工作年限",
        "to check the remaining life",
    ),
    _ask(
        "original_standard",
        "不低于原设计要求",
        "original standard kept",
        YES_NO,
        "AB",
        "不低于建造时的抗震设计要求（2021 版）",
        "no less than the seismic requirements when it was built (edition 2021)",
    ),
    _ask(
        "large_rooms",
        "大房间和大梁符合",
        "large rooms and beams",
        YES_NO,
        "AB",
        "跨度不小于 6 m 的梁不支承于独立砖柱；横墙较少的大房间为现浇或装配整体式楼盖",
        "no beam of 6 m or more on a free brick column; large rooms have cast or topped floors",
    ),
    _ask(
        "long_beams",
        "大梁不在独立砖柱上",
        "no long beam on a brick column",
        YES_NO,
        "ABC",
        "跨度不小于 6 m 的梁不支承于独立砖柱；C 类其支承构件还应加强（如组合砌体）；A、B 类仅乙类且上一项为“否”时需要",
        "no beam of 6 m or more on a free brick column; in C its supports are strengthened too; "
        "in A and B only for a key building that fails the question above",
    ),
    _ask(
        "three_bays",
        "横墙不超过三开间",
        "cross walls within three bays",
        YES_NO,
        "AB",
        "仅单层房屋需要；超过三开间的不属于第 5 章",
        "only for one storey; beyond three bays chapter 5 does not apply",
    ),
    _ask(
        "staggered",
        "错层的楼层",
        "staggered storeys",
        _STOREYS,
        "AB",
        "楼板高差大于 500 mm 处上下的楼层",
        "those above and below a step in the floor of over 500 mm",
    ),
    _ask(
        "stepped",
        "立面高差的楼层",
        "stepped storeys",
        _STOREYS,
        "AB",
        "立面高差超过一层时，所有变化的楼层",
        "all that change where the elevation steps by more than a storey",
    ),
    _ask(
        "bearing_length",
        "楼屋盖支承长度",
        "bearing lengths",
        _choice(
            _MEETS,
            ("15", "短15%以内", "up to 15% short"),
            ("25", "短15%~25%", "15~25% short"),
            ("more", "短25%以上", "over 25% short"),
        ),
        "AB",
        "A 类：板在墙上 100、梁上 80，梁 180，木屋架 240 mm；B 类见 5.3.5",
        "A: slabs 100 on walls and 80 on beams, beams 180, trusses 240 mm; B: see 5.3.5",
    ),
    _ask(
        "bearing_storeys",
        "支承不足的楼层",
        "storeys with short bearings",
        _STOREYS,
        "AB",
        "空白为全部楼层",
        "blank: all",
    ),
    _ask(
        "ring_roof",
        "屋盖外墙圈梁符合",
        "outer ring beam at the roof",
        YES_NO,
        "AB",
        "屋盖处外墙设有圈梁；全部为现浇楼屋盖时，各项圈梁都不必填",
        "yes if there is one; with cast floors throughout, no ring-beam question needs an answer",
    ),
    _ask(
        "ring_outer",
        "缺外墙圈梁的楼层",
        "floors lacking an outer ring beam",
        _STOREYS,
        "AB",
        "该层顶板处按要求应设而未设",
        "storeys whose floor above should have one and has not",
    ),
    _ask(
        "ring_inner",
        "缺内墙圈梁的楼层",
        "floors lacking inner ring beams",
        _STOREYS,
        "AB",
        "该层顶板（含屋盖）处内墙按要求应设而未设",
        "storeys whose floor or roof above should have them and has not",
    ),
    _ask(
        "ring_details",
        "圈梁构造符合",
        "ring beams detailed",
        YES_NO,
        "AB",
        "闭合；高度和配筋符合（7、8、9 度为 4φ8、4φ10、4φ12；A 类砌块房屋按提高一度）",
        "closed, deep enough, with 4φ8, 4φ10 or 4φ12 at intensity 7, 8 or 9; class A blockwork as for one intensity more",
    ),
    _ask(
        "tie_columns",
        "构造柱或芯柱符合",
        "tie or core columns",
        YES_NO,
        "AB",
        "位置和构造；仅在规范要求设置时需要",
        "their places and details; needed only where the code asks for them",
    ),
    _ask(
        "tie_factor",
        "构造柱影响系数",
        "tie-column factor",
        Number(0.8, 1.2),
        "AB",
        "不符合时 0.8~0.95，空白为 0.8；A 类丙类设有构造柱时 1.0~1.2，空白为 1",
        "0.8~0.95 where they fall short (blank: 0.8); 1.0~1.2 for a standard class A building that has them (blank: 1)",
    ),
    _ask(
        "inner_corners",
        "内墙阳角至洞边",
        "inner corners to openings",
        _choice(
            _MEETS,
            ("10", "短10%以内", "up to 10% short"),
            ("20", "短10%~20%", "10~20% short"),
            ("more", "短20%以上", "over 20% short"),
        ),
        "AB",
        "要求同承重外墙尽端；没有则选“符合”",
        "as for the end of a bearing outer wall; ok if there is none",
    ),
    _ask(
        "stair_beam",
        "楼梯间大梁支承",
        "bearing of stair beams",
        _choice(_MEETS, ("short", "370~490", "370~490"), ("more", "不大于370", "370 or less")),
        "AB",
        "跨度不小于 6 m 的楼梯间和门厅大梁，应有 490 mm；没有则选“符合”",
        "a stair or lobby beam of 6 m or more needs 490 mm; ok if there is none",
    ),
    _ask(
        "cantilever",
        "支承悬挑的楼层",
        "storeys carrying cantilevers",
        _STOREYS,
        "AB",
        "承重墙支承悬挑楼层、通长或尽端阳台",
        "bearing walls under cantilevered storeys, or continuous or end balconies",
    ),
    _ask(
        "passage",
        "尽端过街楼或楼梯间",
        "storeys with an end passage or stair",
        _STOREYS,
        "AB",
        "房屋尽端有过街楼或楼梯间的楼层",
        "a passage or a stair at the end of the building",
    ),
    _ask(
        "tied_columns",
        "有拉结独立柱的楼层",
        "storeys with tied free columns",
        _STOREYS,
        "ABC",
        "独立砌体柱，柱顶有拉结",
        "free-standing masonry columns, tied at the top",
    ),
    _ask(
        "untied_columns",
        "无拉结独立柱的楼层",
        "storeys with untied free columns",
        _STOREYS,
        "ABC",
        "独立砌体柱，柱顶无拉结",
        "free-standing masonry columns, not tied",
    ),
    _ask(
        "building_height",
        "房屋总高度",
        "building height",
        Number(2000, 100_000, "mm"),
        "ABC",
        "自室外地面算起；空白为层高之和",
        "from the ground outside; blank: the sum of the storeys",
    ),
    _ask(
        "building_width",
        "不含外廊的宽度",
        "width without the gallery",
        Number(2000, 100_000, "mm"),
        "ABC",
        "空白由墙体表量得",
        "blank: measured on the walls table",
    ),
    _ask(
        "ground_storey_height",
        "首层建筑层高",
        "ground storey's own height",
        Number(2000, 12_000, "mm"),
        "BC",
        "不含地面以下部分；空白取楼层表",
        "without what is below the floor; blank: as in the storeys table",
    ),
    _ask(
        "cross_wall_spacing",
        "最大横墙间距",
        "largest cross-wall spacing",
        Number(1000, 100_000, "mm"),
        "ABC",
        "空白由墙体表量得",
        "blank: measured on the walls table",
    ),
    _ask(
        "pier_width",
        "最小承重窗间墙宽",
        "narrowest bearing pier",
        Number(100, 20_000, "mm"),
        "ABC",
        "空白由墙体表量得",
        "blank: measured on the walls table",
    ),
    _ask(
        "end_distance",
        "外墙尽端至洞边",
        "least outer wall end to opening",
        Number(100, 20_000, "mm"),
        "ABC",
        "空白由墙体表量得",
        "blank: measured on the walls table",
    ),
    _ask(
        "spacing_limit",
        "横墙间距限值 L",
        "printed limit L",
        Number(1000, 50_000, "mm"),
        "A",
        "表 5.2.9-1 修正后的值；可不填",
        "from table 5.2.9-1, with its multipliers; optional",
    ),
    _ask(
        "width_limit",
        "房屋宽度限值 B",
        "printed limit B",
        Number(1000, 100_000, "mm"),
        "A",
        "同样取自表 5.2.9-1；可不填",
        "also from table 5.2.9-1; optional",
    ),
    _ask(
        "judgement",
        "其他不符合项",
        "other shortfalls",
        _choice(("serious", "须加固", "serious"), ("minor", "影响不大", "minor")),
        "ABC",
        "有不符合项而规范未给出影响系数时，由鉴定人判断",
        "the engineer's judgement, when an item fails for which the code has no factor",
    ),
    _ask(
        "judgement_reason",
        "判断理由",
        "reason for that judgement",
        Words(),
        "ABC",
        "选“影响不大”时必填",
        "needed with minor",
    ),
    _ask(
        "strengthening_reason",
        "加固不符合项的理由",
        "reason to accept the strengthening",
        Words(),
        "ABC",
        "加固引起偏心、楼层突变或自承重墙过强，而鉴定人另行论证后接受时填写",
        "when it causes eccentricity, an abrupt storey or too strong a self-bearing wall, and the engineer has justified that",
    ),
)
QUESTIONS = {field.key: field for field in SURVEY.fields}
