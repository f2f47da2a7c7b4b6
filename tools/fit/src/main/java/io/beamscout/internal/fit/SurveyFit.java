package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Handset;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.StoredSurvey;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Gives a model its stored survey. No network runs, so it takes seconds and suits any model. */
public final class SurveyFit {
    /** The work that {@link #addTo} counts up to. */
    public static final int STEPS = Knob.values().length + 2;

    private static final int VALIDATION_USERS = 6000;

    // The share of a cost that a turn must save. A few lost stretches make most of a tracker's, so it needs more.
    private static final double LEAST_GAIN = 0.025;
    private static final double LEAST_TRACKING_GAIN = 0.08;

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
        double floorDb = floorDb(survey, options.noiseFloorDb());
        Survey clean = Denoising.of(survey, floorDb);
        Function<Survey, StoredSurvey> packing = rows -> Packing.pack(rows, floorDb, options.keepRoutes());
        List<Fold> folds = Fold.of(new Fold.Rows(survey, clean), blocks, VALIDATION_USERS, packing);
        Rehearsal rehearsal = new Rehearsal(model, folds, Handset.shiftDbFor(survey));
        StoredSurvey stored = packing.apply(clean);
        int done = 1;
        for (Knob knob : Knob.values()) {
            progress.accept(done++);
            stored = switch (knob) {
                case SHAPE, POSITION, OFFSET -> knob.fit(stored, rehearsal::searchCost, LEAST_GAIN);
                case DROP -> knob.fit(stored, rehearsal::codedCost, LEAST_GAIN);
                case WANDER, LEVEL -> knob.fit(stored, rehearsal::trackingCost, LEAST_TRACKING_GAIN);
            };
        }
        stored = AlarmFit.addTo(stored, rehearsal);
        progress.accept(STEPS);
        return model.withSurvey(stored);
    }

    private static double floorDb(Survey survey, double givenDb) {
        return Double.isNaN(givenDb)
                ? NoiseFloor.find(survey)
                : givenDb == Double.NEGATIVE_INFINITY ? Double.NaN : givenDb;
    }
}
