"""Areas of circles."""

from math import pi as π


def areas(radii: list[float]) -> dict[str, float]:
    # Inside brackets, line breaks and indentation mean nothing.
    found = {
        "unit": π,
    }
    for radius in radii:
        if radius > 1e-9:
            found[f"r = {radius:.2f}"] = π * radius**2
    return found


print(areas([0.5, 1_000]))
