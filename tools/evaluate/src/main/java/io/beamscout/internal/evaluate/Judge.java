package io.beamscout.internal.evaluate;

import io.beamscout.engine.BeamEngine;
import io.beamscout.engine.Prediction;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs contenders on the same users and scores them. Each method tells {@code done} how many rows are finished. */
final class Judge {
    private interface Scoring {
        Outcome score(Contender contender, Testbed batch, List<Decision> decisions, int user);
    }

    private Judge() {}

    static List<Result> searches(BeamEngine engine, List<Contender> contenders, Testbed testbed, IntConsumer done) {
        // The networks' fit is to exact powers, and needs them for every beam.
        boolean judgesFit =
                engine.model().hasNetworks() && !testbed.conditions().isCoded() && !testbed.isLog();
        Prediction prediction = judgesFit ? engine.newPrediction() : null;
        return run(contenders, testbed, testbed.batchesOf(Evaluation.BATCH), done, (contender, batch, all, user) -> {
            Decision decision = all.get(user);
            Outcome.Fit fit = prediction != null && contender.usesNetworks()
                    ? Outcome.Fit.of(
                            decision,
                            batch.measure(user, decision.probes()).sendTo(batch.start(prediction, user)),
                            batch.readingsDb(user))
                    : Outcome.Fit.NONE;
            return Outcome.of(decision, batch.trueDb()[user], fit, Double.NaN);
        });
    }

    static List<Result> drives(List<Contender> contenders, Testbed testbed, IntConsumer done) {
        return run(contenders, testbed, testbed.drives(), done, (contender, drive, all, occasion) -> {
            Decision decision = all.get(occasion);
            boolean switched = occasion > 0 && all.get(occasion - 1).beam() != decision.beam();
            return Outcome.of(decision, drive.trueDb()[occasion], Outcome.Fit.NONE, switched ? 1 : 0);
        });
    }

    private static List<Result> run(
            List<Contender> contenders, Testbed testbed, int[][] batches, IntConsumer done, Scoring scoring) {
        Outcome[][] outcomes = new Outcome[contenders.size()][testbed.users()];
        int finished = 0;
        for (int[] rows : batches) {
            Testbed batch = testbed.select(rows);
            for (int i = 0; i < outcomes.length; i++) {
                List<Decision> decisions = contenders.get(i).strategy().decide(batch);
                for (int user = 0; user < rows.length; user++) {
                    outcomes[i][rows[user]] = scoring.score(contenders.get(i), batch, decisions, user);
                }
            }
            finished += rows.length;
            done.accept(finished);
        }
        return IntStream.range(0, outcomes.length)
                .mapToObj(i -> new Result(contenders.get(i), testbed, Arrays.asList(outcomes[i])))
                .toList();
    }
}
