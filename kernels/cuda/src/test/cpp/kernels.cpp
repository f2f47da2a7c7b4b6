#include "kernels.h"

#include <tuple>

#include "language.h"

// The very file that nvcc compiles.
#include "beamscout.cu"

namespace standin {
namespace {

template <class T>
T take(const char* arguments, size_t& offset) {
    offset = (offset + alignof(T) - 1) / alignof(T) * alignof(T);
    T value;
    memcpy(&value, arguments + offset, sizeof value);
    offset += sizeof value;
    return value;
}

template <auto kKernel, class... Parameters>
Kernel describe(const char* name, void (*)(Parameters...)) {
    const auto run = [](const char* arguments) {
        size_t offset = 0;
        std::apply(kKernel, std::tuple{take<Parameters>(arguments, offset)...});  // braces fix the order
    };
    return {name, run, {sizeof(Parameters)...}};
}

#define KERNEL(name) describe<name>(#name, name)

const Kernel kKernels[] = {KERNEL(forward),     KERNEL(drawShortlists), KERNEL(chooseProbe),
                           KERNEL(embedTokens), KERNEL(normalizeRows),  KERNEL(softmaxRows),
                           KERNEL(addBias),     KERNEL(mixTokens),      KERNEL(reportOutputs)};

}  // namespace

const Kernel* findKernel(const char* name) {
    for (const Kernel& kernel : kKernels) {
        if (strcmp(kernel.name, name) == 0) {
            return &kernel;
        }
    }
    return nullptr;
}

}  // namespace standin
