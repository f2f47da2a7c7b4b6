package io.beamscout.internal.cuda;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Weights;
import java.util.function.BiFunction;

/**
 * Serves each call with one trip to the device and one wait, for all its users together. A call with
 * candidates is an upload, the launches and a download. One without copies nothing: its time is all
 * latency, and the kernel touches each word once, so it works on the pinned memory itself.
 */
final class GpuBackend implements Backend {
    /** What a call computes. */
    private record Work(boolean mean, boolean variance, boolean candidates, boolean choice) {
        static final Work MEAN = new Work(true, false, false, false);
        static final Work VARIANCE = new Work(false, true, false, false);
        static final Work LOG_DETERMINANTS = new Work(false, false, true, false);
        static final Work ROUND = new Work(true, false, true, true);
        static final Work ROUND_GIVEN_MEAN = new Work(false, false, true, true);
        static final Work ROUND_GIVEN_LOG_DETERMINANTS = new Work(true, false, false, true);
    }

    private final Session session;
    private final DeviceModel model;
    private final Mailboxes mailboxes;
    private final Passes passes;
    private final Kernel chooseProbe;

    private GpuBackend(
            Session session, Weights weights, Layout layout, BiFunction<Session, DeviceModel, Passes> newPasses) {
        this.session = session;
        session.start();
        model = DeviceModel.upload(session, weights, layout);
        mailboxes = new Mailboxes(session, weights);
        passes = newPasses.apply(session, model);
        chooseProbe = session.kernel("chooseProbe", Kernel.REDUCTION_BYTES);
    }

    static Backend fused(Pool pool, Gpu gpu, Weights weights) {
        return open(pool, gpu, weights, new Layout(weights.shape(), true), FusedPasses::new);
    }

    static Backend throughCublas(Pool pool, Gpu gpu, Weights weights, CublasPasses.Products products) {
        return open(
                pool,
                gpu,
                weights,
                new Layout(weights.shape(), false),
                (session, model) -> new CublasPasses(session, model, products));
    }

    static Backend open(
            Pool pool, Gpu gpu, Weights weights, Layout layout, BiFunction<Session, DeviceModel, Passes> newPasses) {
        return PlatformThread.get(() -> openOnThisThread(pool, gpu, weights, layout, newPasses));
    }

    private static Backend openOnThisThread(
            Pool pool, Gpu gpu, Weights weights, Layout layout, BiFunction<Session, DeviceModel, Passes> newPasses) {
        Session session = new Session(pool, gpu);
        try {
            session.enter();
            try {
                return new GpuBackend(session, weights, layout, newPasses);
            } finally {
                session.leave();
            }
        } catch (RuntimeException | Error e) {
            try (session) {
                throw e;
            }
        }
    }

    @Override
    public void predictMean(Query[] queries, int count) {
        serve(queries, count, Work.MEAN);
    }

    @Override
    public void predictVariance(Query[] queries, int count) {
        serve(queries, count, Work.VARIANCE);
    }

    @Override
    public void logDeterminants(Query[] queries, int count) {
        serve(queries, count, Work.LOG_DETERMINANTS);
    }

    @Override
    public void chooseProbes(Query[] queries, int count, Given given) {
        if (given == Given.LOG_DETERMINANTS) {
            serve(queries, count, Work.ROUND_GIVEN_LOG_DETERMINANTS);
        } else if (given == Given.MEAN) {
            serve(queries, count, Work.ROUND_GIVEN_MEAN);
        } else if (passes.drawsShortlists() || allScoreAll(queries, count)) {
            serve(queries, count, Work.ROUND);
        } else {
            serve(queries, count, Work.MEAN);
            serve(queries, count, Work.ROUND_GIVEN_MEAN);
        }
    }

    @Override
    public void close() {
        session.close();
    }

    private void serve(Query[] queries, int count, Work work) {
        session.enter();
        try {
            for (int first = 0; first < count; first += Mailboxes.CAPACITY) {
                int users = Math.min(Mailboxes.CAPACITY, count - first);
                for (int user = 0; user < users; user++) {
                    ask(user, queries[first + user], work);
                }
                run(listPasses(queries, first, users, work), work);
                for (int user = 0; user < users; user++) {
                    answer(user, queries[first + user], work);
                }
            }
        } finally {
            session.leave();
        }
    }

    private void ask(int user, Query query, Work work) {
        boolean awaitsShortlist = work.candidates && isDrawnOnDevice(query);
        mailboxes.writeQuestion(user, query, awaitsShortlist);
        if (work.candidates && !work.mean) {
            mailboxes.writeRow(user, Mailboxes.MEAN_DB, query.meanDb);
        }
        if (work.candidates && !awaitsShortlist) {
            query.shortlist.draw();
        }
        if (work.candidates ? !awaitsShortlist : work.choice) {
            mailboxes.writeRow(user, Mailboxes.LOG_DETERMINANTS, query.logDeterminants);
        }
    }

    /** Network by network: cuBLAS needs that, and the fused kernel then finds the weights in L2. */
    private PassList listPasses(Query[] queries, int first, int users, Work work) {
        PassList list = mailboxes.beginList(users);
        for (int pair = 0; pair < model.pairs(); pair++) {
            for (int user = 0; work.mean && user < users; user++) {
                if (model.pairFor(queries[first + user].measuredCount()) == pair) {
                    list.add(user, PassList.MEAN);
                }
            }
            list.endNetwork(2 * pair);
            for (int user = 0; user < users; user++) {
                Query query = queries[first + user];
                if (work.variance && model.pairFor(query.measuredCount()) == pair) {
                    list.add(user, PassList.VARIANCE);
                }
                if (work.candidates && model.pairFor(query.measuredCount() + 1) == pair) {
                    listCandidates(list, user, query);
                }
            }
            list.endNetwork(2 * pair + 1);
        }
        return list;
    }

    private void listCandidates(PassList list, int user, Query query) {
        if (isDrawnOnDevice(query)) {
            list.awaitShortlist();
            return;
        }
        for (int listed = 0; listed < query.shortlist.size(); listed++) {
            list.add(user, query.shortlist.beam(listed));
        }
    }

    private void run(PassList list, Work work) {
        try {
            DevicePointer onDevice = work.candidates ? mailboxes.upload() : mailboxes.mapped();
            passes.enqueue(onDevice, list);
            if (work.choice) {
                chooseProbe.with(model).with(onDevice).launch(list.users(), model.layout().width);
            }
            if (work.candidates) {
                mailboxes.download();
            }
        } finally {
            // Also after a refused launch: what went before it must not run on into the next call's mailboxes.
            session.synchronize();
        }
    }

    private void answer(int user, Query query, Work work) {
        if (work.variance) {
            mailboxes.readRow(user, Mailboxes.VARIANCE_DB2, query.varianceDb2);
        }
        if (work.mean) {
            mailboxes.readRow(user, Mailboxes.MEAN_DB, query.meanDb);
            for (int i = 0; i < query.measuredCount(); i++) {
                query.meanDb[query.measuredBeam(i)] = query.rsrpDb(query.measuredBeam(i));
            }
        }
        if (work.candidates) {
            mailboxes.readRow(user, Mailboxes.LOG_DETERMINANTS, query.logDeterminants);
        }
        if (work.choice) {
            mailboxes.readRow(user, Mailboxes.SCORES, query.scores);
            query.winner = mailboxes.winner(user);
        }
    }

    /** Even from a given mean: the host rounds otherwise, and a beam on the edge must not depend on the call. */
    private boolean isDrawnOnDevice(Query query) {
        return passes.drawsShortlists() && !query.scoresAll();
    }

    private static boolean allScoreAll(Query[] queries, int count) {
        for (int i = 0; i < count; i++) {
            if (!queries[i].scoresAll()) {
                return false;
            }
        }
        return true;
    }
}
