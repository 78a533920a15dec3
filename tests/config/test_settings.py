import pytest

from forewarn.config.settings import load_settings
from forewarn.errors import UnusableInput

FILE = """
profiles = ["rules/own.toml"]
[mail]
host = "mail.example"
sender = "desk@market.example"
username = "forewarn"
password = "from-the-file"
"""


def test_the_environment_overrides_the_file_one_setting_at_a_time(tmp_path, monkeypatch):
    (tmp_path / "forewarn.toml").write_text(FILE, "utf-8-sig", newline="\r\n")
    monkeypatch.setenv("FOREWARN_MAIL__PASSWORD", "12345")
    monkeypatch.setenv("FOREWARN_LIMITS__IMPACTS", "7")
    settings = load_settings(tmp_path)

    assert (settings.mail.host, settings.mail.password.get_secret_value()) == (
        "mail.example",
        "12345",
    )
    assert (settings.limits.impacts, settings.limits.period_years) == (7, 5)
    assert settings.profiles == (tmp_path / "rules/own.toml",)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("host =", "hots =", "mail.hots: is not a known field"),
        ("profiles", "profile", "profile: is not a known field"),
        ("profiles", "_env_file", "_env_file: is not a known field"),
        ("desk@", "desk at ", "mail.sender: .* is not an e-mail address"),
        ("[mail]", '[mail]\nsecurity = "none"', "a password needs security"),
        ('username = "forewarn"', "", "username and password go together"),
    ],
)
def test_a_bad_setting_is_named_and_no_secret_is_shown(tmp_path, old, new, cause):
    (tmp_path / "forewarn.toml").write_text(FILE.replace(old, new))

    with pytest.raises(UnusableInput, match=cause) as raised:
        load_settings(tmp_path)
    assert "from-the-file" not in str(raised.value)
