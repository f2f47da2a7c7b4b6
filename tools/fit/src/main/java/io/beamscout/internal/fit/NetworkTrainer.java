package io.beamscout.internal.fit;

import io.beamscout.internal.survey.Survey;
import io.beamscout.internal.weights.ModelData;

/** Trains the networks. It is found with {@link java.util.ServiceLoader}, so that only its own module needs PyTorch. */
public interface NetworkTrainer {
    /** The provenance's entry for how the schemes did on the validation rows. */
    String VALIDATION = "validation";

    /** A model, which is not complete if the monitor stopped training early: it then has no codebook. */
    record Result(ModelData model, boolean isComplete) {}

    /** Fails now, with the reason, on a machine that cannot train. */
    void checkPlatform();

    /** Returns the networks, the mask and the codebook. {@link SurveyFit} adds the stored survey. */
    Result train(Survey survey, Recipe recipe, Monitor monitor);
}
