package fwi.models;

import java.net.URI;

/**
 * A published file, pinned by its content.
 *
 * @param model the name by which {@code fwi models get} knows it
 */
public record Download(String model, URI address, long bytes, String sha256) {

  /** Returns the file's name, at its address and in the cache. */
  public String fileName() {
    return address.getPath().substring(address.getPath().lastIndexOf('/') + 1);
  }
}
