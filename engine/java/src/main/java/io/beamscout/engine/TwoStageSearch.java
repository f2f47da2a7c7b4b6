package io.beamscout.engine;

import io.beamscout.internal.engine.CodebookBuilder;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Codebook;
import io.beamscout.internal.weights.Mask;

/** The paper's 2S-BP&amp;PBS: probes from the codebook, one prediction, then probes of the best predicted. */
final class TwoStageSearch extends BeamSearch {
    private final int first;
    private final int second;

    // For working out a first stage that the codebook cannot give.
    private final Query[] cell;
    private final short[] cellBeams;

    private boolean predicted;

    TwoStageSearch(BeamEngine engine, Scheme scheme, int first, int second) {
        super(engine, scheme);
        this.first = first;
        this.second = second;
        cell = new Query[] {new Query(query.beams(), query.mask)};
        cellBeams = new short[first];
    }

    @Override
    void begin() {
        predicted = false;
        Codebook codebook = deployment.model.codebook();
        if (first == 0) {
            work = Work.MEAN;
        } else if (codebook != null && first <= codebook.depth() && hasModelMask()) {
            lookUpFirstStage(codebook);
        } else if (codebook != null && isLocated()) {
            int nearest = codebook.grid().nearestCell(query.x, query.y);
            workOutFirstStage(codebook.grid().centreX(nearest), codebook.grid().centreY(nearest));
        } else {
            workOutFirstStage(query.x, query.y);
        }
    }

    @Override
    void endRound() {
        if (predicted) {
            finish();
        } else {
            work = Work.MEAN;
        }
    }

    @Override
    void resume(Work done) {
        predicted = true;
        codedPowers.capPredictions();
        if (second == 0) {
            finish();
            return;
        }
        openRound();
        for (int i = 0; i < second; i++) {
            askLowest(query.meanDb, -1);
        }
    }

    /** Not {@code equals}: a record's is linked on first use, which takes milliseconds. */
    private boolean hasModelMask() {
        Mask built = deployment.model.mask();
        return query.mask.alphaDb() == built.alphaDb() && query.mask.beta() == built.beta();
    }

    private void lookUpFirstStage(Codebook codebook) {
        int index = isLocated() ? codebook.grid().nearestCell(query.x, query.y) : codebook.unlocatedCell();
        openRound();
        for (int i = 0; i < first; i++) {
            ask(codebook.beam(index, i));
        }
    }

    private void workOutFirstStage(double x, double y) {
        cell[0].reset(x, y);
        cell[0].mask = query.mask;
        cell[0].margin = scheme.margin(deployment.model.mask());
        CodebookBuilder.chooseGreedily(deployment.backend, cell, 1, first, cellBeams, 0);
        openRound();
        for (short beam : cellBeams) {
            ask(beam);
        }
    }
}
