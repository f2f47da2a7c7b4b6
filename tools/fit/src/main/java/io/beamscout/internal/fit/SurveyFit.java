package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Motion;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;

/** Gives a model its stored survey. No network runs, so it takes seconds and suits any model. */
public final class SurveyFit {
    /** The work that {@link #addTo} counts up to. */
    public static final int STEPS = Knob.values().length + 2;

    private static final int VALIDATION_USERS = 6000;

    /** Searches on filled rows take most of the time, and more of them cannot make up for the fill's own error. */
    private static final int FILLED_SEARCHES = 1000;

    /** Filled drops are less sure than measured ones, and a small log cannot prove it, so their spread starts wider. */
    private static final double FILLED_DROP = 3;

    private static final double MOSTLY_NEARBY = 0.9;

    /**
     * What to store.
     *
     * @param noiseFloorDb the mean power of a report with no signal; NaN finds it from the survey, and −∞ says there is none
     * @param keepRoutes whether to store which sweep follows which
     */
    public record Options(double noiseFloorDb, boolean keepRoutes) {
        public static final Options USUAL = new Options(Double.NaN, true);
    }

    private SurveyFit() {}

    public static ModelData addTo(ModelData model, Survey survey, int[] blocks, IntConsumer progress) {
        return addTo(model, survey, blocks, Options.USUAL, progress);
    }

    /**
     * Fits the constants on validation rows, and then stores those rows with the others.
     *
     * @param blocks each row's block, numbered from 0, where the rows of a block are too alike to
     *     validate one another; there are at least two
     */
    public static ModelData addTo(ModelData model, Survey survey, int[] blocks, Options options, IntConsumer progress) {
        return addTo(model, Lessons.of(survey), blocks, options, progress);
    }

    /** Likewise for sweeps that may be filled from a log. */
    public static ModelData addTo(ModelData model, Lessons lessons, Options options, IntConsumer progress) {
        return addTo(model, lessons, Split.blocks(lessons.sweeps()), options, progress);
    }

    /** Filled sweeps show no noise, so they have a floor only if it is given. */
    private static ModelData addTo(
            ModelData model, Lessons lessons, int[] blocks, Options options, IntConsumer progress) {
        double givenDb = options.noiseFloorDb();
        double floorDb = lessons.areFilled() && Double.isNaN(givenDb) ? Double.NaN : floorDb(lessons.sweeps(), givenDb);
        Lessons clean = new Lessons(Denoising.of(lessons.sweeps(), floorDb), lessons.heard(), lessons.areFilled());
        return fit(model, clean, blocks, new Options(floorDb, options.keepRoutes()), progress);
    }

    /** Fits sweeps that have had the noise of the options' floor taken out already. Here NaN is no floor. */
    static ModelData fit(ModelData model, Lessons lessons, int[] blocks, Options options, IntConsumer progress) {
        double floorDb = options.noiseFloorDb();
        Survey survey = lessons.heard();
        Survey clean = lessons.sweeps();
        Function<Survey, StoredSurvey> packing = rows -> Packing.pack(rows, floorDb, options.keepRoutes());
        List<Fold> folds = Fold.of(new Fold.Rows(survey, clean), blocks, VALIDATION_USERS, packing);
        if (lessons.areFilled()) {
            folds = Fold.withFewerUsers(folds, FILLED_SEARCHES);
        }
        Rehearsal rehearsal = new Rehearsal(model, folds, Handset.shiftDbFor(survey));
        StoredSurvey stored = packing.apply(clean);
        stored = withBestNeighbours(lessons.areFilled() ? Knob.DROP.turn(stored, FILLED_DROP) : stored, rehearsal);
        int done = 1;
        for (Knob knob : Knob.values()) {
            progress.accept(done++);
            stored = switch (knob) {
                case SHAPE, POSITION, OFFSET -> knob.fit(stored, rehearsal::searchCost);
                case DROP -> knob.fit(stored, rehearsal::codedCost);
                case WANDER, LEVEL -> knob.fit(stored, rehearsal::trackingCost);
            };
        }
        stored = stored.with(AlarmFit.run(stored, rehearsal, lessons.areFilled()));
        stored = stored.with(stored.motion().with(TrackingAlarmFit.run(stored, rehearsal, lessons.areFilled())));
        progress.accept(STEPS);
        return model.withSurvey(stored);
    }

    /** Where positions are poor, a sweep that seems nearby is not, and a tracker does better never to go there. */
    private static StoredSurvey withBestNeighbours(StoredSurvey stored, Rehearsal rehearsal) {
        Motion motion = stored.motion();
        return DoubleStream.of(motion.nearby(), 0, MOSTLY_NEARBY)
                .mapToObj(nearby -> stored.with(motion.with(motion.wander(), nearby, motion.levelDb())))
                .map(candidate ->
                        Map.entry(candidate, rehearsal.trackingCost(candidate).total()))
                .min(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }

    private static double floorDb(Survey survey, double givenDb) {
        return Double.isNaN(givenDb)
                ? NoiseFloor.find(survey)
                : givenDb == Double.NEGATIVE_INFINITY ? Double.NaN : givenDb;
    }
}
