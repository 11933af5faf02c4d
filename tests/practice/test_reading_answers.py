import random

import numpy as np
import pytest

from pixelcourse import InputError
from pixelcourse.practice import Problem, mark, read_answer

SQUARE = [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        (" 12. ", 12), ("+.5", 0.5), ("−3/4", -0.75), ("– 3 / 4", -0.75), ("1.5/2", 0.75), ("1 1/2", 1.5),
        ("-1 1/2", -1.5), ("1½", 1.5), ("⅔", 2 / 3), ("0,125", 0.125), ("12,5", 12.5), ("2.5E3", 2500),
        ("37.5 %", 0.375), ("x = 4", 4), ("≈ 0.33", 0.33), ("１２", 12),
        ("1,234,567", 1234567), ("1.234.567", 1234567), ("1 234 567", 1234567), ("1\u202f234", 1234),
        ("1'234", 1234), ("1_234", 1234), ("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1 234,5", 1234.5),
        ("96,000 bytes", 96000), ("96000B", 96000), ("7 steps.", 7), ("3 cycles/mm", 3),
        ("4-2i", 4 - 2j), ("4 − 2 j", 4 - 2j), ("4+i2", 4 + 2j), ("4 + 2*I", 4 + 2j), ("-i", -1j),
        ("1/2+3i/4", 0.5 + 0.75j), ("1,5-0,5i", 1.5 - 0.5j), ("-2i + 4", 4 - 2j),
        ("1 2 3", [1, 2, 3]), ("1,2,3", [1, 2, 3]), ("(1, -2, 3)", [1, -2, 3]), ("1;2;3;", [1, 2, 3]),
        ("1\r\n2\r\n\r\n3", [1, 2, 3]), ("1\t-2\t-3", [1, -2, -3]), ("100,200,300", [100, 200, 300]),
        ("1,5 2,5", [1.5, 2.5]), ("1,5 2,5", [1, 5, 2, 5]), ("0,5; 0,25", [0.5, 0.25]), ("0,5, 0,25", [0.5, 0.25]),
        ("1 1/2", [1, 0.5]), ("210°, 50%, 0.8", [210, 0.5, 0.8]), ("(3, 4) px", [3, 4]),
        ("4 -2i", [4, -2j]), ("8 4 -2i 0 4 +2i", [8, 4 - 2j, 0, 4 + 2j]), ("8 4 - 2i 0", [8, 4 - 2j, 0]),
        ("[8, 0, (4-2j)]", [8, 0, 4 - 2j]), ("array([8.+0.j, 4.-2.j])", [8, 4 - 2j]),
        ("1 2\n3 4", SQUARE), ("[1 2; 3 4]", SQUARE), ("[[1,2],[3,4]]", SQUARE), ("[[1 2]\n [3 4]]", SQUARE),
        ("(1, 2) (3, 4)", SQUARE), ("{{1, 2}, {3, 4}}", SQUARE), ("1 2 / 3 4", SQUARE), ("|1 2|\n|3 4|", SQUARE),
        ("1 2 3 4", SQUARE), ("1;2\n3;4", SQUARE), ("1,5; 2\n3; 4,5", [[1.5, 2], [3, 4.5]]),
    ],
)  # fmt: skip
def test_it_reads_what_people_type(text, meant):
    np.testing.assert_allclose(read_answer(text, np.shape(meant))[0], meant)


@pytest.mark.parametrize(
    ("text", "shape", "complaint"),
    [
        ("twelve", (), "“twelve”"), ("1 2 x", (3,), "“x”"), ("3 pi", (), "“pi”"), ("5 million", (), "“million”"),
        ("2**10", (), "“2"), ("2²", (), "“2²”"), ("nan", (), "“nan”"), ("inf", (), "“inf”"), ("1/0", (), "zero"),
        ("1e999", (), "too large"), ("9" * 900, (), "too large"), ("1e999/1e999", (), "too large"),
        ("4 - 2", (2,), "single number"), ("4-2", (2,), "“4-2”"), (",5", (), "Put a 0"), ("1.2.3", (), "“1.2.3”"),
        ("y=1, x=2", (2,), "“y=1”"), ("[]", (), "no number"), ("1 2", (3,), "is 3 numbers, but this reads as 2"),
        ("1 2\n3 4", (4,), "2 rows of 2"), ("1 2 3\n4", (2, 2), "rows of 3 and 1"),
        ("1 2\n3 4\n5 6", (2, 3), "3 rows of 2"), ("1 " * 10**6, (), "2,000,000 characters"),
    ],
    ids=lambda value: str(value)[:20],
)  # fmt: skip
def test_it_says_what_it_could_not_read(text, shape, complaint):
    with pytest.raises(InputError, match=complaint):
        read_answer(text, shape)


@pytest.mark.parametrize("text", ["800 bits", "800 kB"])
def test_another_unit_is_not_dropped(text):
    with pytest.raises(InputError, match="in bytes"):
        read_answer(text, unit="bytes")


def test_code_is_not_run(tmp_path):
    with pytest.raises(InputError):
        read_answer(f"open({str(tmp_path / 'made')!r}, 'w')")
    assert not list(tmp_path.iterdir())


def test_any_text_gives_finite_numbers_or_a_message():
    rng, outcomes = random.Random(0), set()
    pieces = [*"0123456789" * 2, *" ,.;/-+ij%()[]\n*e½'°", "  ", "e999", "٣", "İ", "ı", "\x00"]
    for _ in range(1500):
        text, shape = "".join(rng.choices(pieces, k=rng.randint(1, 8))), rng.choice([(), (2,), (2, 2)])
        try:
            outcomes.add(bool(np.isfinite(read_answer(text, shape)).all()))
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("0.67", "right"),
        ("2/3", "right"),
        ("0.6667", "right"),
        ("0.66", "wrong"),
        ("0.7", "wrong"),
        ("", "unread"),
    ],
)
def test_a_rounded_answer_may_have_more_digits_but_not_fewer(text, status):
    assert mark(Problem({}, [], [], 2 / 3, decimals=2), text).status == status


def test_feedback_points_at_the_wrong_entry_and_names_a_transpose():
    problem = Problem({}, [], [], SQUARE)
    assert mark(problem, "1 2; 9 4").reading.count("pc-differs") == 1
    assert '<td class="pc-differs">9</td>' in mark(problem, "1 2; 9 4").reading
    assert "columns" in mark(problem, "1 3; 2 4").message


def test_the_learners_text_stays_text():
    page = mark(Problem({}, [], [], 1), "<b>one</b>").html()
    assert "&lt;b&gt;one" in page
    assert "<b>one" not in page
