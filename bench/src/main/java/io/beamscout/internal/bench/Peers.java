package io.beamscout.internal.bench;

import io.beamscout.engine.BeamEngine;
import io.beamscout.internal.engine.Backends;
import io.beamscout.internal.peer.Form;
import io.beamscout.internal.peer.OnnxProvider;
import io.beamscout.internal.peer.PeerSettings;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The forms of ONNX Runtime that each piece of work is timed against, each tuned once, and checked against us. */
final class Peers {
    /** Holds nearly any shortlist. */
    private static final int CHECKED_BATCH = 8;

    /** @param agreement with our decisions; none for the plain graph, which passes the conformance suite */
    record Peer(PeerSettings settings, @Nullable Agreement agreement) {
        boolean decidesAsWeDo() {
            return agreement == null || agreement.isCloseEnough();
        }
    }

    private record Check(Row row, Form form) {}

    private final Workload workload;
    private final int threads;
    private final Effort effort;
    private final Map<Form, PeerTuning> tunings = new EnumMap<>(Form.class);
    private final Map<Row, List<List<Integer>>> ourDecisions = new EnumMap<>(Row.class);
    private final Map<Check, Agreement> agreements = new HashMap<>();

    Peers(Workload workload, int threads, Effort effort) {
        this.workload = workload;
        this.threads = threads;
        this.effort = effort;
    }

    /** Returns the plain graph first, and for a whole decision the stronger forms after it. */
    List<Peer> of(Work work) {
        List<Peer> peers = new ArrayList<>();
        if (!work.hasPeer()) {
            return peers;
        }
        Row row = Objects.requireNonNull(work.row());
        for (Form form : Form.values()) {
            if (form == Form.PLAIN) {
                peers.add(new Peer(tuning(form).settingsFor(work), null));
            } else if (work.isOneDecision() && (row.scoresCandidates() || !form.changesOnlyTheVariance())) {
                Agreement agreement = agreement(row, form);
                if (agreement.isCloseEnough() || effort.timesEveryPeer()) {
                    peers.add(new Peer(tuning(form).settingsFor(work), agreement));
                }
            }
        }
        return peers;
    }

    PeerTuning tuning(Form form) {
        return tunings.computeIfAbsent(form, unused -> PeerTuning.find(form, workload, threads, effort));
    }

    /** The shortlist stands in for every candidate, which gives the same probes at forty times the cost. */
    private Agreement agreement(Row row, Form form) {
        Row checked = row == Row.ITERATIVE ? Row.ITERATIVE_SHORTLIST : row;
        return agreements.computeIfAbsent(new Check(checked, form), unused -> {
            new PeerSettings(form, CHECKED_BATCH, PeerSettings.Threading.ENGINE).makeCurrent();
            return Agreement.between(
                    decisions(checked, OnnxProvider.NAME),
                    ourDecisions.computeIfAbsent(checked, same -> decisions(checked, Backends.DEFAULT)));
        });
    }

    private List<List<Integer>> decisions(Row row, String backend) {
        try (BeamEngine engine =
                workload.engine(row.isCompact(), backend, 1).warmUp(false).open()) {
            return Agreement.decisions(engine, row.scheme, workload.users(), effort.checkedUsers());
        }
    }
}
