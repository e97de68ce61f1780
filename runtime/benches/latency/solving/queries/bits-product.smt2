; Any large 64-bit product.
(declare-const a (_ BitVec 64))
(declare-const b (_ BitVec 64))
(declare-const c (_ BitVec 64))
(assert (= (bvmul a b) c))
(assert (bvugt c #x0000000000010000))
(assert (bvugt a #x0000000000010000))
