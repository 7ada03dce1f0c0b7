"""PyTorch on either side of the solver: a misfit by autograd, and the objective as a function."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fwi._experiment import Experiment
from fwi._misfits import Evaluate, F, registering
from fwi._settings import as_array

try:
    import torch
except ImportError as error:
    raise ImportError("fwi.torch needs PyTorch: install torch, or conda's pytorch.") from error

__all__ = ["misfit", "objective"]


def misfit(name: str, *, exempt: Mapping[str, str] | None = None) -> Callable[[F], F]:
    """Like `fwi.misfit`, for a function from float64 tensors to a scalar one."""
    return registering(name, exempt, _differentiated)


def _differentiated(function: Callable[..., Any]) -> Evaluate:
    def evaluate(given: dict[str, Any]) -> Any:
        given = {
            k: torch.from_numpy(v) if isinstance(v, np.ndarray) else v for k, v in given.items()
        }
        synthetic = given["synthetic"].requires_grad_()
        value = function(**given)
        if not isinstance(value, torch.Tensor) or value.numel() != 1 or not value.requires_grad:
            raise ValueError("The misfit must return one number, as a tensor made from synthetic.")
        (adjoint,) = torch.autograd.grad(value, synthetic)
        return value.item(), adjoint.numpy()

    return evaluate


def objective(
    experiment: Experiment, data: ArrayLike | None = None
) -> Callable[[torch.Tensor], torch.Tensor]:
    """Return the misfit as a function of the velocity (nz, nx) that can be differentiated once."""
    observed = None if data is None else as_array(data, "The data")

    class Objective(torch.autograd.Function):
        @staticmethod
        def forward(context: Any, velocity: torch.Tensor) -> torch.Tensor:
            value, context.gradient = experiment.gradient(velocity, observed)
            context.like = {"dtype": velocity.dtype, "device": velocity.device}
            return torch.tensor(value, dtype=torch.float64).to(**context.like)

        @staticmethod
        @torch.autograd.function.once_differentiable
        def backward(context: Any, weight: torch.Tensor) -> torch.Tensor:
            # Gradients are tiny, so they are scaled before they lose precision.
            scaled: torch.Tensor = torch.from_numpy(context.gradient * weight.item())
            return scaled.to(**context.like)

    return lambda velocity: Objective.apply(velocity)
