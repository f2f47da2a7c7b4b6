package io.beamscout.internal.survey;

import io.beamscout.internal.weights.Site;
import org.jspecify.annotations.Nullable;

/**
 * What a survey's own file holds, in whatever form it came, before units are settled.
 *
 * @param station the base station, where the file gives it
 */
record Recording(
        Sweeps sweeps,
        @Nullable Coordinates coordinates,
        int @Nullable [] groups,
        double @Nullable [] timesS,
        Site.@Nullable Origin station) {}
