package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A row of the table. */
public final class Contender {
    /** The paper's budget. */
    static final int PROBES = 8;

    static final int FIRST_STAGE = 3;
    static final String POSITION_TOP = "position-top";
    static final String UNIFORM = "uniform";

    private final String name;
    private final String description;
    private final boolean isRival;
    private final boolean usesNetworks;
    private final Strategy strategy;

    private Contender(String name, String description, boolean isRival, boolean usesNetworks, Strategy strategy) {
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
        all.add(predicting(
                POSITION_TOP,
                "the strongest of the 8 best beams predicted from position",
                fromPosition(engine, PROBES)));
        all.add(predicting(
                UNIFORM,
                "8 evenly spread probes and the position, then a prediction",
                GivenStart.uniform(engine, PROBES, 0)));
        all.add(predicting(
                "position", "the best beam predicted from position, with no probe", fromPosition(engine, 0)));
        if (channelIsKnown) {
            all.add(measuring("two-level", "wide beams, then the narrow ones within the best", WideSearch.TWO_LEVEL));
            all.add(measuring("binary", "two beams a round, each half as wide as before", WideSearch.BINARY));
        }
        all.add(measuring("exhaustive", "probes every beam", Contender::sweepEverything));
        return all;
    }

    /** The prediction has seen no report, so where a user is weaker than usual it would outbid every one. */
    static Strategy fromPosition(BeamEngine engine, int probes) {
        Strategy replay = new Replay(engine, Scheme.twoStage(0, probes));
        return testbed ->
                replay.decide(testbed).stream().map(Decision::amongProbes).toList();
    }

    private static Contender predicting(String name, String description, Strategy strategy) {
        return new Contender(name, description, true, true, strategy);
    }

    private static Contender measuring(String name, String description, Strategy strategy) {
        return new Contender(name, description, true, false, strategy);
    }

    private static List<Decision> sweepEverything(Testbed testbed) {
        int[] all = IntStream.range(0, testbed.survey().beams()).toArray();
        return IntStream.range(0, testbed.users())
                .mapToObj(user -> Decision.strongest(all, 0, 1, testbed.reportedDb(user)))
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
