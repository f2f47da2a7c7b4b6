package io.beamscout.internal.cli;

import java.util.concurrent.Callable;

/** A command from a module that depends on this one, found with {@link java.util.ServiceLoader}. */
public interface AddedCommand extends Callable<Integer> {}
