; The square root of two.
(declare-const a Float64)
(declare-const b Float64)
(assert (fp.eq b (fp.sqrt RNE a)))
(assert (= a ((_ to_fp 11 53) RNE 2.0)))
