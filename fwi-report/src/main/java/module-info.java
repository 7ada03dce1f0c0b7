import org.jspecify.annotations.NullMarked;

/** Figures and pages. */
@NullMarked
module fwi.report {
  requires static org.jspecify;
  requires transitive fwi.engine;
  requires fwi.io;
  requires JTransforms;
  requires java.desktop;
  requires org.apache.commons.csv;
  requires org.apache.commons.text;

  exports fwi.report to
      fwi.runner,
      fwi.cli;
  exports fwi.report.plot to
      fwi.runner,
      fwi.cli;
}
