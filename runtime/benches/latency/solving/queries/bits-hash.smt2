; Invert a mixing function.
(declare-const a (_ BitVec 32))
(declare-const b (_ BitVec 32))
(declare-const c (_ BitVec 32))
(assert (= b (bvmul (bvxor a (bvlshr a #x00000010)) #x85ebca6b)))
(assert (= c (bvmul (bvxor b (bvlshr b #x0000000d)) #xc2b2ae35)))
(assert (= #x12345678 (bvxor c (bvlshr c #x00000010))))
