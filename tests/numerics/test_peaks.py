"""The shared search, on fields whose peaks are known."""

import numpy as np
import pytest

from shellcli.numerics.peaks import Sought, sampled, seek, seek_along


def on_plane(field, axes, ending="max", sheets=1):
    def closer(sheet, x, y):
        return field(sheet[:, None, None], x[:, :, None], y[:, None])[None]

    grid = field(*np.ix_(range(sheets), *(axis.places for axis in axes)))[None]
    return seek({"it": Sought(0, ending, 1.0)}, axes, grid, closer)["it"]


def test_a_short_piece_is_sampled_by_its_own_length_and_a_long_one_by_the_bending_length():
    places = np.unique(sampled([0, 5, 5.01, 10], bending_length=0.1, longest=1).places)
    assert np.count_nonzero((places > 5) & (places < 5.01)) >= 3
    assert places[1] <= 0.04 + 1e-12
    assert np.diff(places).max() <= 1


def test_mirrored_cuts_get_mirrored_places():
    places = sampled([0, 1.3, 8.7, 10], bending_length=0.37, longest=0.5).places
    assert places == pytest.approx(10 - places[::-1])


@pytest.mark.parametrize("side", [-1, 1])
def test_both_sides_of_a_jump_are_seen(side):
    axis = sampled([0, 0.3, 1], longest=0.1, jumps=[0.3])
    (found,) = seek_along(axis, lambda x: (side * (x - 0.3) > 0) * (1 - np.abs(x - 0.3)), ["max"])
    assert (found.value, *found.place) == pytest.approx((1, 0.3), rel=1e-12)
    assert side * (found.place[0] - 0.3) > 0


def test_a_summit_that_is_lower_on_the_grid_can_win():
    def field(x):
        return np.exp(-(((x - 0.25) / 0.1) ** 2)) + 1.05 * np.exp(-(((x - 0.725) / 0.07) ** 2))

    axis = sampled([0, 1], longest=0.05)
    assert axis.places[field(axis.places).argmax()] == pytest.approx(0.25)
    (found,) = seek_along(axis, field, ["max"])
    assert (found.value, *found.place) == pytest.approx((1.05, 0.725), rel=1e-6)


def test_of_equal_peaks_the_first_is_named_and_peak_keeps_its_sign():
    (found,) = seek_along(sampled([0, 2 * np.pi], longest=0.05), lambda x: -np.sin(3 * x), ["peak"])
    assert (found.value, *found.place) == pytest.approx((-1, np.pi / 6), rel=1e-5)


def test_a_slanting_ridge_is_followed_to_its_top_on_the_right_sheet():
    def field(sheet, x, y):
        return 1 + 0.01 * (sheet == 1) - 30 * (x - 0.37 * y - 0.3) ** 2 - 0.3 * (y - 0.613) ** 2

    found = on_plane(field, [sampled([0, 1], longest=0.1)] * 2, sheets=3)
    assert (found.value, found.sheet) == (pytest.approx(1.01, rel=1e-3), 1)


def test_a_zone_that_is_left_out_gives_the_peak_on_its_border():
    def field(sheet, x, y):
        with np.errstate(divide="ignore"):
            return np.where((x < 0.2) & (y < 0.25), np.nan, 1 / np.hypot(x, y - 0.13)) + 0 * sheet

    found = on_plane(field, [sampled([0, 1], longest=0.1, borders=[border]) for border in (0.2, 0.25)])
    assert (found.value, *found.place) == pytest.approx((1 / 0.12, 0, 0.25))
