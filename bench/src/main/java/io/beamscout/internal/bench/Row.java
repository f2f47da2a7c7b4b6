package io.beamscout.internal.bench;

import io.beamscout.engine.Scheme;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The decisions that are timed: a scheme with its defaults, on a model of one size. */
enum Row {
    TWO_STAGE("two-stage", Scheme.twoStage(), 2_100.0),
    ITERATIVE("iterative", Scheme.iterative().withAllCandidates(), 34_080.0),
    ITERATIVE_SHORTLIST("iterative-shortlist", Scheme.iterative(), 34_080.0),
    TWO_STAGE_COMPACT("two-stage-compact", Scheme.twoStage(), null),
    ADAPTIVE("adaptive", Scheme.adaptive(), null);

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // a scheme is immutable, but has no annotation that says so
    final Scheme scheme;

    /** The paper's time for the scheme at this size, on a GTX 1070 Ti. */
    final @Nullable Double paperUs;

    Row(String label, Scheme scheme, @Nullable Double paperUs) {
        this.label = label;
        this.scheme = scheme;
        this.paperUs = paperUs;
    }

    static Row labelled(String label) {
        return Arrays.stream(values())
                .filter(row -> row.label.equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no scheme '" + label + "'"));
    }

    boolean isCompact() {
        return this == TWO_STAGE_COMPACT;
    }

    /** Only the networks have a peer. */
    boolean runsNetworks() {
        return this != ADAPTIVE;
    }

    boolean scoresCandidates() {
        return this == ITERATIVE || this == ITERATIVE_SHORTLIST;
    }
}
