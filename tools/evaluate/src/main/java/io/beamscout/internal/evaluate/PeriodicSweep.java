package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import java.util.List;
import java.util.stream.IntStream;

/** Sweeps all beams once in so many occasions, and probes nothing between. A sweep that is lost is sent again. */
record PeriodicSweep(int period) implements Rival {
    private static final int[] NO_PROBES = {};

    static PeriodicSweep usual(int beams, int budget) {
        return new PeriodicSweep(Math.ceilDiv(beams, budget));
    }

    /** Every drive begins with a sweep, so short ones may need a longer period than the usual to keep to a budget. */
    static List<Rival> candidates(int beams, int... budgets) {
        return IntStream.of(budgets)
                .flatMap(budget -> IntStream.of(16, 17, 18, 20, 22, 24, 32, 64)
                        .map(sixteenths -> Math.ceilDiv(beams * sixteenths, budget * 16)))
                .distinct()
                .<Rival>mapToObj(PeriodicSweep::new)
                .toList();
    }

    @Override
    public String description() {
        return "a full sweep once in " + period + " occasions";
    }

    @Override
    public Strategy strategy(BeamEngine engine, double hysteresisDb) {
        int[] all = IntStream.range(0, engine.model().beams()).toArray();
        int fallback = Serving.fallback(engine);
        return new Following(() -> new Following.Follower() {
            private final Serving serving = new Serving(fallback, hysteresisDb);
            private int dueIn;

            @Override
            public Decision next(Occasion occasion) {
                if (--dueIn > 0) {
                    return Decision.serving(serving.beam(), NO_PROBES, 0);
                }
                Feedback feedback = occasion.measure(all);
                serving.consider(feedback);
                dueIn = feedback.isLost() ? 0 : period;
                return Decision.serving(serving.beam(), all, 1);
            }
        });
    }
}
