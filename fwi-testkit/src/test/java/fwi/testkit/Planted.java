package fwi.testkit;

import fwi.api.Plugin;

/** The declaration of a provider that a test has put a fault in. */
interface Planted extends Plugin {
  @Override
  default String name() {
    return "planted";
  }

  @Override
  default String description() {
    return "A provider with one fault";
  }
}
