// The state behind both stand-in libraries, and the checks that every call goes through.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "api.h"

// Nothing on a stream happens until it is synchronised.
struct CUstream_st {
    std::vector<std::function<void()>> pending;
};

namespace standin {

enum Kind { kDeviceMemory, kPinnedMemory, kStream, kModule, kBlasHandle };

struct Resource {
    Kind kind;
    size_t bytes;
};

struct Machine {
    int devices = 1, capability = 121, sharedBytesOptIn = 48 * 1024;
    int driverVersion = 13000;
    bool initialized = false;
    int retains = 0;
    CUresult kernelFault = CUDA_SUCCESS;  // stays until the context is released
    std::map<const char*, Resource> resources;
    std::string launches;  // a line for each: the kernel and its blocks
};
extern Machine machine;
extern thread_local int pushedContexts;

// Ends the call with the code, and adds the reason to the complaints.
void require(bool condition, int code, const std::string& reason);

// What a call needs. One that gives something up does so even when it fails, so any leak is the host's.
enum Manner { kAnyTime, kAfterInit, kLeaving, kInContext, kReleasing };

CUresult call(const char* name, Manner manner, const std::function<void()>& body);

void acquire(const void* resource, Kind kind, size_t bytes = 1);
void release(const void* resource, Kind kind);
bool holds(const void* first, Kind kind, size_t bytes = 1);
void enqueue(CUstream stream, std::function<void()> work);

}  // namespace standin
