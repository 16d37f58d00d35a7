"""Columns, sheets and jobs that the engine's tests share."""

import numpy as np

import analysis
from analysis.section.bar_layouts import BarSize, circular_layout, rectangular_layout


def rectangle(width, depth, radius, fc, fy, inset, area, along_width, along_depth, **keys):
    bars = rectangular_layout(width, depth, inset, BarSize("", 1, area), along_width, along_depth)
    section = {"shape": "rectangle", "width": width, "depth": depth, "corner_radius": radius}
    return {"section": section, "concrete": {"fc": fc}, "steel": {"fy": fy}, "bars": bars} | keys


def circle(diameter, fc, fy, inset, area, count, **keys):
    bars = circular_layout(diameter, inset, BarSize("", 1, area), count) if count else []
    section = {"shape": "circle", "diameter": diameter}
    return {"section": section, "concrete": {"fc": fc}, "steel": {"fy": fy}, "bars": bars} | keys


def sheet(name, thickness, modulus, strength, price=100, fibre="carbon", **keys):
    return dict(name=name, fibre=fibre, thickness=thickness, modulus=modulus, strength=strength, price=price, **keys)


def loads(*rows):
    """From (p, mx, my), or (p, mx, my, further keys)."""
    return [
        {"name": f"U{number}", "p": p, "mx": mx, "my": my} | dict(*more)
        for number, (p, mx, my, *more) in enumerate(rows, 1)
    ]


def research(model, **options):
    return {"name": "research", "model": model} | options


def check_job(column, rows, product=None, plies=None, **keys):
    wrap = {"product": product, "plies": plies} if product else {}
    return {"task": "check", "column": column, "loads": loads(*rows)} | wrap | keys


def design_job(column, rows, products, **keys):
    return {"task": "design", "column": column, "loads": loads(*rows), "products": products} | keys


def check(*arguments, **keys):
    return analysis.run(check_job(*arguments, **keys))


def design(*arguments, **keys):
    return analysis.run(design_job(*arguments, **keys))


def ratios(result):
    return [load.dc for load in result.loads]


def named(checks, key):
    return next(check for check in checks if check.key == key)


def steps(result, title):
    """The last value of each symbol in the groups whose title starts so."""
    return {step.symbol: step.value for group in result.steps if group.title.startswith(title) for step in group.steps}


# The optimisation paper's column and its nine sheets, priced in rial.
PAPER = rectangle(400, 400, 20, 28, 400, 40, 314.16, 4, 4, height=1000)
PAPER_BASIS = research("aci-440", phi=True, hoop_strain=0.0161, deduct_bars=False)
PAPER_SHEETS = [
    sheet("Kor-CFW150", 0.086, 230000, 4900, 1000000),
    sheet("Kor-CFW200", 0.111, 230000, 4900, 1100000),
    sheet("Kor-CFW230", 0.131, 230000, 4900, 1200000),
    sheet("Kor-CFW300", 0.166, 230000, 4900, 1400000),
    sheet("Kor-CFW450", 0.255, 230000, 4900, 1800000),
    sheet("Kor-CFW530", 0.293, 230000, 4900, 2000000),
    sheet("Kor-CFW600", 0.337, 230000, 4900, 2200000),
    sheet("Kor-CFWH300", 0.166, 340000, 4600, 1850000),
    sheet("SikaWrap-200C", 0.111, 230000, 3900, 1000000),
]
CFW600 = PAPER_SHEETS[6]
CARBON = sheet("carbon", 0.33, 227527, 3792, rupture_strain=0.0167)
GLASS = sheet("glass", 1.3, 26100, 575, 45, "glass", rupture_strain=0.022)
SQUARE_610 = rectangle(610, 610, 25, 44.8, 414, 51, 819, 4, 4, height=3000)
PIER = circle(600, 21, 420, 60, 510, 10, transverse="spiral", exposure="exterior", height=4500)
UNEVEN = rectangle(350, 550, 25, 20, 400, 60, 200, 2, 4, height=3200)
UNEVEN["bars"] = [bar | {"area": 645} if bar["x"] > 0 else bar for bar in UNEVEN["bars"]]


def random_column(random, scattered):
    """A plausible column. With `scattered`, two to nine bars lie anywhere in its middle."""
    width, fc, fy = random.uniform(250, 800), random.uniform(15, 60), random.choice([280.0, 420.0, 550.0, 690.0])
    depth, ratio = min(width * random.uniform(0.55, 1.8), 900), random.uniform(0.006, 0.04)
    if random.random() < 0.3:
        count, depth = int(random.integers(4, 14)), width
        column = circle(width, fc, fy, 50, ratio * 0.78 * width**2 / count, count)
    else:
        faces, radius = random.integers(2, 6, 2).tolist(), random.choice([15.0, 30.0, 60.0])
        column = rectangle(width, depth, radius, fc, fy, 55, ratio * width * depth / (2 * sum(faces) - 4), *faces)
    if scattered:
        count = int(random.integers(2, 10))
        column["bars"] = [
            {"x": x * width, "y": y * depth, "area": share * ratio * width * depth / count}
            for x, y, share in random.uniform([-0.27, -0.27, 0.2], [0.27, 0.27, 1.2], (count, 3)).tolist()
        ]
    return column | {"height": 3000}


def random_loads(random, column, count, largest_tilt=np.pi):
    """Rows of (p, mx, my) about as large as the capacity, up to `largest_tilt` away from pure compression."""
    section = column["section"]
    width, depth = section.get("width", section.get("diameter")), section.get("depth", section.get("diameter"))
    size = 0.6e-3 * column["concrete"]["fc"] * width * depth * random.uniform(0.7, 1.25, count)
    tilt, plane = random.uniform(0, largest_tilt, count), random.uniform(0, 2 * np.pi, count)
    moment = 0.2e-3 * size * np.sin(tilt)
    return np.array([size * np.cos(tilt), moment * depth * np.cos(plane), moment * width * np.sin(plane)]).T.tolist()
