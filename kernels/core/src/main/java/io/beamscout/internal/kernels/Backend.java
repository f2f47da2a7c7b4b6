package io.beamscout.internal.kernels;

/**
 * Runs one model's networks on one device. It knows nothing of schemes.
 *
 * <p>Each call serves the first {@code count} queries, which may be any number from 0 and may have
 * measured sets of any sizes, from none to all beams. It writes only the buffers it names, and is
 * finished when it returns. A query's answer depends, to the bit, on that query alone and not on
 * the batch or on which call computed it, but see {@link BackendProvider#roundsAlikeInAnyBatch}.
 *
 * <p>One thread calls at a time, but not always the same one. A device's failure is a {@link
 * BackendException}.
 */
public interface Backend extends AutoCloseable {
    /** What the queries already hold when a round starts. It is read and not computed again. */
    enum Given {
        NOTHING,
        /** The codebook holds the mean at the prediction from position alone. */
        MEAN,
        /** A look-ahead scored the candidates while the last probe was on the air. */
        LOG_DETERMINANTS
    }

    /** Writes {@link Query#meanDb}. */
    void predictMean(Query[] queries, int count);

    /** Writes {@link Query#varianceDb2}. */
    void predictVariance(Query[] queries, int count);

    /**
     * Writes {@link Query#logDeterminants}: one pass of the variance network for each beam of the {@link
     * Shortlist}. Unless a query {@linkplain Query#scoresAll scores all}, it must hold its mean already.
     */
    void logDeterminants(Query[] queries, int count);

    /** Does {@link #logDeterminants}, on queries that score all, for a caller whose next call is an urgent mean. */
    default void lookAhead(Query[] queries, int count) {
        logDeterminants(queries, count);
    }

    /**
     * Runs a whole round: writes the mean and the log-determinants unless given, then {@link
     * Query#scores} and {@link Query#winner}, which is -1 where every beam is measured.
     */
    default void chooseProbes(Query[] queries, int count, Given given) {
        if (given != Given.MEAN) {
            predictMean(queries, count);
        }
        if (given != Given.LOG_DETERMINANTS) {
            logDeterminants(queries, count);
        }
        for (int i = 0; i < count; i++) {
            MaskedArgmin.choose(queries[i]);
        }
    }

    /** Frees the device's resources. A second call does nothing. */
    @Override
    default void close() {}
}
