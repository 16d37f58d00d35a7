"""CPU time of a beam's load–deflection curve. Run: python -m benchmarks.beams"""

from functools import partial

import analysis
from analysis.beams import curves, quick
from analysis.beams.deflection_job import DeflectionJob
from analysis.materials.tension import LAW_TITLES
from benchmarks.timing import cpu_milliseconds, machine

TARGET_MS = 20
GLASS = {"material": "frp", "area": 700, "modulus": 42000, "strength": 714}
STEEL = {"material": "steel", "area": 226, "strength": 420}
BEAMS: dict[str, dict[str, object]] = {
    "one FRP layer": {"main_bars": GLASS},
    "three mixed layers": {"main_bars": GLASS, "other_bars": [STEEL | {"depth": 215}, STEEL | {"depth": 35}]},
}


def main() -> None:
    print(machine())
    print(f"CPU ms for 50 loads, section analysis included; the target for the curve is {TARGET_MS} ms")
    print(f"{'beam':20}{'tension law':18}{'curve':>8}{'for a fit':>11}{'whole job':>11}")
    for name, bars in BEAMS.items():
        for law in LAW_TITLES:
            beam = {"width": 200, "depth": 300, "effective_depth": 255, "fc": 40, **bars}
            data = {"beam": beam, "span": 3000, "shear_span": 1250, "tension": law, "loads": list(range(2, 102, 2))}
            job = DeflectionJob.model_validate(data)
            calls = (curves.load_deflection, quick.midspan_deflections, analysis.run)
            curve, fit, whole = (cpu_milliseconds(partial(call, job), 50) for call in calls)
            print(f"{name:20}{law:18}{curve:8.1f}{fit:11.1f}{whole:11.1f}")


if __name__ == "__main__":
    main()
