import pytest
from sizes import cases, check_sizes


@pytest.mark.parametrize("arguments", cases(slow=True))
def test_sizes(arguments):
    check_sizes(arguments)


@pytest.mark.parametrize("arguments", [c for c in cases(slow=True) if "words" in c.values[0]])
def test_direct_method(arguments):
    check_sizes(arguments, "--method", "direct")
