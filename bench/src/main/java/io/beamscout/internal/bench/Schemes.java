package io.beamscout.internal.bench;

import io.beamscout.engine.Scheme;
import java.util.List;
import java.util.Map;

/** The schemes that are timed, each with its defaults. */
final class Schemes {
    static final List<Scheme> ALL =
            List.of(Scheme.twoStage(), Scheme.iterative().withAllCandidates(), Scheme.adaptive());

    /** The paper's times for its own schemes, on a GTX 1070 Ti. Only these have a peer. */
    static final Map<String, Double> PAPER_US = Map.of("two-stage", 2_100.0, "iterative", 34_080.0);

    private Schemes() {}

    static Scheme named(String name) {
        return ALL.stream()
                .filter(scheme -> scheme.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no scheme '" + name + "'"));
    }
}
