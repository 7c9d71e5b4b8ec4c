"""Plans of any size."""


def comb(faces: int) -> str:
    """A plan of 4·faces − 2 links and 2·faces lines, in which no chain has more than four components."""
    steps = range(1, faces)
    return "\n".join(
        [
            'format = 1\nkind = "plan"\nfaces = [{ id = "f0", looks = "left" },',
            *(f'{{ id = "f{n}", looks = "right" }},' for n in steps),
            "]\ndesign = [",
            *(f'{{ name = "A{n}", between = ["f{n - 1}", "f{n}"], size = "6 ±0.3" }},' for n in steps),
            "]\n[blank]\nsizes = [",
            *(f'{{ name = "B{n}", between = ["f0", "f{n}"], tolerance = 0.4 }},' for n in steps),
            ']\n[[operations]]\nnumber = "010"\ncuts = [',
            '{ name = "S0", from = "f1", to = "f0", tolerance = 0.1, zmin = 0.5 },',
            *(f'{{ name = "S{n}", from = "f0", to = "f{n}", tolerance = 0.1, zmin = 0.5 }},' for n in steps),
            "]",
        ]
    )
