"""Lists in each form that they come in."""

import io

import pandas
import polars
import pytest

import packwright


def test_every_form_gives_the_same_rows(boxes, tmp_path):
    path, frame = tmp_path / "boxes.csv", pandas.DataFrame(boxes)
    frame.to_csv(path, index=False)
    expected = packwright.read(boxes).rows
    assert [row.weight for row in expected] == [8.5, 1.125]
    forms = [
        iter(boxes),
        frame,
        frame.convert_dtypes(),
        frame.set_index("name"),
        polars.DataFrame(boxes),
        path,
        str(path),
        io.StringIO(path.read_text()),
        io.BytesIO(path.read_bytes()),
    ]
    for form in forms:
        assert packwright.read(form).rows == expected


def test_a_workbook(root):
    assert packwright.read(root / "fixtures/packing-list.xlsx").totals.pieces > 0


def test_floats_lose_their_binary_noise():
    frame = pandas.DataFrame({"length": [0.1 + 0.2], "width": pandas.array([0.7], "float32")})
    assert packwright.read(frame, "cut", unit="m").rows[0].size == [0.3, 0.7]


def test_headers_are_read_as_in_a_file():
    rows = [{"Teil": "Seite", "Länge (cm)": 76.2, "Breite (cm)": 41, "Wie oft": 3}]
    (row,) = packwright.read(rows, "cut", column={"quantity": "Wie oft"}).rows
    assert (row.size, row.quantity) == ([762, 410], 3)


def test_an_error_names_the_row_and_cause(boxes):
    boxes[1]["height"] = "tall"
    with pytest.raises(ValueError, match=r"items: row 3.*height.*`tall`") as raised:
        packwright.load(boxes, container="20ft")
    assert raised.value.faults[0].file == "items"


def test_warnings_are_pythons_and_point_at_the_caller(boxes):
    rows = [{**box, "Keep cool": "yes"} for box in boxes]
    with pytest.warns(packwright.PlanWarning, match="Keep cool") as caught:
        plan = packwright.load(rows, container="20ft", effort=5)
    assert plan.warnings == [str(warning.message) for warning in caught]
    assert caught[0].filename == __file__


def test_the_defects_beside_a_file_are_kept_clear(root):
    lists = root / "fixtures/lists"
    plan = packwright.pack(lists / "flawed_items.csv", stock=lists / "flawed_bins.csv", effort=5)
    assert plan.to_dict()["job"]["stock"][0]["blocked"]


def test_tables_of_stock_are_joined_and_trims_are_given_by_edge():
    shelves = [{"length": 600, "width": 400, "quantity": 2}]
    boards = [{"name": "Rest", "length": 900, "width": 500, "cost": 20}]
    rack = pandas.DataFrame([{"name": "Rest", "length": 600, "width": 400, "cost": 0}])
    for trim in ({"left": 7.5}, [0, "left=7.5"]):
        plan = packwright.cut(shelves, stock=[boards, rack], trim=trim, effort=5)
        job = plan.to_dict()["job"]
        assert [kind["name"] for kind in job["stock"]] == ["Rest", "Rest (stock 2)"]
        assert (job["trim_left"], plan.quote.total) == (7.5, 20)
