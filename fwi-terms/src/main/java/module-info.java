import org.jspecify.annotations.NullMarked;

/** The built-in terms of the objective and of the descent. */
@NullMarked
module fwi.terms {
  requires static org.jspecify;
  requires fwi.api;
  requires fwi.dsp;

  provides fwi.api.Regularizer with
      fwi.terms.NoPenalty,
      fwi.terms.Tikhonov,
      fwi.terms.TotalVariation,
      fwi.terms.Decrease;
  provides fwi.api.Preconditioner with
      fwi.terms.GaussianPreconditioner;
  provides fwi.api.DataOperator with
      fwi.terms.Balance,
      fwi.terms.Whiten,
      fwi.terms.Window;
  provides fwi.api.Strategy with
      fwi.terms.PlannedStages;
}
