from typing import Literal

import pytest

from xl_masonry.appraisal.checklist.answers import Survey
from xl_masonry.appraisal.checklist.survey import QUESTIONS, SURVEY
from xl_masonry.core.fields import YES_NO, Choice, Number, Words
from xl_masonry.functions.catalogue import find_function
from xl_masonry.templates.listings import (
    AppraisalItems,
    ListedProblem,
    SafetyItems,
    SchemeTotals,
    Summary,
    WeakWall,
    keys_of,
)


@pytest.mark.parametrize(
    ("name", "items"),
    [("APPRAISAL_VERDICT", AppraisalItems), ("SAFETY_VERDICT", SafetyItems), ("SCHEME_SUMMARY", SchemeTotals)],
)
def test_a_listings_type_names_its_items(name, items):
    assert set(items.__annotations__) == {item.key for item in find_function(name).shape.items}


@pytest.mark.parametrize(("name", "row"), [("STRENGTHEN_FIRST", WeakWall), ("BUILDING_PROBLEMS", ListedProblem)])
def test_a_rows_type_names_columns_of_its_table(name, row):
    assert set(keys_of(row)) <= {column.key for column in find_function(name).shape.columns}


def test_the_summarys_items_have_the_types_of_the_listings():
    assert Summary.__annotations__.items() <= AppraisalItems.__annotations__.items()


@pytest.mark.parametrize("question", SURVEY.fields, ids=lambda question: question.key)
def test_the_surveys_class_holds_just_what_each_question_can_give(question):
    assert set(Survey.__annotations__) == set(QUESTIONS)
    declared, kind = Survey.__annotations__[question.key], question.kind
    if isinstance(kind, Choice):
        given = bool if kind is YES_NO else Literal[tuple(option.value for option in kind.options)]
    elif isinstance(kind, Number):
        given = int if kind.whole else float
    else:
        given = str if isinstance(kind, Words) else tuple[int, ...]
    assert declared == given | None
