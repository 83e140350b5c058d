# Installing and packaging.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share

.PHONY: install uninstall dist

install: all ## install under PREFIX (default /usr/local), staged in DESTDIR
	$(call say,COPY,$(DESTDIR)$(PREFIX))install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)/rkpar" \
	    "$(DESTDIR)$(DATADIR)/man/man1" "$(DESTDIR)$(DATADIR)/bash-completion/completions"
	$(Q)install -m 755 $(BUILD)/rkpar "$(DESTDIR)$(BINDIR)"
	$(Q)install -m 644 $(BUILD)/librkpar.a $(BUILD)/$(SHARED) "$(DESTDIR)$(LIBDIR)"
	$(Q)ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	$(Q)ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/librkpar.so"
	$(Q)for header in $(PUBLIC_HEADERS:include/%=%); do \
	    install -m 644 include/$$header "$(DESTDIR)$(INCLUDEDIR)/$$header" || exit; done
	$(Q)install -m 644 $(BUILD)/rkpar.1 "$(DESTDIR)$(DATADIR)/man/man1"
	$(Q)install -m 644 $(BUILD)/rkpar.bash "$(DESTDIR)$(DATADIR)/bash-completion/completions/rkpar"
	$(Q)printf '%s\n' "libdir=$(LIBDIR)" "includedir=$(INCLUDEDIR)" "version=$(VERSION)" '' \
	    | sed 's/ /\\ /g' | cat - rkpar.pc.in > $(BUILD)/rkpar.pc
	$(Q)install -m 644 $(BUILD)/rkpar.pc "$(DESTDIR)$(LIBDIR)/pkgconfig"

uninstall: ## remove what install put there
	$(Q)$(RM) "$(DESTDIR)$(BINDIR)/rkpar" $(PUBLIC_HEADERS:include/%="$(DESTDIR)$(INCLUDEDIR)/%") \
	    $(foreach file,librkpar.a librkpar.so $(SONAME) $(SHARED) pkgconfig/rkpar.pc,"$(DESTDIR)$(LIBDIR)/$(file)") \
	    "$(DESTDIR)$(DATADIR)/man/man1/rkpar.1" "$(DESTDIR)$(DATADIR)/bash-completion/completions/rkpar"
	$(Q)rmdir "$(DESTDIR)$(INCLUDEDIR)/rkpar" 2> /dev/null || true

# Not git archive: this must also work in a tree that came from the archive.
DISTRIBUTED := $(wildcard $(FOLDERS)) gen include data docs examples bench tests scripts mk Makefile README.md \
    rkpar.pc.in .ci .clang-format .clang-tidy .gitignore

dist: ## pack the sources into build/rkpar-VERSION.tar.gz
	@mkdir -p $(BUILD)
	$(call say,TAR,$(BUILD)/rkpar-$(VERSION).tar.gz)tar -czf $(BUILD)/rkpar-$(VERSION).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
	    --exclude=build --transform='s,^,rkpar-$(VERSION)/,S' $(DISTRIBUTED)
