import traceback
from pathlib import Path

import numpy as np
import pytest
import torch
from conftest import ELASTIC

import fwi

Pair = tuple[float, np.ndarray]


@fwi.torch.misfit("torch-squares")
def torch_squares(
    *, synthetic: torch.Tensor, observed: torch.Tensor, interval: float
) -> torch.Tensor:
    return interval * ((synthetic - observed) ** 2).sum() / 2


@fwi.misfit("forgetful")
def forgetful(*, synthetic: np.ndarray, observed: np.ndarray, interval: float) -> Pair:
    return interval * np.sum((synthetic - observed) ** 2) / 2, synthetic - observed


@fwi.misfit("broken")
def broken(*, synthetic: np.ndarray, observed: np.ndarray) -> Pair:
    raise KeyError("my own mistake")


@pytest.mark.parametrize(
    ("settings", "factor"),
    [({"misfit": "squares", "misfit.weight": 3}, 3), ({"misfit": torch_squares}, 1)],
)
def test_least_squares_in_python_is_the_built_in_one(
    survey: fwi.Experiment, small: Path, settings: dict[str, object], factor: float
) -> None:
    expected, slope = survey.gradient(survey.initial)
    value, gradient = fwi.Experiment(small, settings).gradient(survey.initial)
    assert value == pytest.approx(factor * expected, rel=1e-9)
    np.testing.assert_allclose(gradient / factor, slope, rtol=0, atol=1e-5 * abs(slope).max())


@pytest.mark.parametrize("name", ["squares", "torch-squares"])
def test_the_check_passes_a_right_misfit(name: str) -> None:
    report = fwi.check("misfit", name)
    assert report.passed, report.text
    assert " 0 failed" in report.text


def test_the_check_names_the_fault() -> None:
    report = fwi.check("misfit", forgetful)
    assert not report
    assert "sample interval" in " ".join(report.text.split())
    assert "my own mistake" in " ".join(fwi.check("misfit", "broken").text.split())
    with pytest.raises(ValueError, match="no such misfit"):
        fwi.check("misfit", "absent")


def test_an_exception_comes_back_with_its_traceback(survey: fwi.Experiment) -> None:
    with pytest.raises(KeyError, match="my own mistake") as caught:
        survey.run({"misfit": "broken"})
    assert traceback.extract_tb(caught.value.__traceback__)[-1].name == "broken"


def test_a_wrong_function_is_told_what_is_wanted(survey: fwi.Experiment) -> None:
    for function, message in [
        (lambda synthetic, observed: 1.0, "must return a pair"),
        (lambda synthetic, observed: (1.0, synthetic.T), r"gather's shape \(23, 101\)"),
        (lambda first, second: 1.0, "synthetic and observed"),
        (lambda synthetic, observed, dt: 1.0, "takes dt"),
    ]:
        with pytest.raises(ValueError, match=message):
            survey.run({"misfit": fwi.misfit("wrong")(function)})
    with pytest.raises(ValueError, match="already"):
        survey.run({"misfit": fwi.misfit("l2")(lambda synthetic, observed: 1.0)})
    assert survey.gradient(survey.initial)[0] > 0


def test_a_misfit_defined_again_replaces_the_first_but_resumes_no_run(small: Path) -> None:
    @fwi.misfit("cell")
    def first(*, synthetic: np.ndarray, observed: np.ndarray, offsets: np.ndarray) -> Pair:
        return offsets.max(), 0 * synthetic

    experiment = fwi.Experiment(small, {"misfit": "cell"})
    assert experiment.gradient(experiment.initial)[0] == pytest.approx(1690 + 990 + 1690)
    experiment.run({"output": "run", "iterations": 0})

    @fwi.misfit("cell")
    def second(*, synthetic: np.ndarray, observed: np.ndarray) -> Pair:
        return 1.0, 0 * synthetic

    assert experiment.gradient(experiment.initial)[0] == 3
    with pytest.raises(ValueError, match="checksum"):
        experiment.run({"output": "run"}, resume=True)


def test_spark_refuses_it_by_name(survey: fwi.Experiment) -> None:
    with pytest.raises(ValueError, match=r"misfit squares .* executors cannot get"):
        survey.run({"misfit": "squares", "executor": "spark"})


def test_it_enters_a_comparison(small: Path) -> None:
    with pytest.warns(UserWarning, match="'broken' failed"):
        report = fwi.compare(small, {"misfit": "l2|squares|broken", "iterations": 2})
    rows = {row["misfit"]: row for row in report.rows}
    assert float(rows["squares"]["model_error"]) == pytest.approx(
        float(rows["l2"]["model_error"]), rel=1e-4
    )
    assert "my own mistake" in rows["broken"]["stop_reason"]
    assert not report.passed
    assert report.folder.parent == Path("out").absolute()


@pytest.mark.filterwarnings("ignore:The cases are changed")
def test_it_enters_the_benchmark() -> None:
    settings = {"misfit": "l2|squares", "cases": "camembert", "sources.count": 2, "budget": 12}
    rows = fwi.benchmark(settings, quick=True).rows
    errors = {row["contestant"]: float(row["model_error"]) for row in rows}
    assert errors["squares"] == pytest.approx(errors["l2"], rel=1e-3)
    assert errors["squares"] != 1


def test_adam_lowers_the_model_error(survey: fwi.Experiment) -> None:
    true = torch.from_numpy(survey.true)
    objective = fwi.torch.objective(survey, survey.simulate())
    velocity = torch.full((41, 41), 3000.0, requires_grad=True)
    first = objective(velocity).item()
    optimizer = torch.optim.Adam([velocity], lr=20)
    for _ in range(15):
        optimizer.zero_grad()
        (objective(velocity) / first).backward()
        optimizer.step()
    assert ((velocity - true) ** 2).sum() < 0.9 * ((3000 - true) ** 2).sum()


def test_autograd_goes_through_the_solver(survey: fwi.Experiment) -> None:
    objective, shape = fwi.torch.objective(survey), torch.from_numpy(survey.true - 3000)
    part = torch.tensor(0.3, dtype=torch.float64, requires_grad=True)
    objective(3000 + part * shape).backward()
    difference = (objective(3000 + 0.31 * shape) - objective(3000 + 0.29 * shape)) / 0.02
    assert part.grad.item() == pytest.approx(difference.item(), rel=5e-3)


def test_autograd_reaches_each_parameter() -> None:
    survey = fwi.Experiment(ELASTIC)
    model = {name: torch.tensor(survey.initial[name], requires_grad=True) for name in ("vs", "vp")}
    (3 * fwi.torch.objective(survey)(model)).backward()
    for name, slope in survey.gradient(survey.initial)[1].items():
        np.testing.assert_array_equal(model[name].grad, 3 * slope)
