"""The panel and the `read_*` calls take the same columns for times and for names."""

from io import StringIO

import pytest

import recordlib as rl
from recordlib._own_data.meaning.observed import Kind
from tests.own_data.panel.user import plain


@pytest.mark.filterwarnings("ignore::recordlib.DataWarning")
@pytest.mark.parametrize(
    "text",
    [
        "month;flow\n195011;4\n195012;9\n195101;5",
        "1975,10,1,4\n1975,10,2,9\n1975,10,3,5",
        "site_no,year,flow\n1003,2001,4\n1014,2002,9\n1001,2003,5",
        "date,Uhrzeit,flow\n2001-01-01,00:00,4\n2001-01-01,06:00,9\n2001-01-01,12:00,5",
    ],
)
def test_the_panel_suggests_the_series_that_read_dated_reads(user, text):
    user.upload(text, kind=Kind.READINGS)
    assert user.data == plain(rl.read_dated(StringIO(text))) and [*user.data.values()] == [4, 9, 5]


@pytest.mark.filterwarnings("ignore::recordlib.DataWarning")
def test_a_packed_date_of_installation_that_every_row_shares_is_a_date(user):
    text = "failed_on,installed\n20150111,20150101\n20150301,20150101"
    user.upload(text, kind=Kind.FAILURES)
    assert user.data == plain(rl.read_failures(StringIO(text))) == [([10, 59], None)]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("kausi,month,flow\n1950,11,4\n1950,12,9\n1951,1,5\n1951,2,\n1952,1,", "1950-11-01"),
        ("timestamp,flow\n44227,4\n44228,9\n44229,5", "2021-01-31"),
    ],
)
def test_the_panel_also_suggests_times_that_read_dated_must_be_told(user, text, first):
    user.upload(text, kind=Kind.READINGS)
    assert [*user.data.values()] == [4, 9, 5] and next(iter(user.data)) == first


def test_a_column_that_counts_rows_is_still_doubted_as_waits(heard):
    _, said = heard(rl.read_failures, StringIO("gap\n1\n2\n3\n4"))
    assert "runs 1, 2, 3" in said and "waits=True" in said and "probably sorted" in said


def test_an_age_typed_as_the_end_may_have_a_decimal_comma(user):
    user.upload("failed_on\n2021-01-11\n2021-01-31", kind=Kind.FAILURES)
    user.choose(start="2021-01-01", until="45,5")
    assert user.data == [([10, 30], 45.5)]
