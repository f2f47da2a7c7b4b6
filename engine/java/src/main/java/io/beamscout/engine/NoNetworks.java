package io.beamscout.engine;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Query;

/** Stands in the backend's place for a model that has only a stored survey. The engine gives it no work. */
final class NoNetworks implements Backend {
    @Override
    public void predictMean(Query[] queries, int count) {
        throw refusal();
    }

    @Override
    public void predictVariance(Query[] queries, int count) {
        throw refusal();
    }

    @Override
    public void logDeterminants(Query[] queries, int count) {
        throw refusal();
    }

    private static AssertionError refusal() {
        return new AssertionError("a model with no networks was given their work");
    }
}
