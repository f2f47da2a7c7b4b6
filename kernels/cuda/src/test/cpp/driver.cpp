// The part of libcuda that the host uses, stricter than the real one wherever it is in doubt.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "block.h"
#include "kernels.h"
#include "machine.h"

using namespace standin;

constexpr unsigned kDefaultSharedBytes = 48 * 1024;

struct CUfunc_st {
    const Kernel* kernel;
    size_t argumentBytes = 0;
    unsigned maxThreads = 1024, maxSharedBytes = kDefaultSharedBytes;
};

struct CUmod_st {
    std::string ptx;
    std::map<std::string, CUfunc_st> functions;
};

struct CUctx_st {};

namespace {

CUctx_st primary;

void requireValue(bool condition, const std::string& reason) { require(condition, CUDA_ERROR_INVALID_VALUE, reason); }

void* address(CUdeviceptr pointer) { return reinterpret_cast<void*>(pointer); }

// Exactly as large as asked, so that AddressSanitizer sees the first byte too many.
void* allocate(size_t bytes, Kind kind) {
    void* memory;
    requireValue(bytes > 0, "an empty allocation");
    require(posix_memalign(&memory, 256, bytes) == 0, CUDA_ERROR_OUT_OF_MEMORY, "no memory");
    std::fill_n(static_cast<unsigned*>(memory), bytes / sizeof kNaN, kNaN);
    acquire(memory, kind, bytes);
    return memory;
}

void deallocate(void* memory, Kind kind) {
    for (const auto& [handle, resource] : machine.resources) {
        requireValue(resource.kind != kStream || reinterpret_cast<const CUstream_st*>(handle)->pending.empty(),
                     "memory freed while work is pending");
    }
    release(memory, kind);
    free(memory);
}

void copyLater(void* to, const void* from, size_t bytes, const void* onDevice, CUstream stream) {
    const void* onHost = onDevice == to ? from : to;
    requireValue(holds(onDevice, kDeviceMemory, bytes), "a copy out of range on the device");
    requireValue(holds(onHost, kPinnedMemory) == holds(onHost, kPinnedMemory, bytes),
                 "a copy out of range on the host");
    enqueue(stream, [=] { memcpy(to, from, bytes); });
}

// Reads a kernel's header from the PTX, and requires the compiled kernel to have the same parameters.
CUfunc_st declaredIn(const std::string& ptx, const std::string& name) {
    const size_t entry = ptx.find(".entry " + name + "(");
    CUfunc_st function{findKernel(name.c_str())};
    require(entry != ptx.npos && function.kernel, CUDA_ERROR_NOT_FOUND, "no kernel " + name);
    const std::string header = ptx.substr(entry, ptx.find('{', entry) - entry);

    unsigned sizes[kMaxParameters] = {};
    int count = 0;
    for (size_t at = 0; count < kMaxParameters && (at = header.find(".param ", at + 1)) != header.npos; ++count) {
        unsigned alignment, bits;
        if (sscanf(&header[at], ".param .align %u .b8 %*[^[][%u]", &alignment, &sizes[count]) != 2) {
            requireValue(sscanf(&header[at], ".param .%*c%u", &bits) == 1, "a parameter of unknown form");
            alignment = sizes[count] = bits / 8;
        }
        function.argumentBytes = (function.argumentBytes + alignment - 1) / alignment * alignment + sizes[count];
    }
    require(std::equal(sizes, sizes + kMaxParameters, function.kernel->parameterBytes), CUDA_ERROR_INVALID_PTX,
            "the parameters of " + name + " differ from the PTX");
    if (const size_t bound = header.find(".maxntid"); bound != header.npos) {
        sscanf(&header[bound], ".maxntid %u", &function.maxThreads);
    }
    return function;
}

// Blocks run last to first, since CUDA promises no order.
void runGrid(const Kernel& kernel, Index grid, unsigned threads, unsigned sharedBytes, const std::string& arguments) {
    for (unsigned i = grid.x * grid.y; i-- > 0;) {
        if (const char* fault =
                run({{i % grid.x, i / grid.x}, grid, threads, sharedBytes, kernel.run, arguments.data()})) {
            machine.kernelFault = CUDA_ERROR_LAUNCH_FAILED;
            require(false, machine.kernelFault, std::string(fault) + " in " + kernel.name);
        }
    }
}

// The newest PTX that a driver compiles, as 85 for 8.5.
int newestPtx(int driverVersion) {
    static const std::map<int, int> ofRelease = {{11000, 70}, {11080, 78}, {12000, 80}, {12010, 81},
                                                 {12020, 82}, {12030, 83}, {12040, 84}, {12050, 85},
                                                 {12070, 86}, {12080, 87}, {12090, 88}, {13000, 90}};
    return std::prev(ofRelease.upper_bound(driverVersion))->second;
}

// A driver goes by the header, whatever the body uses.
void requireLoadable(const char* ptx) {
    const char *version = strstr(ptx, "\n.version "), *target = strstr(ptx, "\n.target ");
    int major, minor, capability;
    require(version && target && sscanf(version, " .version %d.%d", &major, &minor) == 2 &&
                sscanf(target, " .target sm_%d", &capability) == 1,
            CUDA_ERROR_INVALID_PTX, "PTX with no header");
    require(10 * major + minor <= newestPtx(machine.driverVersion), CUDA_ERROR_UNSUPPORTED_PTX_VERSION,
            "PTX that is newer than the driver");
    require(capability <= machine.capability, CUDA_ERROR_INVALID_PTX, "PTX for a later card");
}

}  // namespace

extern "C" {

CUresult cuInit(unsigned flags) {
    return call("cuInit", kAnyTime, [&] {
        requireValue(flags == 0, "flags for cuInit");
        machine.initialized = true;
    });
}

CUresult cuDriverGetVersion(int* version) {
    return call("cuDriverGetVersion", kAnyTime, [&] { *version = machine.driverVersion; });
}

CUresult cuDeviceGetCount(int* count) {
    return call("cuDeviceGetCount", kAfterInit, [&] { *count = machine.devices; });
}

CUresult cuDeviceGet(CUdevice* device, int ordinal) {
    return call("cuDeviceGet", kAfterInit, [&] {
        require(ordinal >= 0 && ordinal < machine.devices, CUDA_ERROR_INVALID_DEVICE, "no such device");
        *device = ordinal;
    });
}

CUresult cuDeviceGetName(char* name, int length, CUdevice) {
    return call("cuDeviceGetName", kAfterInit, [&] { snprintf(name, length, "Stand-in"); });
}

CUresult cuDeviceGetAttribute(int* value, CUdevice_attribute attribute, CUdevice) {
    return call("cuDeviceGetAttribute", kAfterInit, [&] {
        if (attribute == CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR) {
            *value = machine.capability / 10;
        } else if (attribute == CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR) {
            *value = machine.capability % 10;
        } else if (attribute == CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT) {
            *value = 1;  // so that each block of a shortlist's launch takes several passes
        } else {
            requireValue(attribute == CU_DEVICE_ATTRIBUTE_MAX_SHARED_MEMORY_PER_BLOCK_OPTIN, "an unknown attribute");
            *value = machine.sharedBytesOptIn;
        }
    });
}

CUresult cuDevicePrimaryCtxRetain(CUcontext* context, CUdevice) {
    return call("cuDevicePrimaryCtxRetain", kAfterInit, [&] {
        ++machine.retains;
        *context = &primary;
    });
}

CUresult cuDevicePrimaryCtxRelease(CUdevice) {
    return call("cuDevicePrimaryCtxRelease", kLeaving, [&] {
        require(machine.retains > 0, CUDA_ERROR_INVALID_CONTEXT, "a release of a context that is not retained");
        if (--machine.retains == 0) {
            machine.kernelFault = CUDA_SUCCESS;
        }
    });
}

CUresult cuCtxPushCurrent(CUcontext context) {
    return call("cuCtxPushCurrent", kAfterInit, [&] {
        require(context == &primary && machine.retains > 0, CUDA_ERROR_INVALID_CONTEXT,
                "a push of a context that is not retained");
        ++pushedContexts;
    });
}

CUresult cuCtxPopCurrent(CUcontext* context) {
    return call("cuCtxPopCurrent", kLeaving, [&] {
        require(pushedContexts > 0, CUDA_ERROR_INVALID_CONTEXT, "a pop with no current context");
        --pushedContexts;
        *context = &primary;
    });
}

CUresult cuStreamCreate(CUstream* stream, unsigned) {
    return call("cuStreamCreate", kInContext, [&] { acquire(*stream = new CUstream_st, kStream); });
}

CUresult cuStreamSynchronize(CUstream stream) {
    return call("cuStreamSynchronize", kReleasing, [&] {
        require(holds(stream, kStream), CUDA_ERROR_INVALID_HANDLE, "a wait for no stream of the caller's own");
        for (const auto& work : std::exchange(stream->pending, {})) {
            work();
        }
    });
}

CUresult cuStreamDestroy(CUstream stream) {
    return call("cuStreamDestroy", kReleasing, [&] {
        release(stream, kStream);
        delete stream;
    });
}

CUresult cuModuleLoadDataEx(CUmodule* module, const void* image, unsigned options, CUjit_option*, void**) {
    return call("cuModuleLoadDataEx", kInContext, [&] {
        requireValue(options == 0, "options for the compiler");
        requireLoadable(static_cast<const char*>(image));
        acquire(*module = new CUmod_st{static_cast<const char*>(image), {}}, kModule);
    });
}

CUresult cuModuleGetFunction(CUfunction* function, CUmodule module, const char* name) {
    return call("cuModuleGetFunction", kInContext, [&] {
        require(holds(module, kModule), CUDA_ERROR_INVALID_HANDLE, "no such module");
        *function = &module->functions.emplace(name, declaredIn(module->ptx, name)).first->second;
    });
}

CUresult cuModuleUnload(CUmodule module) {
    return call("cuModuleUnload", kReleasing, [&] {
        release(module, kModule);
        delete module;
    });
}

CUresult cuFuncSetAttribute(CUfunction function, CUfunction_attribute attribute, int value) {
    return call("cuFuncSetAttribute", kInContext, [&] {
        requireValue(attribute == CU_FUNC_ATTRIBUTE_MAX_DYNAMIC_SHARED_SIZE_BYTES, "an unknown attribute");
        requireValue(value <= machine.sharedBytesOptIn, "more shared memory than the device has");
        function->maxSharedBytes = value;
    });
}

CUresult cuMemAlloc(CUdeviceptr* memory, size_t bytes) {
    return call("cuMemAlloc", kInContext,
                [&] { *memory = reinterpret_cast<CUdeviceptr>(allocate(bytes, kDeviceMemory)); });
}

CUresult cuMemFree(CUdeviceptr memory) {
    return call("cuMemFree", kReleasing, [&] { deallocate(address(memory), kDeviceMemory); });
}

CUresult cuMemHostAlloc(void** memory, size_t bytes, unsigned flags) {
    return call("cuMemHostAlloc", kInContext, [&] {
        requireValue(flags == CU_MEMHOSTALLOC_DEVICEMAP, "pinned memory that is not mapped");
        *memory = allocate(bytes, kPinnedMemory);
    });
}

CUresult cuMemHostGetDevicePointer(CUdeviceptr* onDevice, void* onHost, unsigned flags) {
    return call("cuMemHostGetDevicePointer", kInContext, [&] {
        requireValue(flags == 0 && holds(onHost, kPinnedMemory), "a mapping of memory that is not pinned");
        *onDevice = reinterpret_cast<CUdeviceptr>(onHost);
    });
}

CUresult cuMemFreeHost(void* memory) {
    return call("cuMemFreeHost", kReleasing, [&] { deallocate(memory, kPinnedMemory); });
}

CUresult cuMemcpyHtoDAsync(CUdeviceptr to, const void* from, size_t bytes, CUstream stream) {
    return call("cuMemcpyHtoDAsync", kInContext, [&] { copyLater(address(to), from, bytes, address(to), stream); });
}

CUresult cuMemcpyDtoHAsync(void* to, CUdeviceptr from, size_t bytes, CUstream stream) {
    return call("cuMemcpyDtoHAsync", kInContext, [&] { copyLater(to, address(from), bytes, address(from), stream); });
}

CUresult cuLaunchKernel(CUfunction function, unsigned gridX, unsigned gridY, unsigned gridZ, unsigned threads,
                        unsigned threadsY, unsigned threadsZ, unsigned sharedBytes, CUstream stream, void** parameters,
                        void** extra) {
    return call("cuLaunchKernel", kInContext, [&] {
        requireValue(gridZ == 1 && threadsY == 1 && threadsZ == 1, "a dimension that the stand-in lacks");
        requireValue(gridX >= 1 && gridX <= 0x7fffffff && gridY >= 1 && gridY <= 65535, "a grid out of range");
        requireValue(threads >= 1 && threads <= function->maxThreads, "a block out of range");
        requireValue(sharedBytes <= function->maxSharedBytes, "more shared memory than the kernel may have");
        requireValue(!parameters && extra && extra[0] == CU_LAUNCH_PARAM_BUFFER_POINTER &&
                         extra[2] == CU_LAUNCH_PARAM_BUFFER_SIZE && extra[4] == CU_LAUNCH_PARAM_END,
                     "arguments that are not one buffer");
        require(*static_cast<size_t*>(extra[3]) == function->argumentBytes, CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES,
                "arguments that differ from the PTX");
        const std::string arguments(static_cast<char*>(extra[1]), function->argumentBytes);
        const Kernel* kernel = function->kernel;
        machine.launches += std::string(kernel->name) + " " + std::to_string(gridX * gridY) + "\n";
        enqueue(stream, [=] { runGrid(*kernel, {gridX, gridY}, threads, sharedBytes, arguments); });
    });
}
}
