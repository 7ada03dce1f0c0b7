import org.jspecify.annotations.NullMarked;

/** What the Python package calls. It does so from the class path, so nothing is exported. */
@NullMarked
module fwi.python {
  requires static org.jspecify;
  requires ch.qos.logback.classic;
  requires ch.qos.logback.core;
  requires fwi.runner;
  requires fwi.settings;
  requires org.slf4j;
}
