package io.beamscout.internal.cuda;

import static io.beamscout.internal.cuda.Samples.inSession;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamscout.internal.kernels.BackendException;
import java.lang.foreign.ValueLayout;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The other tests mean something only if the stand-in refuses what a device would. */
@StandIn.DriverOnly
class StandInStrictnessTest {
    @Test
    void refusesACallWithNoContext() {
        try (Session session = new Session(new Pool(), Gpu.find())) {
            assertThatThrownBy(() -> session.allocateFloats("test", 1)).hasMessageContaining("INVALID_CONTEXT");
        }
        assertThat(StandIn.takeComplaints()).containsExactly("a call with no current context");
    }

    @Test
    void memoryStartsAsNaNAndCopiesWaitForASynchronisation() {
        inSession(Gpu.find(), session -> {
            Context.Pinned pinned = session.allocatePinned(4);
            pinned.segment().set(ValueLayout.JAVA_FLOAT, 0, 1);
            session.download(session.allocateFloats("test", 1), pinned.onHost(), 4);
            assertThat(pinned.segment().get(ValueLayout.JAVA_FLOAT, 0)).isOne();
            session.synchronize();
            assertThat(pinned.segment().get(ValueLayout.JAVA_FLOAT, 0)).isNaN();
        });
    }

    @Test
    void countsWhatIsHeld() {
        inSession(Gpu.find(), session -> {
            int held = StandIn.held();
            session.allocateFloats("test", 1);
            assertThat(StandIn.held()).isEqualTo(held + Pool.MODELS);
        });
    }

    @Test
    void refusesCopiesOutOfRange() {
        refuses(
                "a copy out of range on the device",
                s -> s.upload(s.allocatePinned(8).onHost(), s.allocateFloats("test", 1), 5));
        refuses(
                "a copy out of range on the host",
                s -> s.download(s.allocateFloats("test", 2), s.allocatePinned(4).onHost(), 5));
    }

    @Test
    void refusesLaunchesPastADevicesLimits() {
        refuses("a grid out of range", session -> session.kernel("forward", 0).launch(0, 256));
        refuses("a block out of range", session -> session.kernel("forward", 0).launch(1, 288));
        refuses("a block out of range", session -> session.kernel("addBias", 0).launch(1, 1025));
        refuses("more shared memory than the device has", session -> {
            StandIn.setDevice(1, StandIn.CAPABILITY, Gpu.DEFAULT_SHARED_BYTES - 1);
            session.kernel("forward", Gpu.DEFAULT_SHARED_BYTES + 1);
        });
    }

    @Test
    void refusesWhatDiffersFromThePtx() {
        refuses("no kernel backward", session -> session.kernel("backward", 0));
        refuses(
                "arguments that differ from the PTX",
                s -> s.kernel("addBias", 0).with(1).launch(1, 32));

        Ptx other = new Ptx(Gpu.find().ptx().text().replace(".u32 forward_param_3", ".u64 forward_param_3"));
        refuses(
                Samples.gpuWith(other),
                "the parameters of forward differ from the PTX",
                session -> session.kernel("forward", 0));
    }

    @Test
    void refusesAMisalignedVectorLoad() {
        refuses("a misaligned load in forward", session -> {
            DeviceModel model = DeviceModel.upload(session, Samples.TINY, new Layout(Samples.TINY.shape(), true));
            model.struct()
                    .set(ValueLayout.JAVA_LONG, 0, model.weights().plusFloats(1).address());
            Mailboxes mailboxes = new Mailboxes(session, Samples.TINY);
            mailboxes.writeQuestion(0, Samples.users(1)[0], false);
            PassList list = mailboxes.beginList(1);
            list.add(0, PassList.MEAN);
            list.endNetwork(0);
            new FusedPasses(session, model).enqueue(mailboxes.mapped(), list);
            session.synchronize();
        });
    }

    private static void refuses(String complaint, Consumer<Session> misuse) {
        refuses(Gpu.find(), complaint, misuse);
    }

    private static void refuses(Gpu gpu, String complaint, Consumer<Session> misuse) {
        assertThatThrownBy(() -> inSession(gpu, misuse)).isInstanceOf(BackendException.class);
        assertThat(StandIn.takeComplaints()).containsExactly(complaint);
    }
}
