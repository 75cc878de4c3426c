"""Each group's colour, which it keeps throughout. Charts add symbols, dashes and hatching."""

from itertools import count

from census_mortality.report.words import Words

# Okabe and Ito's palette, less its yellow and with the faint ones darkened.
COLOURS = ("#0072B2", "#D55E00", "#008561", "#B5568C", "#A87400", "#3C93C2", "#5D3A9B")
# Causes are not groups, and so have colours of their own.
CAUSES = ("#44546A", "#A3333D", "#7F7A1F", "#8C8C8C", "#6B4226", "#117777")
RAMP = ((31, 158, 137), (49, 104, 142), (68, 1, 84))
INK, GREY, PALE = "#222222", "#767676", "#B5B5B5"


class Palette:
    def __init__(self, words: Words) -> None:
        self._words = words
        self._numbers: dict[str, dict[str, int]] = {}
        self._known: dict[tuple[str, str], str] = {}

    def of(self, variable: str, level: str) -> str:
        if (variable, level) not in self._known:
            self._known[variable, level] = self._chosen(variable, level)
        return self._known[variable, level]

    def _chosen(self, variable: str, level: str) -> str:
        if level in ("all", "missing"):
            return INK if level == "all" else GREY
        if level in (scale := self._words.scale(variable)):
            return _shade(scale.index(level) / max(len(scale) - 1, 1))
        if variable != "cause" and self._words.count(variable) > len(COLOURS):
            return COLOURS[0]
        # The same people may be a level of several variables.
        own = self._numbers.setdefault(variable, {})
        elsewhere = [numbers[level] for numbers in self._numbers.values() if level in numbers]
        free = (one for some in (elsewhere, count()) for one in some if one not in own.values())
        own[level] = next(free)
        colours = CAUSES if variable == "cause" else COLOURS
        return colours[own[level] % len(colours)]


def _shade(place: float) -> str:
    step = min(int(2 * place), 1)
    along = 2 * place - step
    mixed = (round(a + (b - a) * along) for a, b in zip(RAMP[step], RAMP[step + 1], strict=True))
    return "#" + "".join(f"{part:02X}" for part in mixed)
