//! SMT-LIB import and export.
