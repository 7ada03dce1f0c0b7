"""PyTorch on either side of the solver: a misfit by autograd, and the objective as a function."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from fwi._arrays import FieldsLike, as_fields
from fwi._errors import InputError
from fwi._experiment import Experiment
from fwi._misfits import Evaluate, F, registering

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
    experiment: Experiment, data: FieldsLike | None = None
) -> Callable[[torch.Tensor | Mapping[str, torch.Tensor]], torch.Tensor]:
    """Return the misfit as a function of a model's tensors that can be differentiated once."""
    observed = None if data is None else as_fields(data, "pressure", "The data")

    class Objective(torch.autograd.Function):
        @staticmethod
        def forward(context: Any, names: list[str], *fields: torch.Tensor) -> torch.Tensor:
            model = dict(zip(names, fields, strict=True))
            value, slopes = experiment.gradient(model, observed)
            if fixed := [n for n in names if model[n].requires_grad and n not in slopes]:
                raise InputError(f"{fixed[0]} requires a gradient. Add it to the setting invert.")
            context.parts = [(slopes.get(n), x.device, x.dtype) for n, x in model.items()]
            return torch.tensor(value, dtype=torch.float64).to(fields[0])

        @staticmethod
        @torch.autograd.function.once_differentiable
        def backward(context: Any, weight: torch.Tensor) -> tuple[Any, ...]:
            # Gradients are tiny, so they are scaled before they lose precision.
            return None, *(
                None if slope is None else torch.from_numpy(slope * weight.item()).to(*like)
                for slope, *like in context.parts
            )

    def evaluate(model: torch.Tensor | Mapping[str, torch.Tensor]) -> torch.Tensor:
        named = model if isinstance(model, Mapping) else {"vp": model}
        return Objective.apply(list(named), *named.values())

    return evaluate
