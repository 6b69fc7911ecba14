"""A day's orders."""

import json

import pandas
import polars
import pytest

import packwright


@pytest.fixture
def shop(root):
    tables = {"products": "products", "stock": "cartons", "rates": "rates"}
    return {keyword: root / f"fixtures/shop/{name}.csv" for keyword, name in tables.items()}


def test_a_frame_gives_the_frame_of_the_csv_and_can_be_joined_to_it(root, shop, tmp_path):
    lines = pandas.read_csv(root / "fixtures/shop/orders.csv")
    tables = {keyword: pandas.read_csv(path) for keyword, path in shop.items()}
    files = [tmp_path / name for name in ("parcels.csv", "parcels.jsonl")]
    with pytest.warns(packwright.PlanWarning, match="`MP-01` cannot ship") as warned:
        parcels = packwright.orders(lines, files, **tables)
    assert [warning.message.code for warning in warned] == ["pieces-left"]
    pandas.testing.assert_frame_equal(parcels, pandas.read_csv(files[0]), check_dtype=False)
    assert len(parcels.merge(lines, on=["order", "sku"])) == len(parcels)
    prices = [json.loads(line)["price"] for line in files[1].read_text().splitlines()]
    assert parcels.attrs["summary"]["price"] == pytest.approx(sum(prices))
    assert parcels.attrs["unshipped"] == [str(warned[0].message)]


def test_polars_gives_polars_and_texts_stay_texts(shop):
    lines = polars.DataFrame({"order": ["007"], "zone": ["Home"], "sku": ["CU-01"], "qty": [2]})
    parcels = packwright.orders(lines, **shop)
    assert parcels.select("order", "parcel", "price").rows() == [("007", 1, 6.5), ("007", 2, 6.5)]
    assert packwright.orders(lines.clear(), **shop).columns == parcels.columns


def test_bad_rates_are_an_error_with_their_row(shop):
    shop["rates"] = [{"up_to": 2, "price": 4.2}, {"up_to": 5, "price": None}]
    with pytest.raises(packwright.InputError) as raised:
        packwright.orders([{"order": 1, "sku": "MG-01"}], **shop)
    assert (raised.value.file, raised.value.row) == ("rates", 3)
