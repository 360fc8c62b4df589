"""Writes the simulated tables that the guides use: python docs/tools/simulated_tables.py

Each is monthly dengue: a yearly season, times a level that wanders, with negative binomial noise.
"""

from pathlib import Path

import numpy as np
import pandas as pd

FOLDER = Path(__file__).parents[1] / "guides/tables"
TITLE = "DATA SIMULASI (simulated data)\n"
MONTHS = (
    "Januari", "Februari", "Maret", "April", "Mei", "Juni",
    "Juli", "Agustus", "September", "Oktober", "November", "Desember",
)  # fmt: skip
DISTRICTS = {
    "Alam Raya": 850_000,
    "Bukit Sari": 420_000,
    "Danau Biru": 610_000,
    "Muara Indah": 1_200_000,
    "Pantai Jaya": 330_000,
    "Tanjung Mas": 540_000,
}


def monthly_cases(population: int, random: np.random.Generator) -> pd.DataFrame:
    months = pd.period_range("2019-01", "2024-12", freq="M")
    season = 0.9 * np.cos(2 * np.pi * (months.month - 2) / 12)
    level = np.convolve(random.normal(0, 0.08, len(months) + 11), np.ones(12), "valid")
    means = population * 1.2e-4 * np.exp(season + level)
    cases = random.poisson(random.gamma(80, means / 80))
    names = [MONTHS[month - 1] for month in months.month]
    return pd.DataFrame({"Tahun": months.year, "Bulan": names, "Kasus DBD": cases})


def write(name: str, table: pd.DataFrame) -> None:
    text = TITLE + table.to_csv(index=False, lineterminator="\n")
    (FOLDER / name).write_text(text, "utf-8", newline="\n")


if __name__ == "__main__":
    random = np.random.default_rng(1)
    write("dbd.csv", monthly_cases(850_000, random))
    districts = [
        monthly_cases(people, random).assign(Kabupaten=name, Penduduk=people)
        for name, people in DISTRICTS.items()
    ]
    panel = pd.concat(districts, ignore_index=True)
    panel.loc[len(panel) - 1, "Kasus DBD"] *= 10  # A typing mistake, for the guide to find.
    write("kabupaten.csv", panel)
