package io.beamscout.internal.c;

import static java.lang.invoke.MethodType.methodType;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;

/** Makes C functions of {@link Entries}. An exception that left one would end the process, so each gets a handler here. */
final class Stubs {
    private static final Map<Class<?>, MemoryLayout> LAYOUTS = Map.of(
            int.class, ValueLayout.JAVA_INT, long.class, ValueLayout.JAVA_LONG, double.class, ValueLayout.JAVA_DOUBLE);

    private Stubs() {}

    /** Returns the function's address. The library calls this through JNI, once for each entry. */
    @SuppressWarnings("restricted")
    static long of(String name) throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        Method method = Arrays.stream(Entries.class.getDeclaredMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findAny()
                .orElseThrow(() -> new NoSuchMethodException(name));
        MethodHandle entry = lookup.unreflect(method);
        if (method.getReturnType() == void.class) {
            entry = MethodHandles.filterReturnValue(
                    MethodHandles.dropArguments(entry, 0, long.class), MethodHandles.constant(int.class, Status.OK));
        }
        MethodHandle handler =
                lookup.findStatic(Status.class, "report", methodType(int.class, Throwable.class, long.class));
        rehearseFailure();
        FunctionDescriptor descriptor = FunctionDescriptor.of(
                ValueLayout.JAVA_INT,
                entry.type().parameterList().stream().map(LAYOUTS::get).toArray(MemoryLayout[]::new));
        return Linker.nativeLinker()
                .upcallStub(MethodHandles.catchException(entry, Throwable.class, handler), descriptor, Arena.global())
                .address();
    }

    /** Loads all that the handler needs while there is memory to do so. */
    private static void rehearseFailure() {
        try (Arena arena = Arena.ofConfined()) {
            Status.report(new Error(), arena.allocate(Status.MESSAGE_BYTES).address());
        }
    }
}
