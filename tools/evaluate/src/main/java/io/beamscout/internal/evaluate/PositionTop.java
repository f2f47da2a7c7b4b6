package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.BeamSearch;
import io.beamscout.engine.Scheme;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A plain look-up: probes the beams that promise most at the user's position, and takes the strongest report.
 * The promise is the mean network's, or the stored survey's in a model with no networks.
 */
record PositionTop(BeamEngine engine, int probes) implements Strategy {
    @Override
    public List<Decision> decide(Testbed testbed) {
        // With no probe to spend, either search is its prediction from position.
        BeamSearch lookUp =
                engine.newSearch(engine.model().hasNetworks() ? Scheme.twoStage(0, 0) : Scheme.adaptive(0, 0, 1));
        return IntStream.range(0, testbed.users())
                .mapToObj(user -> decide(testbed, user, lookUp))
                .toList();
    }

    private Decision decide(Testbed testbed, int user, BeamSearch lookUp) {
        testbed.start(lookUp, user);
        float[] expectedDb = Sweeps.of(testbed.survey().beams(), lookUp::expectedDb);
        int[] beams = Sweeps.strongest(expectedDb, Math.min(probes, expectedDb.length));
        Feedback feedback = testbed.measure(user, beams);
        Decision decision = Decision.strongest(beams, 0, Integer.signum(probes), feedback.correct(expectedDb));
        // The prediction has seen no report, so where a user is weaker than usual it would outbid every one.
        return feedback.isSilent() ? decision : decision.choosing(feedback.strongest());
    }
}
