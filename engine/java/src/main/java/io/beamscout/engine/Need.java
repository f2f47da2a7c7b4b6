package io.beamscout.engine;

import io.beamscout.internal.weights.ModelData;

/** A part of a model that some things cannot run without. Once an engine has made one, every later model must have it. */
enum Need {
    NETWORKS(
            "networks",
            "train it from a survey, or from a log with --networks",
            "two-stage and iterative searches and predictions"),
    SURVEY(
            "stored survey",
            "make it with 'beamscout train', without --no-survey",
            "adaptive searches, trackers and surprise monitors");

    private final String part;
    private final String remedy;
    private final String users;

    Need(String part, String remedy, String users) {
        this.part = part;
        this.remedy = remedy;
        this.users = users;
    }

    void checkFirst(ModelData model, String user) {
        if (!isMetBy(model)) {
            throw new IllegalArgumentException(user + " needs a model with " + (this == SURVEY ? "a " : "") + part
                    + ", and this one has none: " + remedy);
        }
    }

    void checkNext(ModelData model) {
        if (!isMetBy(model)) {
            throw new IllegalArgumentException(
                    "the new model has no " + part + ", which this engine's " + users + " need");
        }
    }

    private boolean isMetBy(ModelData model) {
        return this == SURVEY ? model.hasSurvey() : model.hasNetworks();
    }
}
