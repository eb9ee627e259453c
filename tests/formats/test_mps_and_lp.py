"""MPS and CPLEX LP files are read as they are written, or with a warning, or not at all."""

import gzip
import warnings
from fractions import Fraction

import pytest
from support.programs import FIXED, FREE, LP

import exactpf


@pytest.fixture
def read(tmp_path):
    def load(text, name="program.txt", **options):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        with warnings.catch_warnings(action="ignore"):
            return exactpf.load(tmp_path / name, **options)

    return load


def mps(rest="", rows="", columns="", head=""):
    """Minimise x with x + y <= 4. ``rest`` starts at line 10 if nothing else is added."""
    return (
        f"NAME t\n{head}ROWS\n N obj\n L c\n{rows}COLUMNS\n x obj 1 c 1\n y c 1\n{columns}"
        f"RHS\n b c 4\n{rest}ENDATA\n"
    )


def lp(rest="", objective="x + y", row="c: x + y <= 4"):
    return f"Minimize\n obj: {objective}\nSubject To\n {row}\n{rest}End\n"


def rows_of(instance):
    return dict(zip(instance.row_names, map(tuple, instance.rows), strict=True))


TENTH, HALF = Fraction(1, 10), Fraction(1, 2)
SAVED = {
    "clean": str.encode,
    "gzipped": lambda text: gzip.compress(text.encode()),
    "windows": lambda text: text.replace("\n", " \r\n\r\n").encode("utf-16"),
    "no last newline": lambda text: text.rstrip().encode(),
}


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("text", [FIXED, FREE, LP], ids=["fixed", "free", "lp"])
def test_every_kind_of_row_and_bound(read, text, form):
    instance = read(SAVED[form](text))
    assert list(rows_of(instance).items()) == [
        ("lower cap", ((-1, -TENTH, 0, 0), "<=", -2)),
        ("upper cap", ((1, TENTH, 0, 0), "<=", 10)),
        ("need", ((-1, 0, 0, 1), "<=", 3)),
        ("link", ((0, 1, -1, 0), "=", 0)),
        ("lower band", ((0, -1, -5 * HALF, 0), "<=", 2)),
        ("upper band", ((0, 1, 5 * HALF, 0), "<=", 4)),
        ("lower x", ((-1, 0, 0, 0), "<=", 0)),
        ("upper x", ((1, 0, 0, 0), "<=", 7)),
        ("upper y", ((0, 1, 0, 0), "<=", 5)),
        ("fixed w", ((0, 0, 0, 1), "=", 2)),
    ]
    assert (instance.sense, instance.objective) == ("maximize", (3 * HALF, -2, 0, 0))
    assert instance.variables == ["x", "y", "z", "w"]
    assert instance.warnings == ()
    assert exactpf.run(instance).value == 21 * HALF + Fraction(8, 7)


def test_the_layout_may_be_stated(read):
    assert read(FIXED, input_format="fixed-mps") == read(FREE, input_format="free-mps")
    with pytest.raises(exactpf.InputError, match=r"line 4: .*fixed columns"):
        read(FREE, input_format="fixed-mps")
    with pytest.raises(exactpf.InputError, match="line 13: a line of COLUMNS"):
        read(FIXED.replace("$ the same column", ""), input_format="free-mps")


def test_a_number_that_overruns_its_fixed_field_is_read_whole(read):
    card = "    x         obj       1234567890.125"
    text = f"ROWS\n N  obj\nCOLUMNS\n{card}\nENDATA\n"
    assert read(text).objective == (Fraction("1234567890.125"),)


def test_names_that_look_like_keywords(read):
    text = "ROWS\n N max\n L RHS\nCOLUMNS\n p max 1\nNAME RHS 2\nRHS\nRHS RHS 4\nENDATA\n"
    assert rows_of(read(text))["RHS"] == ((0, 2), "<=", 4)
    instance = read(lp("Bounds\n bin <= 3\n end free\n", "bin +\n end", "st : bin - end >= 1"))
    assert instance.row_names == ("st", "lower bin", "upper bin")


def test_the_files_own_names_win_a_clash(read):
    instance = read(lp(row="x <= 1\n r1: y <= 2\n r1: y <= 3\n r1#2: y <= 4"))
    assert instance.row_names[:4] == ("r1#3", "r1", "r1#4", "r1#2")


def limit_of(name):
    return lambda instance: rows_of(instance).get(name, (None,))[-1]


def objective(instance):
    return (*instance.objective, instance.constant)


SPACED = FIXED.replace("need", "ne d")
DOUBTFUL = [
    (mps(" b obj 3\n"), 10, "subtracted", objective, (1, 0, -3)),
    (mps("BOUNDS\n UP b x -1\n"), 11, "negative upper", limit_of("lower x"), 0),
    (mps("BOUNDS\n MI b x\n"), 11, "MI leaves", limit_of("upper x"), None),
    (mps("BOUNDS\n UP b x 1e30\n UP b y 1D+20\n"), 11, "1 more", limit_of("upper x"), None),
    (mps("BOUNDS\n LO b x -1e30\n"), 11, "as infinite,", limit_of("lower x"), None),
    (mps("BOUNDS\n LO b x 1e30\n"), 11, "as a number", limit_of("lower x"), -(10**30)),
    (mps(f"BOUNDS\n UP b x {10**30}\n"), 11, "as a number", limit_of("upper x"), 10**30),
    (mps("RANGES\n r c 1e30\n"), 11, "as infinite,", limit_of("c"), 4),
    (mps("RANGES\n r obj 1\n"), 11, "no range", objective, (1, 0, 0)),
    (mps(" other c 5\n"), 10, "first set of RHS", limit_of("c"), 4),
    (mps("RANGES\n r c 1\n s c 2\n"), 12, "set of RANGES", limit_of("lower c"), -3),
    (mps("BOUNDS\n UP a x 1\n UP b y 2\n"), 12, "set of BOUNDS", limit_of("upper y"), None),
    (mps("", " N d\n", " y d 5\n"), 5, "first N row", objective, (1, 0, 0)),
    (mps("", " N d\n", " y d 5\n", "OBJNAME\n d\n"), 3, "OBJNAME", objective, (0, 5, 0)),
    (mps(columns=" y obj 1/2\n"), 8, "fraction", objective, (1, HALF, 0)),
    ("*SENSE:Maximize\n" + mps(), 1, "OBJSENSE", lambda instance: instance.sense, "minimize"),
    (SPACED, 8, "has a space", limit_of("ne d"), 3),
    (lp(objective="2 + x - 0.5"), 2, "no variable", objective, (1, 0, 3 * HALF)),
    (lp(objective="x + y - 3 x"), 2, "added up", objective, (-2, 1, 0)),
    (lp(objective="x/2"), 2, "one name", objective, (1, 0, 0, 0)),
    (lp("\\* constant term = 3 *\\\n"), 5, "in a comment", objective, (1, 1, 0)),
    (lp(row="c: x <= 1e30"), 4, "as infinite,", limit_of("c"), None),
    (lp("Bounds\n x <= -1\n"), 6, "negative upper", limit_of("lower x"), 0),
    (lp("Bounds\n x <= 1\n x <= 2\n"), 7, "replaces", limit_of("upper x"), 2),
    (lp("Bounds\n z <= 1\n"), 6, "spelling", limit_of("upper z"), 1),
]


@pytest.mark.parametrize(("text", "line", "cause", "look", "seen"), DOUBTFUL)
def test_where_solvers_differ_there_is_one_warning(read, text, line, cause, look, seen):
    instance = read(text)
    (warning,) = instance.warnings
    assert f"program.txt: line {line}: " in warning and cause in warning
    assert look(instance) == seen


@pytest.mark.parametrize(
    "text",
    [
        mps(" b obj 0\n"),
        mps("BOUNDS\n UP b x -1\n LO b x -2\n"),
        mps("BOUNDS\n UP b x 0\n UP b y 1e19\n"),
        mps("", " N d\n", head="OBJNAME obj\n"),
        lp("Bounds\n x <= -1\n x >= -inf\n y <= 2\n y <= 2\nbin\ngen\nsemi\n"),
    ],
)
def test_no_warning_where_the_difference_does_not_bear(read, text):
    assert read(text).warnings == ()


REFUSED = [
    (mps(columns=" m 'MARKER' 'INTORG'\n"), 8, "integer variables"),
    (mps("BOUNDS\n BV b x\n"), 11, "integer variables"),
    (mps("BOUNDS\n UI b x 3\n"), 11, "integer variables"),
    (mps("BOUNDS\n SC b x 3\n"), 11, "semi-continuous"),
    (mps("QUADOBJ\n x x 1\n"), 10, "quadratic terms"),
    (mps("QCMATRIX c\n x x 1\n"), 10, "quadratic constraints"),
    (mps("SOS\n S1 SOS s 1\n"), 10, "special ordered"),
    (mps("INDICATORS\n IF c x 1\n"), 10, "indicator"),
    (mps("RANGE\n r c 1\n"), 10, "no section"),
    (mps("RHS\n"), 10, "repeated"),
    (mps() + "QSECTION\n", 11, "follows ENDATA"),
    (mps().removesuffix("ENDATA\n"), 9, "cut short"),
    (mps(head="OBJSENSE\n UP\n"), 3, "MAX or MIN"),
    (mps(head="OBJSENSE MAX\n MIN\n"), 3, "no section"),
    (mps(head="OBJNAME c\n"), 2, "must name an N row"),
    (mps(rows=" G c\n"), 5, "two rows"),
    (mps(rows=" X d\n"), 5, "no row type"),
    (mps(columns=" y c 1\n"), 8, "given twice"),
    (mps(columns=" x obj 1\n"), 8, "comes again"),
    (mps(columns=" z C 1\n"), 8, "not declared"),
    (mps(columns=" z c 1,5\n"), 8, "not a number"),
    (mps(columns=" z c inf\n"), 8, "not a number"),
    (mps(columns=" z c 1e99999999\n"), 8, "past the limit"),
    (mps(columns=" z c 1 obj\n"), 8, "a line of COLUMNS"),
    (mps(" b c 5\n"), 10, "given twice"),
    (mps("BOUNDS\n FR b x\n UP b x 1\n"), 12, "given twice"),
    (mps("BOUNDS\n UP b z 1\n"), 11, "not declared"),
    (mps("BOUNDS\n LO b x inf\n"), 11, "no number meets"),
    (mps("BOUNDS\n XX b x 1\n"), 11, "no bound type"),
    (FIXED.replace("x                    7", "x"), 24, "a line of BOUNDS"),
    (SPACED.replace("2.5E0", "2.50E0"), 8, "line 16 leaves them"),
    (lp("General\n x\n"), 5, "integer variables"),
    (lp("Binary\n bin\n", "bin"), 5, "integer variables"),
    (lp("Semi-Continuous\n x\n"), 5, "semi-continuous"),
    (lp("SOS\n s: S1:: x:1 y:2\n"), 5, "special ordered"),
    (lp("Lazy Constraints\n x <= 1\n"), 5, "is not read"),
    (lp("General Constraints\n x = ABS ( y )\n"), 5, "general constraints"),
    (lp(objective="x + [ x ^ 2 ] / 2"), 2, "quadratic"),
    (lp(row="c: x^2 <= 1"), 4, "quadratic"),
    (lp(row="c: x = 1 -> y <= 2"), 4, "indicator"),
    (lp().replace("Minimize", "Minimize multi-objectives"), 1, "several objectives"),
    (lp(objective="x y"), 2, "'y' cannot stand"),
    (lp(objective="3 * x"), 2, r"'\*' cannot stand"),
    (lp(objective="2,5x"), 2, "',' cannot stand"),
    (lp(objective="x \u2212 y"), 2, "cannot stand"),
    (lp(objective="½x"), 2, "digits 0 to 9"),
    (lp(objective="a(x + y)"), 2, "unmatched bracket"),
    (lp(row="c: x + 1 <= 4"), 4, "move it to the right"),
    (lp(row="c: x <= y"), 4, "variables on the left"),
    (lp(row="c: x <= 4 y\n >= 1"), 4, "'y' cannot stand"),
    (lp(row="c: x <= 4 + y >= 1"), 4, "cannot stand"),
    (lp(row="c: 1 <= x >= 0"), 4, "both be"),
    (lp(row="c: 1 <= x"), 4, "on the right"),
    (lp(row="c: x = inf"), 4, "no number meets"),
    (lp("Bounds\n 2 x <= 4\n"), 6, "without a coefficient"),
    (lp("Bounds\n x + y <= 4\n"), 6, "one variable"),
    (lp("Bounds\nSubject To\n x <= 1\n"), 6, "one section"),
    (lp() + " x <= 1\n", 6, "follows End"),
    (lp().removesuffix("End\n"), 4, "cut short"),
    ("My plan\n" + lp(), 1, "starts with Minimize"),
]


@pytest.mark.parametrize(("text", "line", "cause"), REFUSED)
def test_a_refusal_names_file_line_and_cause(read, text, line, cause):
    with pytest.raises(exactpf.InputError, match=rf"program\.txt: line {line}: .*{cause}"):
        read(text)


def test_the_limits_count_the_bounds_and_stop_the_reading(read):
    with pytest.raises(exactpf.InputError, match="at most 20,000,000 entries"):
        read(mps(columns="".join(f" v{j} c 1\n" for j in range(5000))))
    wide = " + ".join(f"v{j}" for j in range(10_000))
    with pytest.raises(exactpf.InputError, match=r"line 2004: .*20,000,000 entries"):
        read(lp(objective=wide, row="v1 <= 1\n" * 3000))
    with pytest.raises(exactpf.InputError, match=r"line 2: .*100,000 variables"):
        read(lp(objective="+".join(f"v{j}" for j in range(100_001))))


def test_other_formats_are_not_taken_for_these(read):
    assert read("Minimize cost\nst,1,2\nend,3,4\n").type == "assignment"
    assert read(f"{lp().lower()}begin\n1 2 integer\n0 1\nend\n".replace("minimize", "min")).rows
    with pytest.raises(exactpf.InputError, match="lp_solve"):
        read("max: 3x + 2y;\nc1: x + y <= 4;\n", "plan.lp")
