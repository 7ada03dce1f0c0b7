package fwi.cli.support;

import java.util.concurrent.Callable;

/** A picocli command that another module adds as a service. It returns the exit code. */
public interface Subcommand extends Callable<Integer> {}
