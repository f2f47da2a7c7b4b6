package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A row of the table. */
public final class Contender {
    public static final String POSITION_TOP = "position-top";

    /** The paper's budget. */
    static final int PROBES = 8;

    static final int FIRST_STAGE = 3;
    static final String UNIFORM = "uniform";
    static final String LARGEST_MEAN = "largest-mean";

    private final String name;
    private final String description;
    private final boolean isRival;
    private final boolean usesNetworks;
    private final Strategy strategy;

    Contender(String name, String description, boolean isRival, boolean usesNetworks, Strategy strategy) {
        this.name = name;
        this.description = description;
        this.isRival = isRival;
        this.usesNetworks = usesNetworks;
        this.strategy = strategy;
    }

    static List<Contender> schemes(BeamEngine engine, Lineup lineup) {
        return lineup.entries().stream()
                .map(entry -> new Contender(
                        entry.name(),
                        entry.description(),
                        false,
                        entry.usesNetworks(),
                        new Replay(engine, entry.scheme())))
                .toList();
    }

    /** Returns the schemes, and then their rivals. */
    static List<Contender> all(BeamEngine engine, Lineup lineup, boolean channelIsKnown) {
        List<Contender> all = new ArrayList<>(schemes(engine, lineup));
        all.add(positionTop(engine));
        if (engine.model().hasNetworks()) {
            all.add(predicting(
                    LARGEST_MEAN,
                    "8 probes, each at the largest predicted mean, with no score",
                    new LargestMean(engine, PROBES)));
            all.add(predicting(
                    UNIFORM,
                    "8 evenly spread probes and the position, then a prediction",
                    GivenStart.uniform(engine, PROBES, 0)));
        }
        all.add(lookingUp("position", "the best beam predicted from position, with no probe", engine, 0));
        if (channelIsKnown) {
            all.add(measuring("two-level", "wide beams, then the narrow ones within the best", WideSearch.TWO_LEVEL));
            all.add(measuring("binary", "two beams a round, each half as wide as before", WideSearch.BINARY));
        }
        all.add(measuring("exhaustive", "probes every beam", Contender::sweepEverything));
        return all;
    }

    static Contender positionTop(BeamEngine engine) {
        return lookingUp(POSITION_TOP, "the strongest of the 8 best beams predicted from position", engine, PROBES);
    }

    private static Contender lookingUp(String name, String description, BeamEngine engine, int probes) {
        return new Contender(name, description, true, engine.model().hasNetworks(), new PositionTop(engine, probes));
    }

    private static Contender predicting(String name, String description, Strategy strategy) {
        return new Contender(name, description, true, true, strategy);
    }

    static Contender measuring(String name, String description, Strategy strategy) {
        return new Contender(name, description, true, false, strategy);
    }

    private static List<Decision> sweepEverything(Testbed testbed) {
        int[] all = IntStream.range(0, testbed.survey().beams()).toArray();
        return IntStream.range(0, testbed.users())
                .mapToObj(user ->
                        Decision.strongest(all, 0, 1, testbed.measure(user, all).heardDb()))
                .toList();
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    public boolean isRival() {
        return isRival;
    }

    boolean usesNetworks() {
        return usesNetworks;
    }

    Strategy strategy() {
        return strategy;
    }
}
