package io.beamscout.engine;

import io.beamscout.internal.weights.ModelData;
import io.beamscout.internal.weights.Shape;
import io.beamscout.internal.weights.StoredSurvey;

/** What of a model decides which code runs. An engine that is warm for one model is warm for all of its kind. */
record ModelKind(
        Shape shape,
        int pairs,
        boolean hasMargin,
        boolean hasCodebook,
        boolean hasSurvey,
        boolean hasNoiseFloor,
        boolean hasPositions,
        boolean hasRoutes) {
    static ModelKind of(ModelData model) {
        StoredSurvey survey = model.survey();
        return new ModelKind(
                model.shape(),
                model.weights().pairs().size(),
                model.mask().hasMargin(),
                model.hasCodebook(),
                survey != null,
                survey != null && survey.hasNoiseFloor(),
                survey != null && survey.located() > 0,
                survey != null && survey.motion().routes().count() > 0);
    }
}
