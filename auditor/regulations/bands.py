"""Band plans in MHz, for plausibility only. They come from public implementations, not from the standards."""

from __future__ import annotations

WIFI_BANDS = ((2400, 2500), (4900, 5350), (5470, 5925), (5925, 7125))
WIFI_CENTRES = {
    20: {*range(2412, 2473, 5), 2484, *range(5180, 5321, 20), *range(5500, 5721, 20), *range(5745, 5886, 20), 5935,
         *range(5955, 7116, 20)},
    40: {*range(2422, 2463, 5), *range(5190, 5311, 40), *range(5510, 5711, 40), *range(5755, 5876, 40),
         *range(5965, 7086, 40)},
    80: {5210, 5290, 5530, 5610, 5690, 5775, 5855, *range(5985, 7026, 80)},
    160: {5250, 5570, 5815, *range(6025, 6986, 160)},
    320: {*range(6105, 6906, 160)},
}  # fmt: skip
BAND_EDGES = {
    2400, 2483, 2483.5, 2500, 5150, 5250, 5350, 5470, 5725, 5850, 5895, 5925, 6425, 6525, 6875, 7125,
    5600, 5650,  # Canada leaves out the weather radars' channels
    5875, 5945,  # Europe's short-range and 6 GHz bands
}  # fmt: skip
WIFI_NOMINAL = {2450, 5000, 5100, 5200, 5300, 5400, 5500, 5600, 5700, 5800, 5900, 6000, 6500, 7000}
"""With the edges, what labs print when they mean a whole band and no one channel."""
FREE_RASTER = ((4900, 5150), (5850, 5925))
"""Public safety and 802.11p, whose channels may lie on any 5 MHz step."""
IEEE_802_15_4 = ((779, 787), (863, 876), (902, 930), (2400, 2483.5))
"""The bands below 863 MHz and the ends of the others are not confirmed, and only ever excuse a frequency."""
BLUETOOTH = (2400, 2483.5)

LTE_UPLINK = {
    1: (1920, 1980), 2: (1850, 1910), 3: (1710, 1785), 4: (1710, 1755), 5: (824, 849), 7: (2500, 2570), 8: (880, 915),
    12: (699, 716), 13: (777, 787), 14: (788, 798), 17: (704, 716), 20: (832, 862), 25: (1850, 1915), 26: (814, 849),
    28: (703, 748), 30: (2305, 2315), 38: (2570, 2620), 39: (1880, 1920), 40: (2300, 2400), 41: (2496, 2690),
    42: (3400, 3600), 43: (3600, 3800), 48: (3550, 3700), 66: (1710, 1780), 71: (663, 698),
    77: (3300, 4200), 78: (3300, 3800), 79: (4400, 5000),
}  # fmt: skip
"""An NR band has the range of the LTE band of its number, and so have WCDMA bands I, II, IV, V and VIII."""
LTE_DUPLEX = {
    1: 190, 2: 80, 3: 95, 4: 400, 5: 45, 7: 120, 8: 45, 12: 30, 13: -31, 14: -30, 17: 30, 20: -41, 25: 80, 26: 45,
    28: 55, 30: 45, 66: 400, 71: -46,
}  # fmt: skip
"""Downlink less uplink."""
_DOWNLINK_ENDS = {66: 2200}
"""Where the downlink is the wider."""
NOMINAL = (600, 700, 800, 850, 900, 1700, 1800, 1900, 2100)
"""What labs call a cellular band."""
GSM_AS_LTE = {850: 5, 900: 8, 1800: 3, 1900: 2}


def cellular_ranges(band: int) -> list[tuple[float, float]]:
    """The uplink, and the downlink, which a base station or a booster sends on."""
    low, high = LTE_UPLINK[band]
    shift = LTE_DUPLEX.get(band, 0)
    return [(low, high), (low + shift, _DOWNLINK_ENDS.get(band, high + shift))]


def wifi_channel_centres(channel: int) -> tuple[int, ...]:
    """A channel number is used in more than one band."""
    at_2_4 = (2484,) if channel == 14 else (2407 + 5 * channel,) if channel < 14 else ()
    return (*at_2_4, 5000 + 5 * channel, 5935 if channel == 2 else 5950 + 5 * channel)
