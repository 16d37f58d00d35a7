"""Prints the paper's figures beside ours, as the table in docs/slender.md."""

from analysis.slender.paper import PRINTED_MODULUS, paper_figures

if __name__ == "__main__":
    print("| figure | paper | ours, 230 GPa | ours, 17 GPa |\n|---|---|---|---|")
    for assumed, printed in zip(paper_figures(), paper_figures(PRINTED_MODULUS), strict=True):
        unit = f" ({assumed.unit})" if assumed.unit else ""
        print(f"| {assumed.label}{unit} | {assumed.paper:g} | {assumed.ours:.4g} | {printed.ours:.4g} |")
