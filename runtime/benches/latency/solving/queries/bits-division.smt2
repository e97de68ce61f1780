; Quotient times divisor plus remainder is the dividend.
(declare-const a (_ BitVec 7))
(declare-const b (_ BitVec 7))
(assert (not (= a (bvadd (bvmul (bvudiv a b) b) (bvurem a b)))))
