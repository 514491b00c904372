from tests.promises.surface import promised, surface


def test_whatever_was_promised_is_still_there():
    assert not sorted(promised() - surface())


def test_whatever_is_public_was_meant_to_be():
    assert not sorted(surface() - promised()), "If so, run python -m tests.promises.surface"
