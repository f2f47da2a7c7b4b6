package io.beamscout.internal.cuda;

import io.beamscout.internal.kernels.Backend;
import io.beamscout.internal.kernels.MaskedArgmin;
import io.beamscout.internal.kernels.Query;
import io.beamscout.internal.weights.Weights;
import java.util.function.BiFunction;

/**
 * Serves each call with one trip to the device and one wait. With the fused kernel a round is an
 * upload, two launches and a download. A call with one pass for each user copies nothing: its time
 * is all latency, and the kernel touches each word once, so it works on the pinned memory itself.
 */
final class GpuBackend implements Backend {
    private final Session session;
    private final DeviceModel model;
    private final Mailboxes mailboxes;
    private final Passes passes;
    private final Kernel chooseProbe;
    private final int beams;
    private final int[] measuredCounts = new int[Mailboxes.CAPACITY];

    private GpuBackend(
            Session session, Weights weights, Layout layout, BiFunction<Session, DeviceModel, Passes> newPasses) {
        this.session = session;
        beams = weights.shape().beams();
        session.start();
        model = DeviceModel.upload(session, weights, layout);
        mailboxes = new Mailboxes(session, weights);
        passes = newPasses.apply(session, model);
        chooseProbe = session.kernel("chooseProbe", Kernel.REDUCTION_BYTES);
    }

    static Backend fused(Pool pool, Gpu gpu, Weights weights) {
        return open(pool, gpu, weights, new Layout(weights.shape(), true), FusedPasses::new);
    }

    static Backend throughCublas(Pool pool, Gpu gpu, Weights weights) {
        return open(pool, gpu, weights, new Layout(weights.shape(), false), CublasPasses::new);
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
        serve(queries, count, Passes.MEAN, Passes.MEAN + 1, false);
    }

    @Override
    public void predictVariance(Query[] queries, int count) {
        serve(queries, count, Passes.VARIANCE, Passes.VARIANCE + 1, false);
    }

    @Override
    public void logDeterminants(Query[] queries, int count) {
        serve(queries, count, Passes.FIRST_CANDIDATE, beams, false);
    }

    @Override
    public void chooseProbes(Query[] queries, int count, Given given) {
        int first = given == Given.MEAN ? Passes.FIRST_CANDIDATE : Passes.MEAN;
        int end = given == Given.LOG_DETERMINANTS ? Passes.FIRST_CANDIDATE : beams;
        serve(queries, count, first, end, true);
    }

    @Override
    public void close() {
        session.close();
    }

    /** Runs the passes from {@code first} to before {@code end} for each query, and then perhaps the choice. */
    private void serve(Query[] queries, int count, int first, int end, boolean choose) {
        session.enter();
        try {
            for (int done = 0; done < count; done += Mailboxes.CAPACITY) {
                int users = Math.min(Mailboxes.CAPACITY, count - done);
                for (int user = 0; user < users; user++) {
                    ask(user, queries[done + user], first, end, choose);
                }
                run(users, first, end, choose);
                for (int user = 0; user < users; user++) {
                    answer(user, queries[done + user], first, end, choose);
                }
            }
        } finally {
            session.leave();
        }
    }

    private void ask(int user, Query query, int first, int end, boolean choose) {
        measuredCounts[user] = query.measuredCount();
        mailboxes.writeQuestion(user, query);
        if (choose && first > Passes.MEAN) {
            mailboxes.writeRow(user, Mailboxes.MEAN_DB, query.meanDb);
        }
        if (choose && end == Passes.FIRST_CANDIDATE) {
            mailboxes.writeRow(user, Mailboxes.LOG_DETERMINANTS, query.logDeterminants);
        }
    }

    private void run(int users, int first, int end, boolean choose) {
        boolean copies = end - first > 1;
        try {
            DevicePointer onDevice = copies ? mailboxes.upload(users) : mailboxes.mapped();
            passes.enqueue(onDevice, measuredCounts, users, first, end);
            if (choose) {
                chooseProbe.with(model).with(onDevice).launch(users, model.layout().width);
            }
            if (copies) {
                mailboxes.download(users);
            }
        } finally {
            // Also after a refused launch: what went before it must not run on into the next call's mailboxes.
            session.synchronize();
        }
    }

    private void answer(int user, Query query, int first, int end, boolean choose) {
        if (first == Passes.VARIANCE) {
            mailboxes.readRow(user, Mailboxes.VARIANCE_DB2, query.varianceDb2);
        }
        if (first == Passes.MEAN) {
            mailboxes.readRow(user, Mailboxes.MEAN_DB, query.meanDb);
            for (int i = 0; i < query.measuredCount(); i++) {
                query.meanDb[query.measuredBeam(i)] = query.rsrpDb(query.measuredBeam(i));
            }
        }
        if (end > Passes.FIRST_CANDIDATE) {
            mailboxes.readRow(user, Mailboxes.LOG_DETERMINANTS, query.logDeterminants);
        }
        if (choose) {
            mailboxes.readRow(user, Mailboxes.SCORES, query.scores);
            query.winner = mailboxes.winner(user);
        }
        if (end > Passes.FIRST_CANDIDATE && !query.scoresAll()) {
            query.shortlist.dropOthers(); // the device has scored every beam, side by side
            if (choose) {
                MaskedArgmin.choose(query);
            }
        }
    }
}
