package io.beamscout.internal.train;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Scheme;
import io.beamscout.internal.fit.Monitor;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.Mask;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Picks alpha and beta by running both schemes on the validation rows. It is a knock-out: after each
 * heat the worse half of the masks leave, and the rest have served twice as many users by the next.
 */
final class MaskSearch {
    /** In units of the strongest beam's lead. A tie goes to the earlier, and the first suits most sites. */
    private static final List<Mask> MASKS = List.of(
            new Mask(0, 300),
            new Mask(0, 1000),
            new Mask(0, 100),
            new Mask(0, 30),
            new Mask(0.25, 300),
            new Mask(0, 10),
            new Mask(1, 100),
            new Mask(0, 3));

    private static final int HEATS = 3;

    /** Small, or one very wide miss would decide a heat. */
    private static final double LOSS_WEIGHT = 0.1;

    /** A mask and its record. */
    record Entrant(Mask mask, Trial twoStage, Trial iterative) {
        /** Counts misses, and how wide they were. */
        double cost(double leadDb) {
            double lossDb = twoStage.meanLossDb() + iterative.meanLossDb();
            return LOSS_WEIGHT * lossDb / leadDb - twoStage.top1() - iterative.top1();
        }
    }

    private MaskSearch() {}

    /** Returns the mask for a model whose training stopped before the search. */
    static Mask usual(double leadDb) {
        return inDb(MASKS.getFirst(), leadDb);
    }

    /** @param firstUsers how many users every mask serves */
    static Entrant run(BeamEngine engine, Survey validation, double leadDb, int firstUsers, Monitor monitor) {
        List<Integer> rows =
                new ArrayList<>(IntStream.range(0, validation.rows()).boxed().toList());
        Collections.shuffle(rows, new Random(0));
        int[] heatEnds = IntStream.rangeClosed(0, HEATS)
                .map(heat -> heat == 0 ? 0 : Math.min(rows.size(), firstUsers << (heat - 1)))
                .toArray();
        monitor.begin(
                "Mask",
                IntStream.range(0, HEATS)
                        .map(heat -> (MASKS.size() >> heat) * (heatEnds[heat + 1] - heatEnds[heat]))
                        .sum());
        List<Entrant> field = MASKS.stream()
                .map(mask -> inDb(mask, leadDb))
                .map(mask -> new Entrant(
                        mask, new Trial(engine, Scheme.twoStage(), mask), new Trial(engine, Scheme.iterative(), mask)))
                .toList();
        int served = 0;
        for (int heat = 0; heat < HEATS; heat++) {
            for (int row : rows.subList(heatEnds[heat], heatEnds[heat + 1])) {
                for (Entrant entrant : field) {
                    entrant.twoStage().serve(validation, row);
                    entrant.iterative().serve(validation, row);
                    monitor.reach(++served);
                }
            }
            field = field.stream()
                    .sorted(Comparator.comparingDouble(entrant -> entrant.cost(leadDb)))
                    .limit(field.size() / 2)
                    .toList();
        }
        return field.getFirst();
    }

    private static Mask inDb(Mask inLeads, double leadDb) {
        return new Mask(inLeads.alphaDb() * leadDb, inLeads.beta() / leadDb);
    }
}
