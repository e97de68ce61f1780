; A group in which each element is its own inverse is commutative.
(declare-sort G 0)
(declare-fun f (G G) G)
(declare-const e G)
(declare-const a G)
(declare-const b G)
(assert (forall ((x G)(y G)(z G)) (= (f x (f y z)) (f (f x y) z))))
(assert (forall ((x G)) (and (= (f x e) x) (= (f e x) x) (= (f x x) e))))
(assert (not (= (f a b) (f b a))))
