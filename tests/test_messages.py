"""Messages are shown in Indonesian, and users' own text stays as it is."""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from wabah.commands.cli import commands, main
from wabah.commands.console import console
from wabah.config.project import Config
from wabah.config.yaml_files import YamlFile
from wabah.errors import WabahError, warn
from wabah.messages import Message

MODEL = """\
equations: {S: -β*S*I/N, I: β*S*I/N - γ*I, R: γ*I}
infected: [I]
parameters: {β: 0.3, γ: 0.1}
"""  # noqa: RUF001
ENGLISH = re.compile(r"(?<![-\w])(the|of|is|and|with|for|from)\b(?![-=])")


@pytest.mark.parametrize(
    ("config", "indonesian"),
    [
        (
            "regions:\n  a:\n    data: a.csv\n    modls: []",
            "my.yaml, baris 4: regions.a.modls: kunci tidak dikenal. Mungkin maksud Anda 'models'?",
        ),
        (
            "regions:\n  14.10: {data: a.csv, population: 13.686}",
            "14.10.population: 13.686 dapat dibaca dengan dua cara, yaitu 13686 dan 13,686.",
        ),
        (
            "regions: {a: {data: a.csv, forecast_days: 40000}}",
            "batasnya 36500 hari ke depan, sedangkan ini memerlukan 40000. Kurangi jumlahnya.",
        ),
        (
            "regions: {Trinidad and Tobago: {data: a.csv, counts: Choose one. row 5 or 6}}",
            "regions.Trinidad and Tobago.counts: 'Choose one. row 5 or 6' tidak",
        ),
    ],
)
def test_a_mistake_is_told_in_indonesian_and_users_text_stays(config, indonesian):
    with pytest.raises(WabahError) as caught:
        YamlFile.parse(config, "my.yaml").validate(Config)
    assert indonesian in caught.value.message.text("id")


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
        jobs.submit(warn, Message("general.no_choices")).result()
    assert capsys.readouterr().err == "wabah: peringatan: Tidak ada pilihan.\n"
