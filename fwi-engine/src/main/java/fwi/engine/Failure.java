package fwi.engine;

/** Work that could not go on, though its input was right. The message is for the user. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes a failure. */
  public Failure(String message) {
    super(message);
  }

  /** Makes a failure, with what led to it. */
  public Failure(String message, Throwable cause) {
    super(message, cause);
  }
}
