"""Compute the sixteen specimens of Niu et al. (1984), and write the manual's table and plot of them."""

import csv
import re
from pathlib import Path
from typing import Any

import xl_masonry

DOCS = Path(__file__).resolve().parent.parent / "docs" / "methods"
MPA, KN = 0.0980665, 9.80665  # per kgf/cm² and per tf


def specimens() -> list[dict[str, Any]]:
    """Each row of the data, with what the public function computes for it under "computed"."""
    with (DOCS / "strengthened-specimens.csv").open(encoding="utf-8") as file:
        rows: list[dict[str, Any]] = list(csv.DictReader(file))
    for row in rows:
        number = {key: float(text) for key, text in row.items() if re.fullmatch(r"[\d.]+", text)}
        options = {
            key: number[f"{key}_kgf_cm2"] * MPA
            for key in ("Rw", "Rj", "Rl", "Ew", "Rt", "Ec", "Rg", "Rgl")
            if f"{key}_kgf_cm2" in number
        }
        options |= {"H0": 10 * number["H0_cm"], "friction": number["f"], "load_on": row["load_on"]}
        options |= {"flange_width": 10 * number["b1_cm"], "flange_thickness": 10 * number["l1_cm"]}
        if "Rc_cube_kgf_cm2" in number:
            options["Rh"] = 0.7 * number["Rc_cube_kgf_cm2"] * MPA
        sizes = [10 * number[key] for key in ("L_cm", "H_cm", "b_cm")]
        # 4φ8 is the specimens' 2.01 cm². A plain specimen is read from the plain wall beside any detail.
        detail = ("150x240", "C20", "4φ8", f"2φ{row['tie_dia_mm'] or 12}")
        listing = xl_masonry.strengthened_wall(
            *sizes, number["sigma0_kgf_cm2"] * MPA, "MU10", number["mortar_kgf_cm2"] * MPA, *detail, options
        )
        values = {line[0]: line[2] for line in listing[1:]}
        if row["mode_observed"] == "plain":
            values = dict.fromkeys(("Pk", "Pu", "Pu14", "Pu15"), values["Pu_plain"]) | {
                "K0": values["K0_plain"],
                "mode": "plain",
            }
        row["computed"] = values
    return rows


def table(rows: list[dict[str, Any]]) -> str:
    lines = [
        "| Specimen | Mode | Pk test | Pk | Pu test | Pu | Pu15 | Pu test / Pu |",
        "|---|---|---|---|---|---|---|---|",
    ]
    for row in rows:
        own, cracking, ultimate = row["computed"], float(row["Pk_test_tf"]) * KN, float(row["Pu_test_tf"]) * KN
        loads = " | ".join(f"{load:.0f}" for load in (cracking, own["Pk"], ultimate, own["Pu"], own["Pu15"]))
        lines.append(f"| {row['id']} | {own['mode']} | {loads} | {ultimate / own['Pu']:.2f} |")
    return "\n".join(lines)


def plot(rows: list[dict[str, Any]]) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(4.6, 4.4), layout="constrained")
    axes = figure.subplots()
    axes.plot((0, 800), (0, 800), color="grey", linewidth=0.8)
    for key, label, marker in (("Pk", "cracking load", "o"), ("Pu", "ultimate load", "s")):
        axes.scatter(
            [row["computed"][key] for row in rows],
            [float(row[f"{key}_test_tf"]) * KN for row in rows],
            22,
            marker=marker,
            label=label,
        )
    axes.set(xlim=(0, 800), ylim=(0, 800), xlabel="computed (kN)", ylabel="tested (kN)", aspect="equal")
    axes.legend()
    figure.savefig(DOCS / "strengthened-specimens.png", dpi=110)


if __name__ == "__main__":
    computed, page = specimens(), DOCS / "strengthened-wall.md"
    page.write_text(
        re.sub(r"(?m)^\| Specimen .*(\n\|.*)*", table(computed), page.read_text(encoding="utf-8")), encoding="utf-8"
    )
    plot(computed)
