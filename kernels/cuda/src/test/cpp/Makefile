# The stand-in libcuda and libcublas. StandInBuild.java runs this, and sets OUT, and NVCC if there is one.
KERNELS ?= ../../main/cuda
VARIANT ?= plain
CHECKS ?=

FLAGS = -g1 -fPIC -Wall -Wextra -Werror -Wno-unknown-pragmas
DEVICE = g++ -std=c++17 -O2 $(FLAGS) -march=native -fno-strict-aliasing -fcf-protection=none $(CHECKS)
ifeq ($(NVCC),)
HOST = g++ -std=c++17 $(FLAGS) $(SPEED)
else
# nvcc knows where cuda.h is.
HOST = "$(NVCC)" -std=c++17 -allow-unsupported-compiler $(addprefix -Xcompiler ,$(FLAGS) $(SPEED))
endif
HERE = $(OUT)/$(VARIANT)
COMMON = $(wildcard *.h) Makefile

all: $(HERE)/libcuda.so.1 $(HERE)/libcublas.so.12

$(HERE)/libcuda.so.1: $(HERE)/kernels.o $(HERE)/block.o $(OUT)/driver.o $(OUT)/machine.o
	g++ -shared $(CHECKS) -Wl,-soname,libcuda.so.1 -Wl,-Bsymbolic $^ -o $@

$(HERE)/libcublas.so.12: $(OUT)/cublas.o $(HERE)/libcuda.so.1
	g++ -shared -Wl,-soname,libcublas.so.12 -Wl,--default-symver $^ -o $@

$(HERE)/kernels.o: $(wildcard $(KERNELS)/*)
$(OUT)/cublas.o: SPEED = -O3

$(HERE)/%.o: %.cpp $(COMMON) | $(HERE)
	$(DEVICE) -I$(KERNELS) -c $< -o $@

$(OUT)/%.o: %.cpp $(COMMON) | $(HERE)
	$(HOST) -c $< -o $@

$(HERE):
	mkdir -p $@
