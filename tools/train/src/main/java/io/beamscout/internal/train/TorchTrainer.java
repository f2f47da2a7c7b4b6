package io.beamscout.internal.train;

import io.beamscout.internal.fit.Monitor;
import io.beamscout.internal.fit.NetworkTrainer;
import io.beamscout.internal.fit.Recipe;
import io.beamscout.internal.survey.Survey;

/** What the command line finds of this module. */
public final class TorchTrainer implements NetworkTrainer {
    @Override
    public void checkPlatform() {
        Torch.open().close();
    }

    @Override
    public Result train(Survey survey, Recipe recipe, Monitor monitor) {
        return new Trainer(survey, recipe).train(monitor);
    }
}
