import org.jspecify.annotations.NullMarked;

/** Bounded L-BFGS, nonlinear conjugate gradients, steepest descent and Adam. */
@NullMarked
module fwi.opt {
  requires static org.jspecify;
  requires fwi.api;
  requires fwi.dsp;

  provides fwi.api.Optimizer with
      fwi.opt.Lbfgs,
      fwi.opt.Adam,
      fwi.opt.ConjugateGradients,
      fwi.opt.SteepestDescent;
}
