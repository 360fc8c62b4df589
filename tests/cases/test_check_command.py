import pytest

from wabah.commands.cli import main

TABLE = """
    Tanggal;Provinsi;Positif;Pulih;Wafat
    13/08/2021;Riau;1.110;5;1
    13/08/2021;Aceh;7;0;0
    14/08/2021;Riau;1.125;;2
    """


def test_the_table_goes_to_stdout_and_the_rest_to_stderr(write, capsys):
    path = write(TABLE)
    before = path.read_bytes()
    assert main(["check", str(path), "--where", "Provinsi=Riau", "--population", "6.493.603"]) == 0
    out, err = capsys.readouterr()
    assert out.splitlines() == [
        "date,confirmed,recovered,deaths,active,population",
        "2021-08-13,1110,5,1,1104,6493603",
        "2021-08-14,1125,,2,,6493603",
    ]
    assert "column: deaths <- 'Wafat'" in err
    assert f"warning: {path}, row 4, 2021-08-14, recovered: the cell is blank" in err
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (["--where", "Provinsi=Riau", "--population", "500"], "above the population"),
        ([], 'To check each one, add --region-column "Provinsi".'),
        (["--where", "Riau"], "write COLUMN=VALUE"),
        (["--column", "death=Wafat"], "--column: 'death' is not a series. Did you mean 'deaths'"),
        (["--population", "many"], "--population: "),
        (["--start", "13/8"], "YYYY-MM-DD"),
        (["--accept", "swap"], "Did you mean 'swapped'"),
    ],
)
def test_errors_exit_with_1(write, capsys, flags, said):
    assert main(["check", str(write(TABLE)), *flags]) == 1
    assert said in capsys.readouterr().err
