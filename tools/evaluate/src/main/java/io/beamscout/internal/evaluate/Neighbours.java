package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.weights.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Probes the serving beam and its neighbours, and sweeps all beams at once when the power has dropped.
 *
 * @param probes counting the serving beam
 * @param stride 1 for the adjacent beams; a longer one keeps up with a faster user, and steps over a side lobe
 * @param dropDb how far the power may fall before a sweep
 * @param patience the most occasions from one sweep to the next, which ends a lock on a side lobe that never weakens
 */
record Neighbours(int probes, int stride, double dropDb, Since since, int patience) implements Rival {
    private static final int[] STRIDES = {1, 2, 3, 4, 6};
    private static final double[] DROPS_DB = {1, 2, 3, 5, 8, 14, 40};
    private static final int ENDLESS = Integer.MAX_VALUE;

    /** What the power is compared with. */
    enum Since {
        SWEEP("the last sweep's"),
        PEAK("its peak since the last sweep"),
        OCCASION("the last occasion's");

        private final String words;

        Since(String words) {
            this.words = words;
        }
    }

    static Neighbours usual(int budget) {
        return new Neighbours(Math.max(1, budget - 1), 1, 3, Since.PEAK, ENDLESS);
    }

    static List<Rival> candidates(int beams, int budget) {
        // Regular sweeps then cost 4, 2, 1 or no probes an occasion.
        int[] patiences = {Math.ceilDiv(beams, 4), Math.ceilDiv(beams, 2), beams, ENDLESS};
        List<Rival> all = new ArrayList<>();
        for (int probes :
                IntStream.of(1, 2, 3, 5, 7, 9, 13).filter(n -> n <= budget).toArray()) {
            for (int stride : probes == 1 ? new int[] {1} : STRIDES) {
                for (double dropDb : DROPS_DB) {
                    for (Since since : Since.values()) {
                        for (int patience : patiences) {
                            all.add(new Neighbours(probes, stride, dropDb, since, patience));
                        }
                    }
                }
            }
        }
        return all;
    }

    @Override
    public String description() {
        return "the serving beam " + (probes == 1 ? "alone" : "and " + (probes - 1) + " around it")
                + (stride == 1 ? "" : ", " + stride + " apart") + "; a full sweep when the power is "
                + Conditions.plain(dropDb) + " dB under " + since.words
                + (patience == ENDLESS ? "" : ", or after " + patience + " occasions");
    }

    @Override
    public Strategy strategy(BeamEngine engine, double hysteresisDb) {
        int[][] around = IntStream.range(0, engine.model().beams())
                .mapToObj(beam -> around(beam, engine.model()))
                .toArray(int[][]::new);
        int fallback = Serving.fallback(engine);
        return new Following(() -> new Follower(this, around, new Serving(fallback, hysteresisDb)));
    }

    /** Returns the nearest beams on the array's grid, itself first. At an edge more come from the other side. */
    private int[] around(int beam, Model model) {
        int rows = model.verticalBeams();
        return IntStream.range(0, model.beams())
                .filter(other ->
                        (other / rows - beam / rows) % stride == 0 && (other % rows - beam % rows) % stride == 0)
                .filter(other -> Math.abs(other / rows - beam / rows) <= probes * stride)
                .boxed()
                .sorted(Comparator.comparingDouble(other ->
                        Math.hypot(Math.floorDiv(other, rows) - Math.floorDiv(beam, rows), other % rows - beam % rows)))
                .limit(probes)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static final class Follower implements Following.Follower {
        private final Neighbours settings;
        private final int[][] around;
        private final Serving serving;

        /** NaN until a sweep has been heard. */
        private double referenceDb = Double.NaN;

        private int sinceSweep;

        Follower(Neighbours settings, int[][] around, Serving serving) {
            this.settings = settings;
            this.around = around;
            this.serving = serving;
        }

        @Override
        public Decision next(Occasion occasion) {
            if (Double.isNaN(referenceDb) || ++sinceSweep >= settings.patience) {
                return sweep(occasion, 1);
            }
            int[] probes = around[serving.beam()];
            Feedback feedback = occasion.measure(probes);
            if (!feedback.isLost()) {
                double powerDb = Sweeps.peak(feedback.heardDb());
                if (referenceDb - powerDb >= settings.dropDb) {
                    return sweep(occasion, 2);
                }
                serving.consider(feedback);
                referenceDb = switch (settings.since) {
                    case SWEEP -> referenceDb;
                    case PEAK -> Math.max(referenceDb, powerDb);
                    case OCCASION -> powerDb;
                };
            }
            return Decision.serving(serving.beam(), probes, 1);
        }

        /** A beam that is probed in both round trips is charged once. */
        private Decision sweep(Occasion occasion, int roundTrips) {
            int[] all = IntStream.range(0, around.length).toArray();
            Feedback feedback = occasion.measure(all);
            serving.consider(feedback);
            if (!feedback.isSilent()) {
                referenceDb = Sweeps.peak(feedback.heardDb());
                sinceSweep = 0;
            }
            return Decision.serving(serving.beam(), all, roundTrips);
        }
    }
}
