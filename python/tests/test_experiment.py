import gc
import json
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import jpype
import numpy as np
import pytest
import scipy.optimize
from conftest import ELASTIC, TINY

import fwi


def command(*words: object, **variables: str) -> subprocess.CompletedProcess[str]:
    line = [sys.executable, "-m", "fwi", *map(str, words)]
    return subprocess.run(line, capture_output=True, text=True, env=os.environ | variables)


def test_the_gradient_is_that_of_the_command(survey: fwi.Experiment, small: Path) -> None:
    finished = command("gradient", small, "output=here")
    assert finished.returncode == 0, finished.stderr
    assert "WARNING" not in finished.stderr
    expected = np.load("here/gradient.npy")
    for data in None, survey.simulate():
        value, gradient = survey.gradient(survey.initial, data)
        assert value == pytest.approx(json.loads(Path("here/summary.json").read_text())["misfit"])
        np.testing.assert_allclose(gradient, expected, rtol=0, atol=1e-6 * abs(expected).max())


def test_any_float_type_and_layout_gives_the_same(survey: fwi.Experiment, small: Path) -> None:
    model = 3000 + 2 * np.add.outer(3.0 * np.arange(41), np.arange(41))
    expected = survey.simulate(model)
    assert expected.shape == (3, 23, 101)
    layouts = [np.asfortranarray(model), model.astype(">f4"), model.astype(np.float16)]
    for other in *layouts, np.repeat(model, 2, axis=1)[::-1][::-1, ::2], model.astype(int).tolist():
        np.testing.assert_array_equal(survey.simulate(other), expected)
    as_setting = fwi.Experiment(small, {"model.true": np.asfortranarray(model, np.float32)})
    np.testing.assert_array_equal(as_setting.simulate(), expected)


def test_arrays_stand_for_a_whole_settings_file(survey: fwi.Experiment) -> None:
    phase = (np.pi * (3 * np.arange(0, 1.2, 0.002) - 1.5)) ** 2
    settings = {
        "model.spacing": 50,
        "model.min": 2000,
        "model.max": np.float32(5000),
        "sources.x": np.array([300, 1000, 1700]),
        "sources.z": 70,
        "receivers.x": np.linspace(10, 1990, 23),
        "receivers.z": 1960,
        "wavelet": (1 - 2 * phase) * np.exp(-phase),
        "wavelet.interval": 0.002,
        "record.length": 1.6,
        "record.interval": 0.016,
    }
    data = survey.simulate()
    modelled = fwi.Experiment(settings).simulate(survey.true)
    np.testing.assert_allclose(modelled, data, atol=2e-3 * abs(data).max())
    mask = np.indices((41, 41))[0] > 9
    more = {"model.initial": survey.initial, "data.observed": data, "model.mask": mask}
    result = fwi.Experiment(settings | more).run({"iterations": 2})
    assert result.history["relative_misfit"][-1] < 0.7
    assert (result.model[~mask] == 3000).all()
    assert not list(Path().iterdir())


def test_a_volume_has_three_axes() -> None:
    survey = fwi.Experiment(TINY | {"sources.y": 50, "receivers.y": 70})
    start = np.full((9, 7, 11), 2000.0)
    true = start.copy()
    true[3:6, 1:5, 4:9] = 2100
    data = survey.simulate(true)
    assert data.shape == (2, 5, 51)
    _, gradient = survey.gradient(start, data)
    step = (true - start) / 50
    rise = survey.gradient(start + step, data)[0] - survey.gradient(start - step, data)[0]
    assert np.sum(gradient * step) == pytest.approx(rise / 2, rel=0.02)
    result = survey.run({"model.initial": start, "model.true": true})
    assert result.history["model_error"][-1] < 1
    np.testing.assert_array_equal(result.plot().axes[0].images[0].get_array(), result.model[:, 3])


def test_parameters_and_components_come_by_name() -> None:
    survey = fwi.Experiment(ELASTIC)
    start, data = survey.initial, survey.simulate()
    assert list(start) == list(survey.bounds) == ["vp", "vs", "density"]
    assert {name: part.shape for name, part in data.items()} == dict.fromkeys(
        ("vx", "vz"), (2, 5, 51)
    )
    value, gradient = survey.gradient({"vs": start["vs"]}, dict(reversed(data.items())))
    assert list(gradient) == ["vp", "vs"]
    assert value == pytest.approx(survey.gradient(start)[0], rel=1e-9)
    files = {f"data.observed.{name}": part for name, part in data.items()}
    result = survey.run(files | {"model.initial.vs": start["vs"]})
    assert result.history["misfit"][0] == pytest.approx(value, rel=1e-9)
    error = np.mean((result.model["vs"] - 1250) ** 2) / 50**2
    assert result.history["model_error_vs"][-1] == pytest.approx(error)
    with pytest.raises(ValueError, match=r"record \['vx', 'vz'\]"):
        survey.gradient(start, data["vz"])
    assert len(result.plot().axes) == 4
    with pytest.raises(ValueError, match="rho"):
        survey.simulate({"rho": start["vp"]})


def test_data_that_change_in_place_are_seen(survey: fwi.Experiment) -> None:
    data = survey.simulate()
    matched, _ = survey.gradient(survey.true, data)
    data *= 2
    doubled, _ = survey.gradient(survey.true, data)
    assert doubled == pytest.approx(0.016 * np.sum(data**2) / 8, rel=1e-3)
    assert max(matched, survey.gradient(survey.true)[0]) < 1e-6 * doubled


def test_a_run_calls_back_on_this_thread_and_shows_itself(survey: fwi.Experiment) -> None:
    seen = []
    result = survey.run(callback=lambda step: seen.append((step, threading.current_thread())))
    assert [step.iteration for step, _ in seen] == list(result.history["iteration"]) == [0, 1, 2, 3]
    assert {thread for _, thread in seen} == {threading.current_thread()}
    np.testing.assert_array_equal(seen[-1][0].model, result.model)
    error = np.sum((result.model - survey.true) ** 2) / np.sum((3000 - survey.true) ** 2)
    assert result.history["model_error"][-1] == pytest.approx(error)
    assert error < 0.9
    assert "data:image/png;base64,iVBOR" in result._repr_html_()
    np.testing.assert_array_equal(result.plot().axes[0].images[0].get_array(), result.model)


def test_a_callback_can_stop_a_run_which_then_resumes(survey: fwi.Experiment) -> None:
    def stop(step: fwi.Iteration) -> None:
        if step.iteration == 2:
            raise StopIteration

    settings = {"output": "my run", "model.initial": survey.initial + 10}
    with pytest.raises(StopIteration):
        survey.run(settings, callback=stop)
    with pytest.raises(ValueError, match="resume"):
        survey.run(settings)
    resumed, unbroken = survey.run(settings, resume=True), survey.run(settings | {"output": None})
    np.testing.assert_array_equal(resumed.history["misfit"], unbroken.history["misfit"])
    assert list(Path("my run").glob("model.initial-*.npy"))


def test_ctrl_c_stops_a_run_which_then_resumes(survey: fwi.Experiment) -> None:
    # A shell starts its background jobs with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    reached = []

    def press(step: fwi.Iteration) -> None:
        reached.append(step.iteration)
        if step.iteration == 1:
            threading.Timer(0.02, os.kill, (os.getpid(), signal.SIGINT)).start()
        time.sleep(0.005)

    settings = {"output": "run", "iterations": 40}
    with pytest.raises(KeyboardInterrupt):
        survey.run(settings, callback=press)
    assert 1 <= reached[-1] < 40
    resumed = survey.run(settings, resume=True)
    np.testing.assert_array_equal(resumed.model, survey.run({"iterations": 40}).model)


def test_bad_input_raises_our_message(survey: fwi.Experiment, small: Path) -> None:
    start, data = survey.initial, survey.simulate()
    for wrong, message in [
        (lambda: survey.run({"misfit": "l3"}), "no such misfit"),
        (lambda: survey.run({"iteratons": 3}), "iterations"),
        (lambda: fwi.Experiment("absent.properties"), "absent.properties"),
        (lambda: survey.run({"model.true": start, "model.initial": start[:9]}), "model.initial"),
        (lambda: survey.simulate(start[:, :9]), r"\(41, 9\), but \(nz, nx\) is \(41, 41\)"),
        (lambda: survey.simulate(start.ravel()), r"must be \(nz, nx\)"),
        (lambda: survey.simulate(start + 0j), "real numbers"),
        (lambda: survey.simulate(start * np.nan), "model"),
        (lambda: survey.gradient(start, data[:2]), r"is \(3, 23, 101\)"),
        (lambda: survey.gradient(start, data * np.nan), "NaN"),
    ]:
        with pytest.raises(ValueError, match=message):
            wrong()
    assert survey.gradient(start, data)[0] > 0


def test_warnings_are_pythons(small: Path) -> None:
    with pytest.warns(UserWarning, match="points per wavelength"):
        fwi.Experiment(small, {"wavelet.frequency": 12}).simulate()


def test_scipy_lowers_the_model_error(survey: fwi.Experiment) -> None:
    start, true = survey.initial, survey.true
    data = survey.simulate(true)
    first, _ = survey.gradient(start, data)

    def objective(km_s: np.ndarray) -> tuple[float, np.ndarray]:
        value, gradient = survey.gradient(1000 * km_s.reshape(start.shape), data)
        return value / first, 1000 * gradient.ravel() / first

    bounds = scipy.optimize.Bounds(*np.divide(survey.bounds, 1000))
    found = scipy.optimize.minimize(
        objective, start.ravel() / 1000, jac=True, bounds=bounds, options={"maxiter": 8}
    )
    assert np.sum((1000 * found.x - true.ravel()) ** 2) < 0.8 * np.sum((start - true) ** 2)


def test_calls_leave_no_threads_or_arrays_behind(small: Path) -> None:
    def held() -> tuple[int, int]:
        runtime = jpype.JClass("java.lang.Runtime").getRuntime()
        gc.collect()
        runtime.gc()
        threads = jpype.JClass("java.lang.Thread").getAllStackTraces().size()
        return runtime.totalMemory() - runtime.freeMemory(), threads

    with fwi.Experiment(small, {"misfit": "squares"}) as experiment:
        start = experiment.initial
        experiment.gradient(start)
        memory, threads = held()
        for _ in range(100):
            experiment.gradient(start)
        # One model kept for each call would be 1.3 MB.
        assert held()[0] < memory + 1_000_000
        assert held()[1] < threads + 5


def test_without_java_the_message_says_how_to_get_it(tmp_path: Path) -> None:
    finished = command("--version", JAVA_HOME=str(tmp_path))
    assert finished.returncode == 1
    assert "Install a JDK, 17 or newer" in finished.stderr
    assert "Traceback" not in finished.stderr
