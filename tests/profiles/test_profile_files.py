import pytest

from forewarn.errors import UnusableInput
from forewarn.profiles import load_profiles
from tests.support.timeline import Market

AMENDMENT = """
name = "shorter-gate"
based_on = "wem-2020"
effective_from = 2020-03-04
[parameters]
gate_closure_minutes = { value = 60, clause = "an amending rule" }
"""


@pytest.fixture
def file(tmp_path):
    return tmp_path / "profile.toml"


@pytest.mark.parametrize(("now", "until"), [("07:59:59", "10:30"), ("08:00:00", "09:30")])
def test_a_profile_takes_over_at_the_start_of_its_trading_day(file, now, until):
    file.write_text(AMENDMENT)
    market = Market(file)
    market.outage("approved")
    market.at(now).withdraw()

    assert market.published() == f"09:00 to {until} at 0 MW"


def test_a_profile_s_id_follows_its_values_and_not_how_it_was_saved(file):
    def id_of(content):
        file.write_bytes(content)
        return load_profiles([file]).later[0].id

    plain = id_of(AMENDMENT.encode())
    assert id_of(AMENDMENT.replace("\n", "\r\n").encode("utf-8-sig")) == plain
    assert id_of(AMENDMENT.replace("60", "61").encode()) != plain


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("value = 60", "value = -5", "gate_closure_minutes: Input should be greater"),
        ("gate_closure_minutes", "gate_closure", "gate_closure: is not a known field"),
        ("gate_closure_minutes", "name", "name: is not a parameter"),
        (', clause = "an amending rule"', "", "gate_closure_minutes.clause: is required"),
        ('based_on = "wem-2020"', "", "time_zone: is required"),
        ("gate_closure_minutes = { value = 60", "interval_minutes = { value = 7", "divide an hour"),
        ("gate_closure_minutes = { value = 60", 'time_zone = { value = "Perth"', "time_zone:"),
        ("[parameters]", "[parameters", "not valid TOML"),
    ],
)
def test_a_bad_profile_is_refused_with_the_file_and_the_cause(file, old, new, cause):
    file.write_text(AMENDMENT.replace(old, new))

    with pytest.raises(UnusableInput, match=f"profile.toml: .*{cause}"):
        load_profiles([file])


def test_two_profiles_cannot_start_together(file):
    file.write_text(AMENDMENT)

    with pytest.raises(UnusableInput, match="different effective_from"):
        load_profiles([file, file])
