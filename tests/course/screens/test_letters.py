"""An example whose source uses other letters than the variants says so."""

import pytest

import dimchain
from dimcourse.screens.assets import render


@pytest.mark.parametrize(
    ("example", "option"),
    [
        ("stepped-shaft", "Stepped shaft (K1; A11)<"),
        ("flanged-sleeve", " (S1; A11)<"),
        ("gear-shaft", "Gear shaft<"),
    ],
)
def test_the_chooser_shows_an_examples_own_letters(example, option):
    examples = [(example, dimchain.load(example))]
    assert option in render("exercise/chooser.html", examples=examples, levels={}, slots={})
