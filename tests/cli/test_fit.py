"""lamella fit."""
import numpy as np
import pytest

REYNOLDS = np.array([500, 1000, 3000, 3000, 7500, 2000])
WEBER = np.array([50, 400, 30, 200, 100, 80])
TERMS = np.column_stack([np.cbrt(REYNOLDS), -np.sqrt(REYNOLDS / WEBER)])


def write_results(path, beta, *more_rows):
    rows = [f"{re},{we},90,{value:.17g},finished," for re, we, value in zip(REYNOLDS, WEBER, beta)]
    path.write_text("\n".join(["Re,We,theta_deg,beta_max,status,beta_roisman", *rows, *more_rows]))
    return path


@pytest.fixture(scope="module")
def paper(lamella, root):
    return lamella("fit", root / "cases/campaigns.csv").values


def test_check_value_14(paper):
    assert paper["k0_campaign3"] == pytest.approx(0.799659, rel=1e-5)
    assert paper["rms_published"] == pytest.approx(0.757349, rel=1e-5)


def test_refits_the_published_table(paper):
    expected = {"rows": 40, "rows_starred": 6, "k1": 1.147, "k0": 0.663, "rms_correlation": 0.601,
                "a": 0.507, "b": 0.354, "rms_budget": 0.518, "a_published_b": 0.356,
                "rms_published_b": 0.736, "k1_collapse": 1.169}
    assert {name: paper[name] for name in expected} == pytest.approx(expected, abs=5e-4)


def test_errors_and_residuals_are_those_of_the_normal_equations(lamella, tmp_path):
    beta = TERMS @ [1.1, 0.6] + np.random.default_rng(6).normal(0, 0.2, len(WEBER))
    residuals = tmp_path / "residuals.csv"
    values = lamella("fit", write_results(tmp_path / "t.csv", beta),
                     "--residuals", residuals).values
    constants, squares, *_ = np.linalg.lstsq(TERMS, beta, rcond=None)
    errors = np.sqrt(np.diag(np.linalg.inv(TERMS.T @ TERMS)) * squares / (len(beta) - 2))
    assert [values["k1"], values["k0"]] == pytest.approx(constants)
    assert [values["k1_error"], values["k0_error"]] == pytest.approx(errors, rel=1e-5)
    written = np.genfromtxt(residuals, delimiter=",", names=True)
    assert written["residual_correlation"] == pytest.approx(TERMS @ constants - beta, abs=1e-6)


def test_recovers_the_losses_of_a_budget(lamella, tmp_path):
    beta = [lamella("theory", "--Re", re, "--We", we, "--a", 0.8, "--b", 0.25)
            .values["beta_energy_budget"] for re, we in zip(REYNOLDS, WEBER)]
    values = lamella("fit", write_results(tmp_path / "t.csv", beta)).values
    assert [values["a"], values["b"]] == pytest.approx([0.8, 0.25])


def test_takes_a_folder_and_counts_the_rows_left_out(lamella, tmp_path):
    write_results(tmp_path / "results.csv", TERMS @ [1.1, 0.6], "3000,50,90,,failed,",
                  "3000,50,90,4,incomplete,", "3000,50,90,3.5,finished,3.7",
                  "3000,1,90,2,finished,")
    values = lamella("fit", tmp_path).values
    expected = {"k1": 1.1, "k0": 0.6, "rows": 6, "rows_unfinished": 2, "rows_axisymmetric": 1,
                "rows_starred": 1}
    assert {name: values[name] for name in expected} == pytest.approx(expected)


def test_selects_campaigns(lamella, root):
    table = root / "cases/campaigns.csv"
    assert lamella("fit", table, "--only", "1,3").values["rows"] == 14
    assert lamella("fit", table, "--only", "1,3", "--starred").values["rows"] == 15


def test_campaign_numbers_may_have_a_point(lamella, tmp_path):
    (tmp_path / "t.csv").write_text("campaign,Re,We,beta_max\n1.0,3000,50,11\n1,3000,99,13\n"
                                    "1.5,3000,70,12\n10,3000,60,12\n")
    assert lamella("fit", tmp_path / "t.csv", "--only", "1").values["rows"] == 2


def test_equal_rows_do_not_determine_two_constants(lamella, tmp_path):
    (tmp_path / "t.csv").write_text("Re;We;beta_max\n" + "3000;41,67;11,2\n" * 3)
    result = lamella("fit", tmp_path / "t.csv")
    assert result.values["k1"].startswith("no solution")
    assert result.values["k0_published_k1"] == pytest.approx(
        (1.24 * 3000 ** (1 / 3) - 11.2) / (3000 / 41.67) ** 0.5)
    assert "no column theta_deg" in result.stderr


@pytest.mark.parametrize("text, named", [
    ("Re,We,theta_deg\n3000,50,90\n", "t.csv:1: no column 'beta_max'"),
    ("We,beta_max\n50,11\n", "t.csv:1: no column 'Re'"),
    ("Re,We,theta_deg,beta_max\n3000,50,90,11\n3000,-1,90,11\n", "t.csv:3: We"),
    ("Re,We,theta_deg,beta_max\n3000,50,90,11\n", "at least 2 rows"),
])
def test_bad_table_gets_one_line(lamella, tmp_path, text, named):
    (tmp_path / "t.csv").write_text(text)
    result = lamella("fit", tmp_path / "t.csv", status=2)
    assert named in result.stderr and len(result.stderr.splitlines()) == 1
