import pytest

from tests.validation import GROUPS


@pytest.mark.parametrize("group", GROUPS, ids=lambda group: group.__name__)
def test_levada_agrees_with(group):
    checks = list(group())
    assert checks
    assert [check for check in checks if abs(check.levada - check.reference) > check.allowed] == []
