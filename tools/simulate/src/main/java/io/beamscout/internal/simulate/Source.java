package io.beamscout.internal.simulate;

import java.util.random.RandomGenerator;

/** Gives users with their rays. Any number of threads may ask at once. */
public abstract sealed class Source permits Scene, PathList {
    abstract User user(int index, RandomGenerator random);
}
