# Maven builds the jar, and then runs this. Every target needs JDK=the home of JDK 25.
#   archive   target/$(NAME).tar.gz, from the folder of that name
#   tests     the library and the test programs, under the address and undefined-behaviour sanitizers
#   lint      clang-format and clang-tidy, on the examples too

VERSION := $(shell sed -n 's:^    <version>\(.*\)</version>:\1:p' pom.xml | head -n 1)
NAME := beamscout-c-$(VERSION)-linux-$(shell uname -m)
STAGE := target/$(NAME)
SANITIZED := target/sanitized
SONAME := libbeamscout.so.1
EXAMPLES := ../examples/src/main/c

CFLAGS ?= -O2 -g
WARNINGS := -Werror -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
COMMON = -std=c11 -D_GNU_SOURCE -DBEAMSCOUT_VERSION='"$(VERSION)"' -pthread $(WARNINGS) \
    -Isrc/main/include -I$(EXAMPLES) -isystem '$(JDK)/include' -isystem '$(JDK)/include/linux'
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

HEADER := src/main/include/beamscout.h
SOURCES := $(wildcard src/main/c/*.c)
LIBRARY_INPUTS := $(wildcard src/main/c/*) $(HEADER) Makefile pom.xml
# A JVM cannot be unloaded, so neither can the library that holds its hooks.
LINK_LIBRARY = $(CC) $(COMMON) $(CFLAGS) -fPIC -shared $(SOURCES) -o $@ $(LDFLAGS) -ldl -lm \
    -Wl,-soname,$(SONAME),--version-script=src/main/c/beamscout.map,-z,nodelete,-z,now,-z,relro
LINK_PROGRAM = $(CC) $(COMMON) $(CFLAGS) $(filter %.c %.so.1,$^) -o $@ $(LDFLAGS) -ldl -lm

.PHONY: archive tests lint
.DELETE_ON_ERROR:

archive: target/$(NAME).tar.gz target/bench

target/$(NAME).tar.gz: $(STAGE)/lib/$(SONAME) $(STAGE)/lib/beamscout/runtime/release target/beamscout-$(VERSION).jar \
        $(wildcard src/main/package/* $(EXAMPLES)/*) ../../docs/c.md
	mkdir -p $(STAGE)/include $(STAGE)/lib/pkgconfig $(STAGE)/lib/cmake/beamscout $(STAGE)/example
	cp $(HEADER) $(STAGE)/include
	cp target/beamscout-$(VERSION).jar $(STAGE)/lib/beamscout
	ln -sf $(SONAME) $(STAGE)/lib/libbeamscout.so
	sed 's/@VERSION@/$(VERSION)/' src/main/package/beamscout.pc >$(STAGE)/lib/pkgconfig/beamscout.pc
	for file in src/main/package/*.cmake; do \
	    sed 's/@VERSION@/$(VERSION)/' $$file >$(STAGE)/lib/cmake/beamscout/$${file##*/}; done
	cp $(EXAMPLES)/* $(STAGE)/example
	cp ../../docs/c.md $(STAGE)/README.md
	tar --create --sort=name --owner=0 --group=0 --use-compress-program='gzip -1' --file $@ --directory target $(NAME)

$(STAGE)/lib/$(SONAME): $(LIBRARY_INPUTS)
	mkdir -p $(@D)
	$(LINK_LIBRARY)

# The engine sees the compiler through jdk.management. Protobuf needs the last two.
$(STAGE)/lib/beamscout/runtime/release: $(wildcard $(JDK)/release) Makefile
	rm -rf $(@D)
	'$(JDK)/bin/jlink' -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC --no-header-files --no-man-pages \
	    --strip-native-commands --add-modules jdk.incubator.vector,jdk.management,java.logging,jdk.unsupported \
	    --output $(@D)

target/bench: src/test/c/bench.c $(wildcard $(EXAMPLES)/radio.*) $(STAGE)/lib/$(SONAME)
	$(LINK_PROGRAM) -Wl,-rpath,'$$ORIGIN/$(NAME)/lib'

tests: $(addprefix $(SANITIZED)/,guest misuse open replay)

$(SANITIZED)/$(SONAME): $(LIBRARY_INPUTS)
	mkdir -p $(@D)
	ln -sfn ../$(NAME)/lib/beamscout $(@D)/beamscout
	$(LINK_LIBRARY) $(SANITIZERS)

$(SANITIZED)/%: src/test/c/%.c src/test/c/check.h $(SANITIZED)/$(SONAME)
	$(LINK_PROGRAM) $(SANITIZERS) -Wl,-rpath,'$$ORIGIN'

# A file at a time, since clang-tidy 14 loses track of va_start after the first.
lint:
	clang-format --style=file:.clang-format --dry-run --Werror $(HEADER) src/*/c/*.[ch] $(EXAMPLES)/*.[ch] \
	    $(wildcard ../examples/src/ns3/*.cc ../examples/src/ns3/*.h)
	for file in $(SOURCES) $(EXAMPLES)/*.c; do \
	    clang-tidy --quiet --config-file=.clang-tidy $$file -- $(COMMON) || exit; done
