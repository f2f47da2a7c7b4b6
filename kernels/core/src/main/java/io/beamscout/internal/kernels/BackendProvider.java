package io.beamscout.internal.kernels;

import io.beamscout.internal.weights.Weights;

/**
 * A kind of backend, found with {@link java.util.ServiceLoader}. Loading and constructing one must
 * touch no device or native library, so that a machine without them still lists it.
 */
public interface BackendProvider {
    /** Returns what users call it, such as "cuda". */
    String name();

    /**
     * Describes the device that {@link #open} would use, in a few words.
     *
     * @throws BackendException if this machine cannot run the backend
     */
    String device();

    /**
     * Loads a model. It may run beside a backend that is in use, so it must not run work on {@code
     * workers}, which belong to the caller.
     *
     * @throws BackendException if this machine cannot run the backend, or not with this shape
     */
    Backend open(Weights weights, Workers workers);

    /** Tells whether "auto" should try it. A backend that exists to be compared with says no. */
    default boolean isContender() {
        return true;
    }

    /** Tells whether answers are the same to the bit in any batch. Only a baseline may give that up for speed. */
    default boolean roundsAlikeInAnyBatch() {
        return true;
    }

    /** Tells whether users are offered it. The benchmark's peer is not ours, and opens only by its name. */
    default boolean isListed() {
        return true;
    }
}
