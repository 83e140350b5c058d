# Installing and packaging.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

.PHONY: install uninstall dist

install: all ## install under PREFIX (default /usr/local), staged in DESTDIR
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)" \
	    "$(DESTDIR)$(DATADIR)/man/man1" "$(DESTDIR)$(DATADIR)/bash-completion/completions"
	install -m 755 $(BUILD)/rkpar "$(DESTDIR)$(BINDIR)"
	install -m 644 $(BUILD)/librkpar.a $(BUILD)/$(SHARED) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/librkpar.so"
	install -m 644 include/rkpar.h "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(BUILD)/rkpar.1 "$(DESTDIR)$(DATADIR)/man/man1"
	install -m 644 $(BUILD)/rkpar.bash "$(DESTDIR)$(DATADIR)/bash-completion/completions/rkpar"
	printf '%s\n' "libdir=$(LIBDIR)" "includedir=$(INCLUDEDIR)" "version=$(VERSION)" '' \
	    | sed 's/ /\\ /g' | cat - rkpar.pc.in > $(BUILD)/rkpar.pc
	install -m 644 $(BUILD)/rkpar.pc "$(DESTDIR)$(LIBDIR)/pkgconfig"

uninstall: ## remove what install put there
	$(RM) "$(DESTDIR)$(BINDIR)/rkpar" "$(DESTDIR)$(INCLUDEDIR)/rkpar.h" \
	    $(foreach file,librkpar.a librkpar.so $(SONAME) $(SHARED) pkgconfig/rkpar.pc,"$(DESTDIR)$(LIBDIR)/$(file)") \
	    "$(DESTDIR)$(DATADIR)/man/man1/rkpar.1" "$(DESTDIR)$(DATADIR)/bash-completion/completions/rkpar"

# Not git archive: this must also work in a tree that came from the archive.
DISTRIBUTED := $(FOLDERS) gen include data docs examples bench tests scripts mk Makefile README.md \
    rkpar.pc.in .ci .clang-format .clang-tidy .gitignore

dist: ## pack the sources into build/rkpar-VERSION.tar.gz
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/rkpar-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
	    --exclude=build --transform='s,^,rkpar-$(VERSION)/,S' $(DISTRIBUTED)
