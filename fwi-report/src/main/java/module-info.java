import org.jspecify.annotations.NullMarked;

/** Figures and pages. */
@NullMarked
module fwi.report {
  requires static org.jspecify;
  requires transitive fwi.api;
  requires com.samskivert.jmustache;
  requires fwi.dsp;
  requires java.desktop;
  requires org.apache.commons.csv;

  exports fwi.report to
      fwi.runner,
      fwi.cli;
  exports fwi.report.plot to
      fwi.runner,
      fwi.cli;

  opens fwi.report to
      com.samskivert.jmustache;
}
