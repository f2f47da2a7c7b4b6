package io.beamscout.internal.evaluate;

import io.beamscout.engine.Prediction;
import io.beamscout.internal.simulate.Channel;
import io.beamscout.internal.simulate.Decibels;
import io.beamscout.internal.simulate.Receiver;
import io.beamscout.internal.simulate.Truth;
import io.beamscout.internal.survey.Survey;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The users to try schemes on. A probe reads the survey; a choice is judged by the truth, where it is known.
 *
 * @param stepDb what a probe's reading is rounded to; 0 for not at all
 */
public record Testbed(Survey survey, @Nullable Truth truth, double stepDb) {
    public Testbed(Survey survey, @Nullable Truth truth) {
        this(survey, truth, 0);
    }

    public int users() {
        return survey.rows();
    }

    boolean knowsNoise() {
        return truth != null && truth.receiver().noiseMw() > 0;
    }

    public Testbed select(int... rows) {
        Truth all = truth;
        return new Testbed(
                survey.select(rows),
                all == null
                        ? null
                        : new Truth(
                                all.receiver(),
                                Arrays.stream(rows)
                                        .mapToObj(all.channels()::get)
                                        .toList()),
                stepDb);
    }

    /** Returns at most so many users, evenly spaced, since a survey's first rows may all be from one street. */
    public Testbed thinnedTo(int most) {
        int count = Math.min(most, users());
        return select(IntStream.range(0, count)
                .map(i -> (int) ((long) i * users() / count))
                .toArray());
    }

    /** Hands on the users a batch at a time, and after each says how many are finished. */
    void inBatches(int size, IntConsumer usersDone, Consumer<Testbed> work) {
        for (int from = 0; from < users(); from += size) {
            int to = Math.min(from + size, users());
            work.accept(select(IntStream.range(from, to).toArray()));
            usersDone.accept(to);
        }
    }

    Testbed withFeedbackStep(double db) {
        return new Testbed(survey, truth, db);
    }

    float[] reportedDb(int user) {
        float[] sweepDb = survey.sweepsDb()[user];
        return stepDb == 0 ? sweepDb : Sweeps.of(sweepDb.length, beam -> Receiver.quantise(sweepDb[beam], stepDb));
    }

    /** Works out each user's power that choices are judged by: the noiseless one, or else the survey's. */
    float[][] trueDb() {
        if (truth == null) {
            return survey.sweepsDb();
        }
        return truth.channels().stream()
                .map(Channel::sweepMw)
                .map(sweepMw -> Sweeps.of(sweepMw.length, beam -> Decibels.of(sweepMw[beam])))
                .toArray(float[][]::new);
    }

    /** Tells a prediction a user's position and its reports on some beams, and nothing else. */
    Prediction inform(Prediction prediction, int user, int[] probes) {
        if (survey.isLocated(user)) {
            prediction.at(survey.x()[user], survey.y()[user]);
        } else {
            prediction.unlocated();
        }
        for (int beam : probes) {
            prediction.measure(beam, reportedDb(user)[beam]);
        }
        return prediction;
    }
}
