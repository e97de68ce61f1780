; Addition is not associative.
(declare-const a Float32)
(declare-const b Float32)
(declare-const c Float32)
(assert (fp.lt (fp.add RNE a (fp.add RNE b c)) (fp.add RNE (fp.add RNE a b) c)))
