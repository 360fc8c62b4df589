"""Finished English messages are shown in Indonesian, and users' own text stays as it is."""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from wabah.commands.cli import commands, main
from wabah.commands.console import console
from wabah.errors import warn
from wabah.language.catalogue import catalogue
from wabah.language.messages import translated
from wabah.language.templates import Template

MODEL = """\
equations: {S: -β*S*I/N, I: β*S*I/N - γ*I, R: γ*I}
infected: [I]
parameters: {β: 0.3, γ: 0.1}
"""  # noqa: RUF001
ENGLISH = re.compile(r"(?<![-\w])(the|of|is|and|with|for|from)\b(?![-=])")


@pytest.mark.parametrize(
    ("english", "indonesian"),
    [
        (
            "wabah: error: my.yaml, line 4: regions.a.x: unknown key. Did you mean 'a' or 'b'?",
            "wabah: galat: my.yaml, baris 4: regions.a.x: kunci tidak dikenal. "
            "Mungkin maksud Anda 'a' atau 'b'?",
        ),
        (
            "regions.14.10: 13.686 has two readings, 13686 and 13.686.",
            "regions.14.10: 13.686 dapat dibaca dengan dua cara, yaitu 13686 dan 13,686.",
        ),
        (
            "warning: a.csv, row 7, deaths: the running total falls from 1,204 to 998. [spike]",
            "peringatan: a.csv, baris 7, deaths: jumlah kumulatif turun dari 1.204 menjadi 998. "
            "[spike]",
        ),
        (
            "there is no column 'Rename one. row 5 or 6'. Choose from: day, deaths, file name.",
            "tidak ada kolom 'Rename one. row 5 or 6'. Pilih dari: day, deaths, file name.",
        ),
        (
            "Set `counts: daily` (--counts daily) or `counts: total` (--counts total).",
            "Atur `counts: daily` (--counts daily) atau `counts: total` (--counts total).",
        ),
        (
            "The fit assumes sigma = 0.2, mu = 1e-05, which this table cannot tell.",
            "Pencocokan mengasumsikan sigma = 0,2; mu = 1e-05, yang tidak dapat ditentukan dari "
            "tabel ini.",
        ),
        (
            "the limit is 36500 days ahead, and this needs 40000.\n  Ask for fewer.",
            "batasnya 36500 hari ke depan, sedangkan ini memerlukan 40000.\n  Kurangi jumlahnya.",
        ),
        (
            "'a' and 'b' look swapped: the last row has 5 deaths and 2 recovered.",
            "'a' dan 'b' tampak tertukar: baris terakhir memuat 5 meninggal dan 2 sembuh.",
        ),
        ("Trinidad and Tobago: Nobody wrote this.", "Trinidad and Tobago: Nobody wrote this."),
    ],
)
def test_a_message_is_translated(english, indonesian):
    assert translated(english, "id") == indonesian
    assert translated(english, "en") == english


def test_every_template_is_found_inside_a_message():
    wrong = []
    for english, indonesian in catalogue("id/messages").items():
        template = Template(english, indonesian)
        if indonesian and not english.isalpha():
            gaps = [str(number) for number, _ in enumerate(template.kinds, 71)]
            message = Template(english, re.sub(r"\{[#*=]\}", "{}", english)).filled(gaps)
            if translated(f"a.csv: {message}", "id") != f"a.csv: {template.filled(gaps)}":
                wrong.append((english, translated(message, "id")))
    assert wrong == []


@pytest.mark.parametrize("command", [[], *([name] for name in commands())], ids=str)
def test_help_is_indonesian(command, capsys):
    with pytest.raises(SystemExit):
        main([*command, "--language", "id", "--help"])
    text = capsys.readouterr().out
    assert text.startswith("penggunaan:") and not ENGLISH.findall(text), text


def test_the_configs_language_holds_even_for_its_own_mistakes(tmp_path, monkeypatch, capsys):
    (tmp_path / "config").mkdir()
    (tmp_path / "config/config.yaml").write_text("language: id\nregions: [", "utf-16")
    monkeypatch.chdir(tmp_path)
    assert main(["analyze", "nothing"]) == 1
    assert "galat: tidak ada model atau berkas model 'nothing'" in capsys.readouterr().err
    assert main(["analyze", "nothing", "--language", "en"]) == 1
    assert "error: there is no model or model file" in capsys.readouterr().err


def test_findings_are_indonesian_and_the_table_is_not(tmp_path, capsys):
    rows = "".join(f"2021-08-{day:02},{n}\n" for day, n in enumerate([5, 9, 8, 14, 20, 22], 1))
    (tmp_path / "a.csv").write_text("tanggal,total kasus\n" + rows, "utf-8")
    outputs = []
    for language in ("en", "id"):
        main(["check", str(tmp_path / "a.csv"), "--language", language])
        outputs.append(capsys.readouterr())
    assert outputs[0].out == outputs[1].out and "confirmed" in outputs[1].out
    assert "turun dari 9 menjadi 8" in outputs[1].err and not ENGLISH.findall(outputs[1].err)


def test_a_doubt_is_printed_once_as_a_warning(tmp_path, capsys):
    (tmp_path / "m.yaml").write_text(MODEL + "description: Laporan #12\n", "utf-8")
    assert main(["convert", str(tmp_path / "m.yaml"), "--to", "yaml", "--language", "id"]) == 0
    (warning,) = capsys.readouterr().err.splitlines()
    assert warning.startswith("wabah: peringatan:") and "'#12' dibaca sebagai komentar" in warning


def test_a_cp1252_console_spells_what_it_lacks(tmp_path):
    (tmp_path / "m.yaml").write_text(MODEL, "utf-8")
    command = [sys.executable, "-m", "wabah", "analyze", tmp_path / "m.yaml"]
    console = os.environ | {"PYTHONIOENCODING": "cp1252"}
    printed = subprocess.run(command, env=console, capture_output=True, check=True).stdout
    assert b"beta/gamma" in printed


def test_a_warning_from_another_thread_is_translated(capsys):
    with console(["run", "--language", "id"]), ThreadPoolExecutor() as jobs:
        jobs.submit(warn, "The reports may be missing.").result()
    assert capsys.readouterr().err == "wabah: peringatan: Laporannya mungkin belum masuk.\n"
