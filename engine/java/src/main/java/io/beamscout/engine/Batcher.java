package io.beamscout.engine;

import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Require;

/** Gathers the searches that need the same work on the same model into one call of the backend. */
final class Batcher {
    /** A larger batch is split, so that no size of batch allocates. */
    private static final int CAPACITY = 1024;

    private final BeamEngine engine;
    private final BeamSearch[] single = new BeamSearch[1];
    private final BeamSearch[] members = new BeamSearch[CAPACITY];
    private final Query[] queries = new Query[CAPACITY];
    private long batches;

    Batcher(BeamEngine engine) {
        this.engine = engine;
    }

    /** Refuses a bad list before any search in it has changed. */
    void check(BeamSearch[] searches, int count, boolean mustBeStarted) {
        engine.checkOpen();
        Require.within("the batch's count", count, 0, searches.length);
        batches++;
        for (int i = 0; i < count; i++) {
            BeamSearch search = searches[i];
            if (search == null) {
                throw new NullPointerException("search " + i + " of the batch is null");
            }
            if (search.engine != engine) {
                throw new IllegalArgumentException("search " + i + " of the batch belongs to another engine");
            }
            if (search.lastBatch == batches) {
                throw new IllegalArgumentException("search " + i + " of the batch is listed twice");
            }
            search.lastBatch = batches;
            if (mustBeStarted) {
                search.checkStarted();
            }
        }
    }

    void carryOut(BeamSearch search) {
        single[0] = search;
        carryOut(single, 1);
    }

    void carryOut(BeamSearch[] searches, int count) {
        try {
            for (int first = 0; first < count; first++) {
                if (searches[first].work != Work.NONE) {
                    carryOutLike(first, searches, count);
                }
            }
        } finally {
            abandonUnfinished(searches, count);
        }
    }

    private void carryOutLike(int first, BeamSearch[] searches, int count) {
        Work work = searches[first].work;
        Deployment deployment = searches[first].deployment;
        int size = 0;
        for (int i = first; i < count && size < CAPACITY; i++) {
            if (searches[i].work == work && searches[i].deployment == deployment) {
                members[size] = searches[i];
                queries[size++] = searches[i].query;
            }
        }
        work.run(deployment.backend, queries, size);
        for (int i = 0; i < size; i++) {
            members[i].work = Work.NONE;
            members[i].resume(work);
        }
    }

    /** After a device's failure, leaves each search in its round so that the call can be repeated. */
    private static void abandonUnfinished(BeamSearch[] searches, int count) {
        for (int i = 0; i < count; i++) {
            BeamSearch search = searches[i];
            if (search.work != Work.NONE) {
                search.abandon();
                search.work = Work.NONE;
            }
        }
    }
}
