package io.beamscout.internal.fit;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.StoredSurvey;
import io.beamscout.internal.weights.StoredSurvey.Spreads;
import java.util.List;
import java.util.function.IntConsumer;

/** Gives a model its stored survey. No network runs, so it takes seconds and suits any trained model. */
public final class SurveyFit {
    /** The work that {@link #addTo} counts up to. */
    public static final int STEPS = SpreadSearch.STEPS + 1;

    private static final int VALIDATION_USERS = 6000;

    private SurveyFit() {}

    /**
     * Fits the constants on validation rows, and then stores those rows with the others.
     *
     * @param blocks each row's block, numbered from 0, where the rows of a block are too alike to
     *     validate one another; there are at least two
     */
    public static ModelData addTo(ModelData model, Survey survey, int[] blocks, IntConsumer progress) {
        StoredSurvey stored = Packing.pack(survey);
        List<Fold> folds = Fold.of(survey, blocks, VALIDATION_USERS);
        Spreads spreads = SpreadSearch.run(model, folds, stored.spreads(), progress);
        stored = stored.with(spreads).with(AlarmFit.run(model, folds, spreads));
        progress.accept(STEPS);
        return model.withSurvey(stored);
    }

    /** Opens the backend that is quickest to open, as it will be given no work. */
    static BeamEngine open(ModelData model) {
        return BeamEngine.builder(model).backend("reference").warmUp(false).open();
    }
}
